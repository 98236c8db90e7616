package org.cacekit.io.internal.rdata;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.io.internal.binary.Samples;

/** Writes small R data files, in version 2 of the format that R Internals describes. */
public final class RWriter {
    private static final int HAS_ATTRIBUTES = 0x200;
    private static final int HAS_TAG = 0x400;
    private static final int UTF_8_STRING = 0x8000 | RType.STRING;

    private final ByteBuffer out = ByteBuffer.allocate(1 << 20);

    /** A vector of doubles, integers, strings or other vectors, with its attributes. */
    public record RVector(int type, List<?> elements, Map<String, RVector> attributes) {

        public RVector with(String name, RVector value) {
            Map<String, RVector> more = new LinkedHashMap<>(attributes);
            more.put(name, value);
            return new RVector(type, elements, more);
        }

        public RVector with(String name, String... texts) {
            return with(name, strings(texts));
        }

        public RVector ofS4Class(String name) {
            return with("class", strings(name).with("package", "some"));
        }
    }

    private RWriter(String magic) {
        out.put(Samples.latin(magic)).putInt(2).putInt(0x040202).putInt(0x020300);
    }

    public static RVector doubles(double... values) {
        return new RVector(RType.DOUBLES, Arrays.stream(values).boxed().toList(), Map.of());
    }

    public static RVector strings(String... values) {
        return new RVector(RType.STRINGS, List.of(values), Map.of());
    }

    /** Returns a factor whose codes count from 1. */
    public static RVector factor(List<String> levels, Integer... codes) {
        return new RVector(RType.INTEGERS, List.of(codes), Map.of())
                .with("levels", levels.toArray(String[]::new))
                .with("class", "factor");
    }

    /** Returns moments given in UTC, such as 2021-03-13T21:00, to be seen in a zone. */
    public static RVector moments(String zone, String... utc) {
        return doubles(Arrays.stream(utc)
                        .mapToDouble(text -> (double) LocalDateTime.parse(text).toEpochSecond(ZoneOffset.UTC))
                        .toArray())
                .with("class", "POSIXct", "POSIXt")
                .with("tzone", zone);
    }

    /** Returns what saveRDS writes for a data frame. */
    public static byte[] frame(Map<String, RVector> columns) {
        RWriter file = new RWriter("X\n");
        file.write(new RVector(RType.LIST, List.copyOf(columns.values()), Map.of())
                .with("names", columns.keySet().toArray(String[]::new))
                .with("class", "data.frame"));
        return file.bytes();
    }

    /** Returns what save writes for some objects. */
    public static byte[] workspace(Map<String, RVector> objects) {
        RWriter file = new RWriter("RDX2\nX\n");
        file.write(objects);
        return file.bytes();
    }

    private void write(RVector vector) {
        out.putInt(vector.type | (vector.attributes.isEmpty() ? 0 : HAS_ATTRIBUTES))
                .putInt(vector.elements.size());
        for (Object element : vector.elements) {
            if (element instanceof Double number) {
                out.putLong(Double.doubleToRawLongBits(number));
            } else if (element instanceof Integer whole) {
                out.putInt(whole);
            } else if (element instanceof String text) {
                write(text);
            } else {
                write((RVector) element);
            }
        }
        if (!vector.attributes.isEmpty()) {
            write(vector.attributes);
        }
    }

    private void write(Map<String, RVector> pairs) {
        pairs.forEach((name, value) -> {
            out.putInt(RType.PAIR | HAS_TAG).putInt(RType.SYMBOL);
            write(name);
            write(value);
        });
        out.putInt(RType.NULL);
    }

    private void write(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.putInt(UTF_8_STRING).putInt(bytes.length).put(bytes);
    }

    private byte[] bytes() {
        return Arrays.copyOf(out.array(), out.position());
    }
}
