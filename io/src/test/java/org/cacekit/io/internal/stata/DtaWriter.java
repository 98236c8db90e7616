package org.cacekit.io.internal.stata;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Writes small .dta files of any version and byte order, from Stata's description of the format. */
public final class DtaWriter {
    private static final List<String> NUMERIC = List.of("byte", "int", "long", "float", "double");

    private final int release;
    private final ByteBuffer out;
    private final List<Written> variables = new ArrayList<>();
    private final Map<String, Map<Integer, String>> labels = new LinkedHashMap<>();
    private Charset charset;

    public DtaWriter(int release, boolean bigEndian) {
        this.release = release;
        out = ByteBuffer.allocate(1 << 20).order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        charset = release >= 118 ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
    }

    /** Returns a file with every type, labels and missing values, in the columns b, i, l, f, d and s. */
    public static byte[] sample(int release, boolean bigEndian) {
        return new DtaWriter(release, bigEndian)
                .add("b", "byte", "%8.0g", 0, 1, 127)
                .add("i", "int", "%td", 22_000, -5, 32_767)
                .add("unused", "str9", "%9s", "x", "y", "z")
                .add("l", "long", "%12.0g", 70_000, -70_000, 3)
                .add("f", "float", "%9.0g", 0.1f, 2f, 0x1p127f)
                .add("d", "double", "%10.0g", 0.1, 0x1p1023, -3.5)
                .add("s", release >= 117 ? "strL" : "str8", "%9s", "north", "", "north")
                .label("b", Map.of(0, "control", 1, "treated"))
                .bytes();
    }

    public DtaWriter charset(Charset value) {
        charset = value;
        return this;
    }

    public DtaWriter add(String name, String type, String format, Object... values) {
        variables.add(new Written(name, type, format, List.of(values)));
        return this;
    }

    public DtaWriter label(String name, Map<Integer, String> values) {
        labels.put(name, new TreeMap<>(values));
        return this;
    }

    public byte[] bytes() {
        int rows = variables.get(0).values().size();
        int name = release >= 118 ? 129 : release >= 110 ? 33 : 9;
        header(rows);
        section("variable_types", () -> variables.forEach(v -> integer(code(v.type()), release >= 117 ? 2 : 1)));
        section("varnames", () -> variables.forEach(v -> text(v.name(), name)));
        section("sortlist", () -> text("", (variables.size() + 1) * (release == 119 ? 4 : 2)));
        section(
                "formats",
                () -> variables.forEach(v -> text(v.format(), release >= 118 ? 57 : release >= 114 ? 49 : 12)));
        section(
                "value_label_names",
                () -> variables.forEach(v -> text(labels.containsKey(v.name()) ? v.name() : "", name)));
        section("variable_labels", () -> variables.forEach(v -> text("about it", release >= 118 ? 321 : 81)));
        section("characteristics", () -> characteristic(name));
        section("data", () -> IntStream.range(0, rows).forEach(this::observation));
        section("strls", this::longStrings);
        section(
                "value_labels",
                () -> labels.forEach((set, values) -> section("lbl", () -> labelSet(set, values, name))));
        tag("</stata_dta>");
        return Arrays.copyOf(out.array(), out.position());
    }

    private void header(int rows) {
        boolean big = out.order() == ByteOrder.BIG_ENDIAN;
        if (release < 117) {
            out.put(new byte[] {(byte) release, (byte) (big ? 1 : 2), 1, 0});
            out.putShort((short) variables.size()).putInt(rows);
            text("made up", 81 + 18);
            return;
        }
        tag("<stata_dta><header><release>" + release + "</release><byteorder>" + (big ? "MSF" : "LSF")
                + "</byteorder>");
        section("K", () -> integer(variables.size(), release == 119 ? 4 : 2));
        section("N", () -> integer(rows, release >= 118 ? 8 : 4));
        section("label", () -> {
            integer(7, release >= 118 ? 2 : 1);
            text("made up", 7);
        });
        tag("<timestamp>\0</timestamp></header>");
        section("map", () -> text("", 14 * 8));
    }

    private void characteristic(int name) {
        section("ch", () -> {
            integer(1, release < 117 ? 1 : 0);
            integer(2L * name + 2, release >= 110 ? 4 : 2);
            text("_dta", name);
            text("note0", name);
            text("1", 2);
        });
        text("", release >= 117 ? 0 : release >= 110 ? 5 : 3);
    }

    private void observation(int row) {
        for (int v = 0; v < variables.size(); v++) {
            Written variable = variables.get(v);
            Object value = variable.values().get(row);
            switch (variable.type()) {
                case "byte" -> integer((Integer) value, 1);
                case "int" -> integer((Integer) value, 2);
                case "long" -> integer((Integer) value, 4);
                case "float" -> out.putFloat((Float) value);
                case "double" -> out.putDouble((Double) value);
                case "strL" -> {
                    // Like Stata, refer to the first observation that has the same text.
                    int variableBytes = Map.of(117, 4, 118, 2, 119, 3).get(release);
                    integer(value.equals("") ? 0 : v + 1, variableBytes);
                    integer(value.equals("") ? 0 : variable.values().indexOf(value) + 1, 8 - variableBytes);
                }
                default -> text((String) value, Integer.parseInt(variable.type().substring(3)));
            }
        }
    }

    private void longStrings() {
        for (int v = 0; v < variables.size(); v++) {
            List<Object> values = variables.get(v).values();
            for (int row = 0; row < values.size() && variables.get(v).type().equals("strL"); row++) {
                if (values.get(row) instanceof String value && !value.isEmpty() && values.indexOf(value) == row) {
                    boolean binary = value.contains("\0");
                    byte[] bytes = (binary ? value : value + "\0").getBytes(charset);
                    tag("GSO");
                    out.putInt(v + 1);
                    integer(row + 1, release >= 118 ? 8 : 4);
                    out.put((byte) (binary ? 129 : 130)).putInt(bytes.length).put(bytes);
                }
            }
        }
    }

    private void labelSet(String set, Map<Integer, String> values, int name) {
        byte[] text = (String.join("\0", values.values()) + "\0").getBytes(charset);
        out.putInt(8 + 8 * values.size() + text.length);
        text(set, name + 3);
        out.putInt(values.size()).putInt(text.length);
        int offset = 0;
        for (String label : values.values()) {
            out.putInt(offset);
            offset += label.getBytes(charset).length + 1;
        }
        values.keySet().forEach(out::putInt);
        out.put(text);
    }

    private int code(String type) {
        if (release < 111) {
            return NUMERIC.contains(type) ? type.charAt(0) : 127 + Integer.parseInt(type.substring(3));
        }
        if (NUMERIC.contains(type)) {
            return release >= 117 ? 65_530 - NUMERIC.indexOf(type) : 251 + NUMERIC.indexOf(type);
        }
        return type.equals("strL") ? 32_768 : Integer.parseInt(type.substring(3));
    }

    private void section(String name, Runnable content) {
        tag("<" + name + ">");
        content.run();
        tag("</" + name + ">");
    }

    private void tag(String tag) {
        text(tag, release >= 117 ? tag.length() : 0);
    }

    private void text(String text, int bytes) {
        out.put(Arrays.copyOf(text.getBytes(charset), bytes));
    }

    private void integer(long value, int bytes) {
        byte[] all = ByteBuffer.allocate(8).order(out.order()).putLong(value).array();
        out.put(all, out.order() == ByteOrder.BIG_ENDIAN ? 8 - bytes : 0, bytes);
    }

    private record Written(String name, String type, String format, List<Object> values) {}
}
