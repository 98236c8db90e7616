package org.cacekit.io.internal.rdata;

import java.io.IOException;
import java.util.Set;
import org.cacekit.io.internal.Flag;
import org.cacekit.io.internal.InputFile;
import org.cacekit.io.internal.binary.BinaryFormat;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.StoredTable;

/** What R's saveRDS and save write, in versions 2 and 3 of the format. */
public final class RFormat extends BinaryFormat {
    @Override
    public String description() {
        return "an R data file";
    }

    @Override
    public boolean recognises(InputFile source) {
        return source.startsWith("X\n\0\0\0")
                || source.startsWith("B\n\2\0\0\0")
                || source.startsWith("B\n\3\0\0\0")
                || source.startsWith("RDX2\nX\n")
                || source.startsWith("RDX3\nX\n");
    }

    @Override
    public Set<Flag> flags() {
        Set<Flag> flags = super.flags();
        flags.add(Flag.OBJECT);
        return flags;
    }

    @Override
    protected StoredTable open(Reading reading, Set<String> wanted) throws IOException {
        return new RDataset(reading, wanted);
    }
}
