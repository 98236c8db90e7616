package org.cacekit.cli.internal.serve;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cacekit.api.DataException;
import org.cacekit.api.data.AsWritten;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Origin;
import org.cacekit.api.data.Table;
import org.cacekit.api.data.TextColumn;
import org.cacekit.common.Names;
import org.cacekit.output.support.Json;

/** Columns as they cross between programs: one after another, little-endian, as R and NumPy hold them in memory. */
final class BinaryColumns {
    /** R's NA among integers. */
    private static final int NA = Integer.MIN_VALUE;

    private static final int CHUNK_BYTES = 1 << 16;
    private static final List<String> EIGHT_BYTES = List.of("double", "date", "datetime");
    private static final List<String> FOUR_BYTES = List.of("integer", "logical", "text", "factor");

    private final InputStream in;
    private final int rows;
    private final byte[] chunk = new byte[CHUNK_BYTES];
    private final ByteBuffer buffer = littleEndian(chunk);

    private BinaryColumns(InputStream in, int rows) {
        this.in = in;
        this.rows = rows;
    }

    /** Reads the columns that a request describes from a stream of so many bytes. */
    static Table read(JsonObject data, InputStream in, long bytes) throws IOException {
        data.allow("name", "rows", "columns", "file");
        int rows = (int) data.count("rows", Integer.MAX_VALUE - 8);
        List<JsonObject> described = data.list("columns", JsonObject.class);
        long needed = described.stream().mapToLong(BinaryColumns::width).sum() * rows;
        if (needed != bytes) {
            throw new ProtocolException("The columns take " + needed + " bytes, but there are " + bytes + ".");
        }
        BinaryColumns reader = new BinaryColumns(in, rows);
        Table.Builder table = Table.builder()
                .origin(Origin.named(
                        Names.printable(data.optional("name", String.class).orElse("the data"))));
        for (JsonObject column : described) {
            table.add(reader.column(column));
        }
        return table.build();
    }

    /** Writes a table's columns, and returns their description. */
    static Json write(Table table, OutputStream out) throws IOException {
        byte[] chunk = new byte[CHUNK_BYTES];
        ByteBuffer buffer = littleEndian(chunk);
        for (Column column : table.columns()) {
            for (int row = 0; row < table.rows(); row++) {
                if (buffer.remaining() < Double.BYTES) {
                    out.write(chunk, 0, buffer.position());
                    buffer.clear();
                }
                if (column instanceof TextColumn text) {
                    buffer.putInt(text.isMissing(row) ? NA : text.code(row) + 1);
                } else {
                    buffer.putDouble(((NumberColumn) column).get(row));
                }
            }
        }
        out.write(chunk, 0, buffer.position());
        return new Json().with("rows", table.rows()).with("columns", table.columns(), column -> {
            Json json = new Json().with("name", column.name());
            return column instanceof TextColumn text
                    ? json.with("type", "text").with("levels", text.levels())
                    : json.with("type", "double");
        });
    }

    private static long width(JsonObject column) {
        String type = column.required("type", String.class);
        if (!EIGHT_BYTES.contains(type) && !FOUR_BYTES.contains(type)) {
            throw new ProtocolException("There is no type of column " + Names.quote(type) + ". Use one of "
                    + Names.list(EIGHT_BYTES) + ", " + Names.list(FOUR_BYTES) + ".");
        }
        return EIGHT_BYTES.contains(type) ? Double.BYTES : Integer.BYTES;
    }

    private Column column(JsonObject column) throws IOException {
        column.allow(
                "name",
                "type",
                "label",
                "levels",
                "ordered",
                "value_labels",
                "missing_values",
                "single_precision",
                "zone");
        String name = column.required("name", String.class);
        String label = column.optional("label", String.class).orElse("");
        return switch (column.required("type", String.class)) {
            case "double" ->
                numbers(name, doubles(), column)
                        .withSinglePrecision(column.optional("single_precision", Boolean.class)
                                .orElse(false))
                        .withLabel(label);
            case "integer" -> numbers(name, integersAsDoubles(), column).withLabel(label);
            case "logical" ->
                NumberColumn.wrap(name, integersAsDoubles())
                        .withLabels(Map.of(0.0, "false", 1.0, "true"))
                        .withLabel(label);
            case "date" ->
                NumberColumn.wrap(name, doubles())
                        .withUnit(NumberColumn.Unit.DAYS)
                        .withLabel(label);
            case "datetime" ->
                NumberColumn.wrap(name, doubles())
                        .withUnit(NumberColumn.Unit.SECONDS)
                        .withZone(zone(name, column))
                        .withLabel(label);
            default -> text(name, column).withLabel(label);
        };
    }

