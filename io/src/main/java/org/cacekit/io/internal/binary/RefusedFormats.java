package org.cacekit.io.internal.binary;

import java.util.Set;
import java.util.regex.Pattern;
import org.cacekit.api.DataException;
import org.cacekit.io.internal.InputFile;

/** The kinds of file that are recognised only to be refused by name, with advice. */
public final class RefusedFormats {
    private static final String EXPORT = "Export the table as CSV or Parquet.";
    private static final String UNPACK = "Unpack it first; only gzip, bzip2 and xz are unpacked for you.";
    private static final Set<String> BINARY_EXTENSIONS =
            Set.of("dta", "sav", "zsav", "sas7bdat", "xlsx", "parquet", "rds", "rda", "rdata");
    private static final Pattern R_AS_TEXT_OR_OLD =
            Pattern.compile("RD[ABX]1\n|(RDA[23]\r?\n)?A\r?\n[23]\r?\n\\d+\r?\n(131840|197888)\r?\n");

    private final InputFile source;

    private RefusedFormats(InputFile source) {
        this.source = source;
    }

    /** Refuses a file that is of none of the binary formats that are read, unless it may be text. */
    public static void check(InputFile source) {
        new RefusedFormats(source).check();
    }

    private void check() {
        String head = source.headAsText();
        refuse(
                source.startsWith("HEADER RECORD*******LIB"),
                "a SAS transport file (.xpt)",
                "Save it as .sas7bdat or CSV, in SAS or with R's haven::read_xpt.");
        refuse(
                source.startsWith("**COMPRESSED**"),
                "a SAS CPORT file",
                "Restore it with PROC CIMPORT and use the .sas7bdat.");
        refuse(
                source.startsWith("\0".repeat(12) + "\302\352\201\143"),
                "a SAS catalog (.sas7bcat)",
                "It holds only formats: name the .sas7bdat file.");
        refuse(
                head.replaceAll("[\r\n]", "").startsWith("SPSSPORT", 456),
                "an SPSS portable file (.por)",
                "Save it as .sav, in SPSS or with R's haven::read_por.");
        refuse(head.startsWith("ENCRYPTEDSAV", 8), "an encrypted SPSS file", "Save it without a password.");
        refuse(
                source.startsWith("\320\317\021\340\241\261\032\341"),
                "an Excel 97-2003 workbook (.xls), or an Office file with a password",
                "Save it as .xlsx without a password, or as CSV.");
        refuse(
                R_AS_TEXT_OR_OLD.matcher(head).lookingAt(),
                "an R data file in ASCII, or from before R 1.4",
                "Load it in R, and save it again without ascii = TRUE.");
        refuse(source.startsWith("ARROW1\0\0", "FEA1\0\0\0\0"), "an Arrow or Feather file", EXPORT);
        refuse(source.startsWith("Obj\1"), "an Avro file", EXPORT);
        refuse(source.startsWith("\211HDF\r\n"), "an HDF5 file", EXPORT);
        refuse(source.startsWith("SQLite format 3\0"), "an SQLite database", EXPORT);
        refuse(source.startsWith("%PDF-"), "a PDF document", "Name the data file that it was made from.");
        refuse(source.startsWith("\050\265\057\375"), "a Zstandard file", UNPACK);
        refuse(source.startsWith("7z\274\257\047\034"), "a 7z archive", UNPACK);
        refuse(source.startsWith("Rar!\032\007"), "a RAR archive", UNPACK);
        refuse(
                BINARY_EXTENSIONS.contains(source.extension()),
                "a file whose content does not match its extension",
                "If it is text, rename it to .csv; if not, it is truncated or corrupt: export it again.");
    }

    /** Returns the refusal of a file that is of a kind, such as "a zip archive". */
    public static DataException refusal(InputFile source, String kind, String advice) {
        return new DataException(source.name() + " is " + kind + ", which cacekit does not read. " + advice);
    }

    private void refuse(boolean recognised, String kind, String advice) {
        if (recognised) {
            throw refusal(source, kind, advice);
        }
    }
}
