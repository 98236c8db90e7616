package org.cacekit.io.internal.stata;

import java.io.IOException;
import java.util.Set;
import org.cacekit.io.internal.InputFile;
import org.cacekit.io.internal.binary.BinaryFormat;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.StoredTable;

/** Stata .dta files of formats 108 to 119, which Stata 6 and all later versions write. */
public final class StataFormat extends BinaryFormat {
    @Override
    public String description() {
        return "a Stata file";
    }

    @Override
    public boolean recognises(InputFile source) {
        byte[] head = source.head();
        boolean untagged =
                head.length > 2 && head[0] >= 102 && head[0] <= 115 && (head[1] == 1 || head[1] == 2) && head[2] == 1;
        return untagged || source.startsWith("<stata_dta>");
    }

    @Override
    protected StoredTable open(Reading reading, Set<String> wanted) throws IOException {
        return new StataDataset(reading);
    }
}
