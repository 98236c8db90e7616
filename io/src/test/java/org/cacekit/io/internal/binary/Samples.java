package org.cacekit.io.internal.binary;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Warning;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.Tables;

/** Reads bytes as a user's file. */
public final class Samples {
    private Samples() {}

    /** Returns a file that make-fixtures.R wrote. */
    public static byte[] fixture(String name) {
        try (InputStream in = Samples.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Table read(byte[] file, String name, ColumnUse use, ReadOptions options, String... columns) {
        return Tables.read(new ByteArrayInputStream(file), name, uses(use, List.of(columns)), options);
    }

    public static Table read(byte[] file, ColumnUse use, String... columns) {
        return read(file, "trial", use, ReadOptions.defaults(), columns);
    }

    public static Map<String, ColumnUse> uses(ColumnUse use, List<String> columns) {
        Map<String, ColumnUse> uses = new LinkedHashMap<>();
        columns.forEach(column -> uses.put(column, use));
        return uses;
    }

    public static double[] numbers(byte[] file, String column) {
        return numbers(read(file, ColumnUse.NUMBER, column), column);
    }

    public static double[] numbers(Table table, String column) {
        return ((NumberColumn) table.column(column))
                .get(IntStream.range(0, table.rows()).toArray());
    }

    public static List<String> texts(byte[] file, String column) {
        return texts(read(file, ColumnUse.IDENTIFIER, column).column(column));
    }

    public static List<String> texts(Column column) {
        return IntStream.range(0, column.size()).mapToObj(column::text).toList();
    }

    public static Map<Double, String> labels(byte[] file, String column) {
        return ((NumberColumn) read(file, ColumnUse.CATEGORY, column).column(column)).labels();
    }

    public static List<String> warnings(Table table) {
        return table.warnings().stream().map(Warning::code).toList();
    }

    /** Returns the bytes as one character each, for editing as a string. */
    public static String latin(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    public static byte[] latin(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Returns a copy with a little-endian integer replaced. */
    public static byte[] withInt(byte[] file, int offset, int value) {
        return ByteBuffer.wrap(file.clone())
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(offset, value)
                .array();
    }
}