    /** Codes that are declared missing become NaN, and are kept as written. Adding 0.0 makes the two zeros one. */
    private static NumberColumn numbers(String name, double[] values, JsonObject column) {
        Map<Double, String> labels = new HashMap<>();
        for (JsonObject pair : column.list("value_labels", JsonObject.class)) {
            labels.put(pair.required("value", Number.class).doubleValue() + 0.0, pair.required("label", String.class));
        }
        List<Double> missing = column.list("missing_values", Number.class).stream()
                .map(code -> code.doubleValue() + 0.0)
                .distinct()
                .toList();
        if (missing.isEmpty()) {
            return NumberColumn.wrap(name, values).withLabels(labels);
        }
        Map<String, String> meanings = new HashMap<>();
        missing.forEach(code -> meanings.put(Names.number(code), Objects.requireNonNullElse(labels.remove(code), "")));
        String[] cells = new String[values.length];
        for (int row = 0; row < values.length; row++) {
            if (missing.contains(values[row] + 0.0)) {
                cells[row] = Names.number(values[row]);
                values[row] = Double.NaN;
            }
        }
        return NumberColumn.wrap(name, values)
                .withLabels(labels)
                .withAsWritten(new AsWritten(TextColumn.of(name, cells), meanings));
    }

    private static ZoneId zone(String name, JsonObject column) {
        String zone = column.optional("zone", String.class).orElse("UTC");
        try {
            return ZoneId.of(zone);
        } catch (DateTimeException unknown) {
            throw new DataException(
                    "Column " + Names.quote(name) + " has the unknown time zone " + Names.quote(zone)
                            + ". Give it one such as Europe/Paris.",
                    unknown);
        }
    }

    private double[] doubles() throws IOException {
        double[] values = new double[rows];
        for (int row = 0; row < rows; ) {
            int count = fill(row, Double.BYTES);
            buffer.asDoubleBuffer().get(values, row, count);
            row += count;
        }
        return values;
    }

    private double[] integersAsDoubles() throws IOException {
        double[] values = new double[rows];
        for (int row = 0; row < rows; ) {
            int count = fill(row, Integer.BYTES);
            for (int i = 0; i < count; i++) {
                int value = buffer.getInt(i * Integer.BYTES);
                values[row++] = value == NA ? Double.NaN : value;
            }
        }
        return values;
    }

    /** Codes count from 1 as they cross. A column keeps only the levels that occur, once each, and empty text is missing. */
    private TextColumn text(String name, JsonObject column) throws IOException {
        List<String> levels = column.list("levels", String.class);
        Map<String, Integer> occurring = new LinkedHashMap<>();
        int[] recoded = new int[levels.size()];
        Arrays.fill(recoded, NA);
        int[] codes = new int[rows];
        for (int row = 0; row < rows; ) {
            int count = fill(row, Integer.BYTES);
            for (int i = 0; i < count; i++) {
                int code = buffer.getInt(i * Integer.BYTES);
                if (code != NA && (code < 0 || code > levels.size())) {
                    throw new ProtocolException("Column " + Names.quote(name) + " has the code " + code + " in row "
                            + (row + 1) + ", but " + levels.size() + " levels.");
                }
                if (code > 0 && recoded[code - 1] == NA) {
                    String level = levels.get(code - 1);
                    recoded[code - 1] = level.isEmpty()
                            ? TextColumn.MISSING
                            : occurring.computeIfAbsent(level, key -> occurring.size());
                }
                codes[row++] = code > 0 ? recoded[code - 1] : TextColumn.MISSING;
            }
        }
        return TextColumn.wrap(name, codes, List.copyOf(occurring.keySet()))
                .withOrder(column.optional("ordered", Boolean.class).orElse(false) ? levels : List.of());
    }

    /** Reads as many of a column's values from some row on as the buffer holds, and returns their number. */
    private int fill(int row, int width) throws IOException {
        int count = Math.min(rows - row, buffer.capacity() / width);
        if (in.readNBytes(chunk, 0, count * width) < count * width) {
            throw new ProtocolException("The bytes end before the columns do.");
        }
        return count;
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
