package org.cacekit.io.internal.text;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.cacekit.api.DataException;
import org.cacekit.io.internal.Places;

/** Splits any row with FastCSV, which sees one character for each byte, and refuses ragged rows. */
final class GeneralParser {
    private final Text text;
    private final Layout layout;
    private final Places places;
    private final int[] fields;
    private final List<ColumnWriter> writers;

    /** The first row with a quoted value that looks like rows of the table. */
    int firstSwallowingRow = Integer.MAX_VALUE;

    GeneralParser(Text text, Layout layout, Places places, int[] fields, List<ColumnWriter> writers) {
        this.text = text;
        this.layout = layout;
        this.places = places;
        this.fields = fields;
        this.writers = writers;
    }

    /** Splits one row that {@link RowScanner} has found sound. */
    static List<String> split(String raw, char delimiter) {
        // The limits of cacekit are checked elsewhere, with messages that name the place.
        CsvRecordHandler handler =
                CsvRecordHandler.builder().maxFields(Integer.MAX_VALUE).build();
        return CsvReader.builder()
                .fieldSeparator(delimiter)
                .trimWhitespacesAroundQuotes(true)
                .ofSingleCsvRecord(handler, raw)
                .getFields();
    }

    void parse(String raw, int row) {
        List<String> record = split(raw, layout.delimiter());
        int count = record.size();
        int named = layout.names().size();
        if (count != layout.width() || (count > named && !record.get(named).isBlank())) {
            throw ragged(count, places.number(row));
        }
        for (int i = 0; i < fields.length; i++) {
            String cell = record.get(fields[i]);
            writers.get(i).put((cell + "\n\n").getBytes(StandardCharsets.ISO_8859_1), 0, cell.length(), row);
        }
        for (int field = 0; field < count && row < firstSwallowingRow; field++) {
            if (looksLikeRows(record.get(field))) {
                firstSwallowingRow = row;
            }
        }
    }

    /** Two stray quotes in one column, such as ditto marks, make a valid value of the rows between them. */
    private boolean looksLikeRows(String value) {
        if (value.indexOf('\n') < 0 && value.indexOf('\r') < 0) {
            return false;
        }
        long breaks = (value + ".").lines().filter(line -> !line.isEmpty()).count()
                - (Window.isBreak((byte) value.charAt(0)) ? 0 : 1);
        long delimiters = value.chars().filter(c -> c == layout.delimiter()).count();
        return delimiters > 0 && delimiters == breaks * (layout.width() - 1);
    }

    private DataException ragged(int count, long line) {
        int named = layout.names().size();
        int expected = count > named ? named : layout.width();
        String remedy = count < expected
                ? "Complete or remove the row, or copy the file again if it is truncated"
                : "Put values that hold the delimiter in quotes, and give every column a name";
        return text.refuse(
                line,
                "the row has " + count + (count == 1 ? " field" : " fields") + ", but "
                        + (expected == named
                                ? "the header in line " + layout.headerLine() + " has "
                                : "the first rows have ")
                        + expected + ". " + remedy + ". If the delimiter is not " + layout.delimiterName()
                        + ", set --delimiter.");
    }
}
