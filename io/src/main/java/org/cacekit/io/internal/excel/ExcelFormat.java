package org.cacekit.io.internal.excel;

import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import org.cacekit.io.internal.Flag;
import org.cacekit.io.internal.InputFile;
import org.cacekit.io.internal.binary.BinaryFormat;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.StoredTable;

/** Excel workbooks (.xlsx and .xlsm). Other zip archives come here too, to be refused by name. */
public final class ExcelFormat extends BinaryFormat {
    @Override
    public String description() {
        return "an Excel workbook";
    }

    @Override
    public boolean recognises(InputFile source) {
        return source.startsWith("PK\3\4");
    }

    @Override
    public Set<Flag> flags() {
        return EnumSet.of(Flag.SHEET, Flag.HEADER_LINE, Flag.DECIMAL, Flag.THOUSANDS);
    }

    @Override
    protected StoredTable open(Reading reading, Set<String> wanted) throws IOException {
        return new ExcelDataset(reading, wanted);
    }
}
