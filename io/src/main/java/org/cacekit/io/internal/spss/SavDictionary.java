package org.cacekit.io.internal.spss;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.cacekit.io.internal.binary.Cursor;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.StringDecoder;

/**
 * Walks the dictionary of a system file and makes a copy that is safe to give to spss-reader. That library allocates
 * whatever a record announces, loses its place in a file with documents, and fails on names outside ASCII. The copy
 * holds only the records of variables and value labels, and announces uncompressed cases in ISO-8859-1.
 */
final class SavDictionary {
    static final double SYSTEM_MISSING = -Double.MAX_VALUE;

    private static final int HEADER_BYTES = 176;
    private static final int LAYOUT_AT = 64;
    private static final int SLOTS_AT = 68;
    private static final int COMPRESSION_AT = 72;
    private static final int CASES_AT = 80;
    private static final int BIAS_AT = 84;

    private static final int VARIABLE = 2;
    private static final int VALUE_LABELS = 3;
    private static final int LABELLED_VARIABLES = 4;
    private static final int DOCUMENT = 6;
    private static final int EXTENSION = 7;
    private static final int END = 999;
    private static final int DOCUMENT_LINE_BYTES = 80;

    private final Cursor in;
    private final ByteBuffer header;
    private final ByteArrayOutputStream records = new ByteArrayOutputStream();
    private final List<Segment> segments = new ArrayList<>();
    private final SavExtensions extensions = new SavExtensions();
    private final BitSet textSlots = new BitSet();
    private int slots;
    private int continuationsDue;

    /** Reads from the start of the file to its first case. */
    SavDictionary(Cursor in) throws IOException {
        this.in = in;
        header = ByteBuffer.wrap(in.bytes(HEADER_BYTES));
        if (!hasKnownLayout()) {
            header.order(ByteOrder.LITTLE_ENDIAN);
        }
        Damage.unless(hasKnownLayout(), "its header has no byte order");
        in.order(header.order());
        for (int type = in.int32(); type != END; type = in.int32()) {
            long start = in.position() - 4;
            walk(type);
            if (type <= LABELLED_VARIABLES) {
                long length = in.position() - start;
                in.seek(start);
                records.writeBytes(in.bytes(length));
            }
        }
        in.skip(4);
        Damage.unless(slots > 0 && continuationsDue == 0, "its list of variables is incomplete");
    }

    /** Returns the variables as the library numbers them, with a very long string as several. */
    List<Segment> segments() {
        return segments;
    }

    SavExtensions extensions() {
        return extensions;
    }

    /** Returns the number of eight-byte slots in a case. */
    int slots() {
        return slots;
    }

    boolean holdsText(int slot) {
        return textSlots.get(slot);
    }

    int compression() {
        return header.getInt(COMPRESSION_AT);
    }

    double bias() {
        return header.getDouble(BIAS_AT);
    }

    /** Returns the number of cases, or -1 if the writer did not know it. */
    long cases() {
        return header.getInt(CASES_AT) == -1 ? extensions.cases() : header.getInt(CASES_AT);
    }

    /** Returns the copy for the library. */
    byte[] safeCopy() {
        byte[] encoding = "ISO-8859-1".getBytes(StandardCharsets.US_ASCII);
        ByteBuffer copy = ByteBuffer.allocate(HEADER_BYTES + records.size() + 64 + encoding.length)
                .order(header.order());
        copy.put(header.array()).put(records.toByteArray());
        copy.put(3, (byte) '2')
                .putInt(SLOTS_AT, slots)
                .putInt(COMPRESSION_AT, 0)
                .putInt(CASES_AT, -1);
        copy.putInt(EXTENSION).putInt(SavExtensions.FLOATS).putInt(8).putInt(3);
        copy.putDouble(extensions.systemMissing()).putDouble(Double.MAX_VALUE).putDouble(Math.nextUp(SYSTEM_MISSING));
        copy.putInt(EXTENSION)
                .putInt(SavExtensions.ENCODING)
                .putInt(1)
                .putInt(encoding.length)
                .put(encoding);
        return copy.putInt(END).putInt(0).array();
    }

    private boolean hasKnownLayout() {
        return header.getInt(LAYOUT_AT) == 2 || header.getInt(LAYOUT_AT) == 3;
    }

    private void walk(int type) throws IOException {
        switch (type) {
            case VARIABLE -> walkVariable();
            case VALUE_LABELS -> {
                for (long left = in.unsigned(4); left > 0; left--) {
                    in.skip(8);
                    in.skip(roundUp(in.unsigned(1) + 1, 8) - 1);
                }
            }
            case LABELLED_VARIABLES -> in.skip(4 * in.unsigned(4));
            case DOCUMENT -> in.skip(DOCUMENT_LINE_BYTES * in.unsigned(4));
            case EXTENSION -> extensions.read(in);
            default -> throw new Damage("its dictionary has a record of unknown type");
        }
    }

    /** A string takes one record for its first eight bytes, and one of width -1 for each further eight. */
    private void walkVariable() throws IOException {
        int width = in.int32();
        int labelled = in.int32();
        int missing = in.int32();
        Damage.unless(
                width >= -1 && width <= 255 && (width == -1) == (continuationsDue > 0),
                "a variable has an impossible width");
        Damage.unless(
                (labelled == 0 || labelled == 1) && missing >= -3 && missing <= 3 && missing != -1,
                "a variable has an impossible description");
        in.skip(8);
        String name = StringDecoder.unpadded(in.raw(8));
        String label = labelled == 1 ? in.raw(in.unsigned(4)) : "";
        in.skip(roundUp(label.length(), 4) - label.length());
        List<String> missingTexts = new ArrayList<>();
        for (int i = 0; i < Math.abs(missing); i++) {
            missingTexts.add(StringDecoder.unpadded(in.raw(8)));
        }
        textSlots.set(slots++, width != 0);
        if (width == -1) {
            continuationsDue--;
        } else {
            continuationsDue = Math.max(0, width - 1) / 8;
            segments.add(new Segment(name, StringDecoder.unpadded(label), width, missingTexts));
        }
    }

    private static long roundUp(long bytes, int unit) {
        return (bytes + unit - 1) / unit * unit;
    }

    /** A number, of width 0, or up to 255 bytes of a string. Its texts are undecoded. */
    record Segment(String shortName, String label, int width, List<String> missingTexts) {}
}
