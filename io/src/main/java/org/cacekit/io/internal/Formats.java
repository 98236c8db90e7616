package org.cacekit.io.internal;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.OptionException;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.internal.binary.RefusedFormat;
import org.cacekit.io.internal.excel.ExcelFormat;
import org.cacekit.io.internal.parquet.ParquetFormat;
import org.cacekit.io.internal.rdata.RFormat;
import org.cacekit.io.internal.sas.SasFormat;
import org.cacekit.io.internal.spss.SpssFormat;
import org.cacekit.io.internal.stata.StataFormat;
import org.cacekit.io.internal.text.TextFormat;

/** The list of formats. */
public final class Formats {
    private Formats() {}

    /** Returns the format of the input, having checked that the options apply to it. */
    public static Format of(Source source, ReadOptions options) {
        Format format = recognise(source);
        for (Flag flag : Flag.values()) {
            if (flag.isSetIn(options) && !format.flags().contains(flag)) {
                throw new OptionException(flag.spelling() + " does not apply to " + source.name() + ", which is "
                        + format.description() + ". Leave the option out.");
            }
        }
        return format;
    }

    private static Format recognise(Source source) {
        for (Format format : binary()) {
            if (format.recognises(source)) {
                return format;
            }
        }
        return new TextFormat();
    }

    /** The first that recognises a file reads it. */
    private static List<Format> binary() {
        List<Format> formats = new ArrayList<>();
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
