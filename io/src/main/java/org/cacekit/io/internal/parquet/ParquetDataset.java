package org.cacekit.io.internal.parquet;

import blue.strategic.parquet.ParquetReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.cacekit.api.DataException;
import org.cacekit.io.internal.Places;
import org.cacekit.io.internal.ReadLimits;
import org.cacekit.io.internal.binary.Cursor;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.RefusedFormats;
import org.cacekit.io.internal.binary.StoredField;
import org.cacekit.io.internal.binary.StoredTable;

/**
 * Reads a Parquet file one column of a row group at a time. It uses the file reader that parquet-floor makes work
 * without Hadoop, and not parquet-floor's own, which loads every column and turns decimals into text.
 */
public final class ParquetDataset implements StoredTable {
    private static final int TAIL_BYTES = 8;

    private final Reading reading;
    private final Cursor in;
    private final ParquetFileReader reader;
    private final MessageType schema;

    /** Opens the input as far as its column names. */
    public ParquetDataset(Reading reading) throws IOException {
        this.reading = reading;
        in = reading.cursor();
        checkFooter(in, reading);
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new Codecs(reading))
                .usePageChecksumVerification(true)
                .build();
        reader = reading.own(ParquetFileReader.open(
                ParquetReader.makeInputFile(reading.source().path().toFile()), options));
        schema = reader.getFileMetaData().getSchema();
        ReadLimits.columns(schema.getFieldCount(), reading.source().name());
    }

    @Override
    public List<String> names() {
        return schema.getFields().stream().map(Type::getName).toList();
    }

    @Override
    public Places fill(List<StoredField> fields) throws IOException {
        // A few bytes can stand for any number of equal values, so the table counts as unpacked data.
        long rows = Math.min(
                ReadLimits.rows(reader.getRecordCount(), reading.source().name()), reading.mostRows());
        reading.requireUnpacked(rows * Double.BYTES * fields.size());
        for (StoredField field : fields) {
            ParquetValues values;
            try {
                values = new ParquetValues(schema.getType(field.index()), field, reading);
            } catch (DataException unusable) {
                reading.passOver(field, rows, unusable);
                continue;
            }
            MessageType only = new MessageType("", schema.getType(field.index()));
            reader.setRequestedSchema(only);
            long left = rows;
            for (int group = 0; left > 0 && group < reader.getRowGroups().size(); group++) {
                readChunk(group, only.getColumns().get(0), values, left);
                left -= reader.getRowGroups().get(group).getRowCount();
            }
        }
        return Places.counting("row");
    }

    private void readChunk(int group, ColumnDescriptor column, ParquetValues values, long mostRows) throws IOException {
        BlockMetaData block = reader.getRowGroups().get(group);
        if (block.getRowCount() == 0) {
            return;
        }
        for (ColumnChunkMetaData chunk : block.getColumns()) {
            if (Arrays.equals(chunk.getPath().toArray(), column.getPath())) {
                Chunks.check(chunk, block.getRowCount(), in);
            }
        }
        try (PageReadStore store = reader.readRowGroup(group)) {
            CheckedPages pages = new CheckedPages(store.getPageReader(column), column);
            values.add(
                    new ColumnReaderImpl(column, pages, new PrimitiveConverter() {}, null),
                    Math.min(mostRows, block.getRowCount()));
        }
    }

    /** Parses the footer with its own length as the limit on each list and text in it, and checks its count of rows. */
    private static void checkFooter(Cursor in, Reading reading) throws IOException {
        in.order(ByteOrder.LITTLE_ENDIAN);
        long end = in.remaining() - TAIL_BYTES;
        in.seek(end);
        int length = in.int32();
        boolean encrypted = in.skipIf("PARE");
        Damage.unless(encrypted || in.skipIf("PAR1"), "its footer is missing");
        in.seek(end - length);
        FileMetaData footer =
                encrypted ? null : Util.readFileMetaData(new ByteArrayInputStream(in.bytes(length)), length);
        if (footer == null || footer.isSetEncryption_algorithm()) {
            throw RefusedFormats.refusal(reading.source(), "an encrypted Parquet file", "Write it without encryption.");
        }
        long rows = 0;
        for (RowGroup group : footer.getRow_groups()) {
            Damage.unless(group.getNum_rows() >= 0, "a row group has a negative size");
            rows = Math.addExact(rows, group.getNum_rows());
        }
        // Some writers leave the total too low. Each group is checked against its pages, so only a higher one shows a
        // loss.
        Damage.unless(rows >= footer.getNum_rows(), "it announces " + footer.getNum_rows() + " rows and holds " + rows);
    }
}
