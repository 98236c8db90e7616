package org.cacekit.io.internal.parquet;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.cacekit.io.internal.InputFile;
import org.cacekit.io.internal.binary.BinaryFormat;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.StoredTable;

/** Parquet files. */
public final class ParquetFormat extends BinaryFormat {
    @Override
    public String description() {
        return "a Parquet file";
    }

    /** PAR1 could also be the first column of a text file, but then no zero byte would follow. */
    @Override
    public boolean recognises(InputFile source) {
        String head = new String(source.head(), StandardCharsets.ISO_8859_1);
        return (head.startsWith("PAR1") || head.startsWith("PARE")) && head.indexOf(0) >= 0;
    }

    @Override
    protected StoredTable open(Reading reading, Set<String> wanted) throws IOException {
        return new ParquetDataset(reading);
    }
}
