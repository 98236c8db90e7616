package org.cacekit.io.internal.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesReader;
import org.cacekit.common.Workers;
import org.cacekit.io.internal.ReadLimits;
import org.cacekit.io.internal.binary.Damage;
import org.jspecify.annotations.Nullable;

/** Passes on the pages of a flat column after checking the counts in them, from which the decoders allocate. */
final class CheckedPages implements PageReader {
    /** Writers round a run or a block up, by far less than this. */
    private static final int SLACK = 1 << 16;

    private final PageReader pages;
    private final int levelBits;

    CheckedPages(PageReader pages, ColumnDescriptor column) {
        this.pages = pages;
        levelBits = BytesUtils.getWidthFromMaxInt(column.getMaxDefinitionLevel());
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        DictionaryPage page = pages.readDictionaryPage();
        if (page != null && page.getDictionarySize() > page.getBytes().size()) {
            throw new UncheckedIOException(new Damage("a dictionary announces more values than it holds"));
        }
        return page;
    }

    @Override
    public long getTotalValueCount() {
        return pages.getTotalValueCount();
    }

    @Override
    public DataPage readPage() {
        Workers.stopIfInterrupted();
        DataPage page = pages.readPage();
        try {
            check(page);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return page;
    }

    private void check(DataPage page) throws IOException {
        int count = page.getValueCount();
        Damage.unless(count >= 0 && count <= getTotalValueCount(), "a page announces more values than its column");
        if (page instanceof DataPageV2 second) {
            checkRuns(second.getDefinitionLevels().toInputStream(), levelBits, count);
            checkValues(second.getData().toInputStream(), second.getDataEncoding(), count);
            return;
        }
        DataPageV1 first = (DataPageV1) page;
        ByteBufferInputStream in = first.getBytes().toInputStream();
        if (levelBits > 0 && first.getDlEncoding() == Encoding.RLE) {
            checkRuns(in.sliceStream(BytesUtils.readIntLittleEndian(in)), levelBits, count);
        } else {
            in.skipFully((count * (long) levelBits + 7) / 8);
        }
        checkValues(in, first.getValueEncoding(), count);
    }

    private static void checkValues(ByteBufferInputStream in, Encoding encoding, int count) throws IOException {
        if (in.available() == 0) {
            return;
        }
        if (encoding.usesDictionary()) {
            checkRuns(in, in.read(), count);
        } else if (encoding == Encoding.RLE) {
            checkRuns(in.sliceStream(BytesUtils.readIntLittleEndian(in)), 1, count);
        } else if (encoding == Encoding.DELTA_BINARY_PACKED || encoding == Encoding.DELTA_LENGTH_BYTE_ARRAY) {
            checkDeltas(in, count);
        } else if (encoding == Encoding.DELTA_BYTE_ARRAY) {
            int prefixes = checkDeltas(in, count);
            DeltaBinaryPackingValuesReader lengths = new DeltaBinaryPackingValuesReader();
            lengths.initFromPage(count, in);
            for (int i = 0; i < prefixes; i++) {
                Damage.unless(lengths.readInteger() <= ReadLimits.FIELD_BYTES, "a text is impossibly long");
            }
            checkDeltas(in, count);
        }
    }

    /** A run's header says whether it repeats one value or packs groups of eight, and how many. */
    private static void checkRuns(ByteBufferInputStream in, int bits, int count) throws IOException {
        for (long seen = 0; seen < count && in.available() > 0; ) {
            int header = BytesUtils.readUnsignedVarInt(in);
            boolean packed = (header & 1) == 1;
            long values = (header >>> 1) * (packed ? 8L : 1);
            Damage.unless(values <= (long) count + SLACK, "a run announces more values than its page");
            in.skipFully(Math.min(in.available(), packed ? values / 8 * bits : (bits + 7) / 8));
            seen += values;
        }
    }

    /** Returns the number of values that a list of differences announces, and leaves the stream where it was. */
    private static int checkDeltas(ByteBufferInputStream in, int count) throws IOException {
        in.mark(Integer.MAX_VALUE);
        int blockValues = BytesUtils.readUnsignedVarInt(in);
        int miniBlocks = BytesUtils.readUnsignedVarInt(in);
        int values = BytesUtils.readUnsignedVarInt(in);
        in.reset();
        Damage.unless(
                miniBlocks > 0 && miniBlocks <= blockValues && blockValues <= SLACK && values >= 0 && values <= count,
                "a block announces more values than its page");
        return values;
    }
}
