package org.cacekit.io.internal.parquet;

import java.io.IOException;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.cacekit.io.internal.binary.Cursor;
import org.cacekit.io.internal.binary.Damage;
import shaded.parquet.org.apache.thrift.TConfiguration;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TIOStreamTransport;

/** Walks the page headers of a column's chunk before the library, which allocates whatever one of them announces. */
final class Chunks {
    private Chunks() {}

    /** Fails unless the chunk lies within the file, and its pages within it, and they hold so many rows. */
    static void check(ColumnChunkMetaData chunk, long rows, Cursor in) throws IOException {
        Damage.unless(chunk.getValueCount() == rows, "a column has the wrong number of rows");
        in.seek(chunk.getStartingPos());
        in.require(chunk.getTotalSize(), 1);
        long end = in.position() + chunk.getTotalSize();
        for (long seen = 0; seen < rows; ) {
            Damage.unless(in.position() < end, "a column ends before its last row");
            PageHeader page = readHeader(in, (int) Math.min(Integer.MAX_VALUE, end - in.position()));
            in.skip(page.getCompressed_page_size());
            seen += switch (page.getType()) {
                case DATA_PAGE -> page.getData_page_header().getNum_values();
                case DATA_PAGE_V2 -> page.getData_page_header_v2().getNum_values();
                default -> 0;
            };
        }
        Damage.unless(in.position() <= end, "a page lies past the end of its column");
    }

    private static PageHeader readHeader(Cursor in, int mostBytes) throws IOException {
        TConfiguration limits = new TConfiguration(mostBytes, mostBytes, TConfiguration.DEFAULT_RECURSION_DEPTH);
        PageHeader page = new PageHeader();
        try {
            page.read(new TCompactProtocol(new TIOStreamTransport(limits, in.stream())));
        } catch (TException e) {
            throw new IOException(e);
        }
        return page;
    }
}
