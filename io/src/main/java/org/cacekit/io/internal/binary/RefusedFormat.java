package org.cacekit.io.internal.binary;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.cacekit.api.DataException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.io.internal.Contents;
import org.cacekit.io.internal.FileFormat;
import org.cacekit.io.internal.Flag;
import org.cacekit.io.internal.InputFile;
import org.cacekit.io.internal.Overrides;

/** A kind of file that is recognised only to be refused by name, with advice. */
public record RefusedFormat(String description, String advice, Predicate<InputFile> test) implements FileFormat {
    private static final String EXPORT = "Export the table as CSV or Parquet.";
    private static final String UNPACK = "Unpack it first; only gzip, bzip2 and xz are unpacked for you.";
    private static final Set<String> BINARY_EXTENSIONS =
            Set.of("dta", "sav", "zsav", "sas7bdat", "xlsx", "parquet", "rds", "rda", "rdata");
    private static final Pattern R_AS_TEXT_OR_OLD =
            Pattern.compile("RD[ABX]1\n|(RDA[23]\r?\n)?A\r?\n[23]\r?\n\\d+\r?\n(131840|197888)\r?\n");

    /** Returns them all. They are to be asked after the formats that are read. */
    public static List<FileFormat> all() {
        return List.of(
                starting(
                        "a SAS transport file (.xpt)",
                        "Save it as .sas7bdat or CSV, in SAS or with R's haven::read_xpt.",
                        "HEADER RECORD*******LIB"),
                starting("a SAS CPORT file", "Restore it with PROC CIMPORT and use the .sas7bdat.", "**COMPRESSED**"),
                starting(
                        "a SAS catalog (.sas7bcat)",
                        "It holds only formats: name the .sas7bdat file.",
                        "\0".repeat(12) + "\302\352\201\143"),
                new RefusedFormat(
                        "an SPSS portable file (.por)",
                        "Save it as .sav, in SPSS or with R's haven::read_por.",
                        source -> head(source).replaceAll("[\r\n]", "").startsWith("SPSSPORT", 456)),
                new RefusedFormat(
                        "an encrypted SPSS file",
                        "Save it without a password.",
                        source -> head(source).startsWith("ENCRYPTEDSAV", 8)),
                starting(
                        "an Excel 97-2003 workbook (.xls), or an Office file with a password",
                        "Save it as .xlsx without a password, or as CSV.",
                        "\320\317\021\340\241\261\032\341"),
                new RefusedFormat(
                        "an R data file in ASCII, or from before R 1.4",
                        "Load it in R, and save it again without ascii = TRUE.",
                        source -> R_AS_TEXT_OR_OLD.matcher(head(source)).lookingAt()),
                starting("an Arrow or Feather file", EXPORT, "ARROW1\0\0", "FEA1\0\0\0\0"),
                starting("an Avro file", EXPORT, "Obj\1"),
                starting("an HDF5 file", EXPORT, "\211HDF\r\n"),
                starting("an SQLite database", EXPORT, "SQLite format 3\0"),
                starting("a PDF document", "Name the data file that it was made from.", "%PDF-"),
                starting("a Zstandard file", UNPACK, "\050\265\057\375"),
                starting("a 7z archive", UNPACK, "7z\274\257\047\034"),
                starting("a RAR archive", UNPACK, "Rar!\032\007"),
                new RefusedFormat(
                        "a file whose content does not match its extension",
                        "If it is text, rename it to .csv; if not, it is truncated or corrupt: export it again.",
                        source -> BINARY_EXTENSIONS.contains(source.extension())));
    }

    /** Returns the refusal of a file that is of a kind, such as "a zip archive". */
    public static DataException refusal(InputFile source, String kind, String advice) {
        return new DataException(source.name() + " is " + kind + ", which cacekit does not read. " + advice);
    }

    @Override
    public boolean recognises(InputFile source) {
        return test.test(source);
    }

    @Override
    public Set<Flag> flags() {
        return EnumSet.allOf(Flag.class);
    }

    @Override
    public List<String> header(InputFile source, Set<String> expected, Overrides options) {
        throw refusal(source, description, advice);
    }

    @Override
    public Contents read(InputFile source, Map<String, ColumnUse> columns, Overrides options) {
        throw refusal(source, description, advice);
    }

    private static FileFormat starting(String description, String advice, String... magics) {
        return new RefusedFormat(
                description, advice, source -> Arrays.stream(magics).anyMatch(source::startsWith));
    }

    private static String head(InputFile source) {
        return new String(source.head(), StandardCharsets.ISO_8859_1);
    }
}
