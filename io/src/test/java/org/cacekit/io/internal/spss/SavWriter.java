package org.cacekit.io.internal.spss;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cacekit.io.internal.binary.Samples;

/** Writes SPSS files of one variable, x, without compression. */
public final class SavWriter {
    private final ByteBuffer out = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

    private SavWriter(int rows, int width, List<Double> missing) {
        text("$FL2", 64);
        out.putInt(2).putInt(1).putInt(0).putInt(0).putInt(rows).putDouble(100);
        text("", 84);
        int format = width == 0 ? 0x050802 : 0x010800;
        out.putInt(2)
                .putInt(width)
                .putInt(0)
                .putInt(missing.size())
                .putInt(format)
                .putInt(format);
        text("x", 8);
        missing.forEach(out::putDouble);
    }

    /** Returns numbers, of which NaN is system-missing, with up to three codes that are declared missing. */
    public static byte[] numbers(Map<Double, String> labels, List<Double> missing, double... values) {
        SavWriter file = new SavWriter(values.length, 0, missing);
        file.out.putInt(3).putInt(labels.size());
        labels.forEach((code, label) -> {
            file.out.putDouble(code).put((byte) label.length());
            file.text(label, label.length() / 8 * 8 + 7);
        });
        file.out.putInt(4).putInt(1).putInt(1).putInt(999).putInt(0);
        Arrays.stream(values)
                .forEach(value -> file.out.putDouble(Double.isNaN(value) ? SavDictionary.SYSTEM_MISSING : value));
        return Arrays.copyOf(file.out.array(), file.out.position());
    }

    /** Returns one text of up to eight bytes, given as one character each, in a file that names a code page. */
    static byte[] text(int codePage, String raw) {
        SavWriter file = new SavWriter(1, 8, List.of());
        IntStream.of(7, 3, 4, 8, 11, 0, 0, 720, 1, 1, 2, codePage, 999, 0).forEach(file.out::putInt);
        file.text(raw, 8);
        return Arrays.copyOf(file.out.array(), file.out.position());
    }

    private void text(String text, int bytes) {
        out.put(Samples.latin(text + " ".repeat(bytes - text.length())));
    }
}
