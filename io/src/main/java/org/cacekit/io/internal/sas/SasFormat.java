package org.cacekit.io.internal.sas;

import java.io.IOException;
import java.util.Set;
import org.cacekit.io.internal.InputFile;
import org.cacekit.io.internal.binary.BinaryFormat;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.StoredTable;

/** SAS data sets (.sas7bdat), plain or compressed. */
public final class SasFormat extends BinaryFormat {
    @Override
    public String description() {
        return "a SAS file";
    }

    @Override
    public boolean recognises(InputFile source) {
        return source.startsWith("\0".repeat(12) + "\302\352\201\140");
    }

    @Override
    protected StoredTable open(Reading reading, Set<String> wanted) throws IOException {
        return new SasDataset(reading);
    }
}
