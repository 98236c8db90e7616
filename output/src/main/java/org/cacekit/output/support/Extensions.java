package org.cacekit.output.support;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.cacekit.api.OptionException;
import org.cacekit.common.Names;

/** Keeps a file's name from promising a format that its content does not have. */
public final class Extensions {
    /** The extensions by which other programs recognise a format. Any other, such as .txt or .out, promises nothing. */
    private static final Set<String> FORMATS = Set.of(String.join(
                    " ",
                    ".doc .docx .odt .rtf .pages .pdf .ps .eps .ppt .pptx .odp .epub .htm .html .md .tex",
                    ".csv .tsv .xls .xlsx .xlsm .xlsb .ods .numbers .json .xml .yaml .yml .toml",
                    ".dta .sav .zsav .sas7bdat .xpt .rds .rda .rdata .parquet .feather .arrow .pkl .mat .h5 .db .sqlite",
                    ".png .jpg .jpeg .gif .svg .tif .tiff .webp .zip .gz .bz2 .xz .zst .7z .tar")
            .split(" ", -1));

    private Extensions() {}

    /** Returns a file's extension in lower case and with its point, or the empty string. */
    static String of(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return name.contains(".") ? name.substring(name.lastIndexOf('.')) : "";
    }

    /**
     * Refuses a file whose extension is that of a format other than those written.
     *
     * @param option what the message calls the file
     */
    public static void require(String option, Path file, String... written) {
        if (FORMATS.contains(of(file)) && !List.of(written).contains(of(file))) {
            throw new OptionException(option + " " + Names.quote(file.toString()) + " cannot be written as " + of(file)
                    + ". End its name in " + String.join(" or ", written) + "."
                    + (of(file).matches("\\.(docx?|odt|rtf|pdf)")
                            ? " For Word or PDF, copy or print the page that 'cacekit report' writes."
                            : ""));
        }
    }
}
