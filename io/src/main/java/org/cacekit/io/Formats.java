package org.cacekit.io;

import static org.cacekit.io.internal.Flag.DECIMAL;
import static org.cacekit.io.internal.Flag.ENCODING;
import static org.cacekit.io.internal.Flag.HEADER_LINE;
import static org.cacekit.io.internal.Flag.OBJECT;
import static org.cacekit.io.internal.Flag.SHEET;
import static org.cacekit.io.internal.Flag.THOUSANDS;

import java.util.Set;
import org.cacekit.io.internal.FileFormat;
import org.cacekit.io.internal.Flag;
import org.cacekit.io.internal.InputFile;
import org.cacekit.io.internal.binary.BinaryFormat;
import org.cacekit.io.internal.binary.RefusedFormats;
import org.cacekit.io.internal.excel.ExcelDataset;
import org.cacekit.io.internal.parquet.ParquetDataset;
import org.cacekit.io.internal.rdata.RDataset;
import org.cacekit.io.internal.sas.SasDataset;
import org.cacekit.io.internal.spss.SpssDataset;
import org.cacekit.io.internal.stata.StataDataset;
import org.cacekit.io.internal.text.TextFormat;

/** Tells a file's format from its first bytes. A format's library is loaded only when such a file is opened. */
final class Formats {
    private static final Set<Flag> USUAL = Set.of(ENCODING, DECIMAL, THOUSANDS);

    private Formats() {}

    /** Returns the format of the input, or refuses by name one that is not read. */
    static FileFormat of(InputFile source) {
        if (source.startsWith("<stata_dta>") || isUntaggedStata(source.head())) {
            return new BinaryFormat("a Stata file", USUAL, (reading, wanted) -> new StataDataset(reading));
        }
        if (source.startsWith("$FL2", "$FL3")) {
            return new BinaryFormat("an SPSS file", USUAL, (reading, wanted) -> new SpssDataset(reading));
        }
        if (source.startsWith("\0".repeat(12) + "\302\352\201\140")) {
            return new BinaryFormat("a SAS file", USUAL, (reading, wanted) -> new SasDataset(reading));
        }
        // Other zip archives come here too, to be refused by name.
        if (source.startsWith("PK\3\4")) {
            return new BinaryFormat(
                    "an Excel workbook", Set.of(SHEET, HEADER_LINE, DECIMAL, THOUSANDS), ExcelDataset::new);
        }
        // PAR1 could also be the first column of a text file, but then no zero byte would follow.
        if (source.startsWith("PAR1", "PARE") && source.headAsText().indexOf(0) >= 0) {
            return new BinaryFormat("a Parquet file", USUAL, (reading, wanted) -> new ParquetDataset(reading));
        }
        if (source.startsWith("X\n\0\0\0", "B\n\2\0\0\0", "B\n\3\0\0\0", "RDX2\nX\n", "RDX3\nX\n")) {
            return new BinaryFormat("an R data file", Set.of(ENCODING, DECIMAL, THOUSANDS, OBJECT), RDataset::new);
        }
        RefusedFormats.check(source);
        return new TextFormat();
    }

    /** Before format 117, a file starts with its format, its byte order and its type. */
    private static boolean isUntaggedStata(byte[] head) {
        return head.length > 2 && head[0] >= 102 && head[0] <= 115 && (head[1] == 1 || head[1] == 2) && head[2] == 1;
    }
}
