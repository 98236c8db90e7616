package org.cacekit.io;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.io.internal.FileFormat;
import org.cacekit.io.internal.Flag;
import org.cacekit.io.internal.InputFile;
import org.cacekit.io.internal.Overrides;
import org.cacekit.io.internal.binary.RefusedFormat;
import org.cacekit.io.internal.excel.ExcelFormat;
import org.cacekit.io.internal.parquet.ParquetFormat;
import org.cacekit.io.internal.rdata.RFormat;
import org.cacekit.io.internal.sas.SasFormat;
import org.cacekit.io.internal.spss.SpssFormat;
import org.cacekit.io.internal.stata.StataFormat;
import org.cacekit.io.internal.text.TextFormat;

/** The list of formats. */
final class Formats {
    private Formats() {}

    /** Returns the format of the input, having checked that the options apply to it. */
    static FileFormat of(InputFile source, Overrides options) {
        FileFormat format = recognise(source);
        Flag.refuseOthers(format.flags(), options, source.name(), format.description());
        return format;
    }

    private static FileFormat recognise(InputFile source) {
        for (FileFormat format : binary()) {
            if (format.recognises(source)) {
                return format;
            }
        }
        return new TextFormat();
    }

    /** The first that recognises a file reads it. */
    private static List<FileFormat> binary() {
        List<FileFormat> formats = new ArrayList<>();
        formats.add(new StataFormat());
        formats.add(new SpssFormat());
        formats.add(new SasFormat());
        formats.add(new ExcelFormat());
        formats.add(new ParquetFormat());
        formats.add(new RFormat());
        formats.addAll(RefusedFormat.all());
        return formats;
    }
}
