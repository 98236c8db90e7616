package org.cacekit.io.internal.spss;

import java.io.IOException;
import java.util.Set;
import org.cacekit.io.internal.InputFile;
import org.cacekit.io.internal.binary.BinaryFormat;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.StoredTable;

/** SPSS system files: .sav, plain or compressed, and .zsav. */
public final class SpssFormat extends BinaryFormat {
    @Override
    public String description() {
        return "an SPSS file";
    }

    @Override
    public boolean recognises(InputFile source) {
        return source.startsWith("$FL2") || source.startsWith("$FL3");
    }

    @Override
    protected StoredTable open(Reading reading, Set<String> wanted) throws IOException {
        return new SpssDataset(reading);
    }
}
