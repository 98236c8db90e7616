package org.cacekit.output.support;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cacekit.common.Names;
import org.jspecify.annotations.Nullable;

/** A tidy table at full precision. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("\\s*[-+=@].*");
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-\\d+(\\.\\d+)?");

    private final List<String> header;
    private final List<List<@Nullable Object>> rows = new ArrayList<>();

    public Csv(String... header) {
        this.header = List.of(header);
    }

    /** Adds a row of text, numbers and booleans, in which null is an empty cell. */
    public Csv row(@Nullable Object... cells) {
        if (cells.length != header.size()) {
            throw new IllegalArgumentException("A row has " + cells.length + " cells under " + header);
        }
        rows.add(Arrays.asList(cells.clone()));
        return this;
    }

    public String text() {
        StringWriter out = new StringWriter();
        try {
            write(header, rows.stream(), out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }

    /** Returns the same cells for a workbook, in which numbers stay numbers. */
    Sheet sheet(String name) {
        return new Sheet(name, header, rows, List.of());
    }

    /** Writes rows as they come, for a table too long to hold as text, and closes the writer. */
    static void write(List<String> header, Stream<List<@Nullable Object>> rows, Writer out) throws IOException {
        try (CsvWriter writer =
                CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out)) {
            writer.writeRecord(header);
            rows.forEach(row -> writer.writeRecord(row.stream().map(Csv::cell).toList()));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    static boolean looksLikeFormula(String text) {
        return FORMULA.matcher(text).matches() && !PLAIN_NUMBER.matcher(text).matches();
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof String text) {
            String shown = Names.printable(text);
            return looksLikeFormula(shown) ? "'" + shown : shown;
        }
        return value == null ? "" : value.toString();
    }
}
