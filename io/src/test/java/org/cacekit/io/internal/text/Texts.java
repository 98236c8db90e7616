package org.cacekit.io.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cacekit.api.CacekitException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.api.data.TextColumn;
import org.cacekit.api.result.Warning;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.Tables;
import org.cacekit.io.internal.Contents;
import org.cacekit.io.internal.InputFile;

/** Reads and shows small tables for the tests. */
final class Texts {
    static final ReadOptions DEFAULTS = ReadOptions.defaults();

    private Texts() {}

    /** Parses "y:NUMBER,x" into uses, of which the default is that of a covariate. */
    static Map<String, ColumnUse> uses(String columns) {
        Map<String, ColumnUse> uses = new LinkedHashMap<>();
        for (String column : columns.split(",", -1)) {
            String[] parts = column.split(":", -1);
            uses.put(parts[0], parts.length > 1 ? ColumnUse.valueOf(parts[1]) : ColumnUse.NUMBER_OR_TEXT);
        }
        return uses;
    }

    static Table read(String text, String columns) {
        return read(text, columns, DEFAULTS);
    }

    static Table read(String text, String columns, ReadOptions options) {
        return read(text.getBytes(StandardCharsets.UTF_8), columns, options);
    }

    static Table read(byte[] bytes, String columns, ReadOptions options) {
        return Tables.read(new ByteArrayInputStream(bytes), "trial.csv", uses(columns), options);
    }

    /** Shows numbers bare, text in brackets, and a missing value as a question mark. */
    static String show(List<Column> columns) {
        return columns.stream()
                .map(column -> column.name() + "="
                        + IntStream.range(0, column.size())
                                .mapToObj(row -> show(column, row))
                                .collect(Collectors.joining(" ")))
                .collect(Collectors.joining("; "));
    }

    static String show(Table table) {
        return show(table.columns());
    }

    static List<String> codes(Table table) {
        return table.warnings().stream().map(Warning::code).toList();
    }

    /** Shows all that reading a file in chunks of some size gives, be it a table or a refusal. */
    static String outcome(Path file, String columns, ReadOptions options, int chunkBytes) throws IOException {
        try (InputFile source = InputFile.of(file, false)) {
            return describe(new TextFormat(chunkBytes).read(source, uses(columns), options));
        } catch (CacekitException e) {
            return refusal(e);
        }
    }

    static String describe(Contents contents) {
        int rows = contents.columns().get(0).size();
        return show(contents.columns())
                + contents.warnings()
                + IntStream.range(0, rows).mapToObj(contents.places()::of).toList();
    }

    static String refusal(CacekitException e) {
        assertThat(e.getMessage()).doesNotContain("\n", "\r", "\033", "changed while");
        return "refused: " + e.getMessage();
    }

    private static String show(Column column, int row) {
        if (column.isMissing(row)) {
            return "?";
        }
        return column instanceof TextColumn ? "[" + column.text(row) + "]" : column.text(row);
    }
}
