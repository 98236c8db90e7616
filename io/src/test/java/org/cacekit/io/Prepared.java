package org.cacekit.io;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Warning;

/** Works out an expression on a file. */
public final class Prepared {

    private Prepared() {}

    public static Table read(byte[] file, Map<String, ColumnUse> wanted, Preparation steps, ReadOptions options) {
        return Tables.read(new ByteArrayInputStream(file), "trial", wanted, steps, options);
    }

    /** Returns the table with the expression's value in the column v. */
    public static Table define(byte[] file, String expression, ReadOptions options) {
        return read(file, Map.of("v", ColumnUse.NUMBER), Preparation.none().define("v=" + expression), options);
    }

    public static Table define(byte[] file, String expression) {
        return define(file, expression, ReadOptions.defaults());
    }

    public static String defined(byte[] file, String expression) {
        return show(define(file, expression).column("v"));
    }

    /** Shows the values between spaces, and a missing one as a question mark. */
    public static String show(Column column) {
        return IntStream.range(0, column.size())
                .mapToObj(row -> column.isMissing(row) ? "?" : column.text(row))
                .collect(Collectors.joining(" "));
    }

    /** Returns the messages of the warnings with a code. */
    public static List<String> said(Table table, String code) {
        return table.warnings().stream()
                .filter(warning -> warning.code().equals(code))
                .map(Warning::message)
                .toList();
    }

    static byte[] csv(String... lines) {
        return String.join("\n", lines).getBytes(StandardCharsets.UTF_8);
    }
}
