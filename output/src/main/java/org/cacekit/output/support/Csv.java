package org.cacekit.output.support;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.cacekit.api.support.Names;
import org.jspecify.annotations.Nullable;

/** A tidy table at full precision. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("\\s*[-+=@].*");
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-\\d+(\\.\\d+)?");

    private final List<String> header;
    private final List<List<String>> rows = new ArrayList<>();

    public Csv(String... header) {
        this.header = List.of(header);
    }

    /** Adds a row of text, numbers and booleans, in which null is an empty cell. */
    public Csv row(@Nullable Object... cells) {
        if (cells.length != header.size()) {
            throw new IllegalArgumentException("A row has " + cells.length + " cells under " + header);
        }
        rows.add(Arrays.stream(cells).map(Csv::cell).toList());
        return this;
    }

    public String text() {
        StringWriter out = new StringWriter();
        try (CsvWriter writer =
                CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out)) {
            writer.writeRecord(header);
            rows.forEach(writer::writeRecord);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof String text) {
            String shown = Names.printable(text);
            return FORMULA.matcher(shown).matches()
                            && !PLAIN_NUMBER.matcher(shown).matches()
                    ? "'" + shown
                    : shown;
        }
        return value == null ? "" : value.toString();
    }
}
