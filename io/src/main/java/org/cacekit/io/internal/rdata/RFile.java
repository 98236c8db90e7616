package org.cacekit.io.internal.rdata;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cacekit.io.internal.binary.Cursor;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.RefusedFormats;
import org.jspecify.annotations.Nullable;

/** Finds the vectors and lists of a file by their offsets. It evaluates nothing, and loads no elements. */
final class RFile {
    private static final int MOST_WRAPPERS = 100;

    private final Cursor in;
    private final Items items;
    private final boolean workspace;
    private final @Nullable String encoding;
    private final long root;

    /** Reads the header, and walks the rest to find it whole. */
    RFile(Reading reading) throws IOException {
        in = reading.cursor();
        items = new Items(in);
        workspace = in.skipIf("RDX2\n") || in.skipIf("RDX3\n");
        in.order(in.raw(2).equals("B\n") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int version = in.int32();
        if (version != 2 && version != 3) {
            throw RefusedFormats.refusal(
                    reading.source(), "an R data file of version " + version, "Save it with version = 3.");
        }
        in.skip(2 * Integer.BYTES); // The versions of R that wrote it and that can read it.
        encoding = version == 3 ? in.raw(in.int32()) : null;
        root = in.position();
        items.skip();
        Damage.unless(in.remaining() == 0, "more follows its last object");
    }

    Cursor cursor() {
        return in;
    }

    /** Tells whether the file is a list of named objects from save, and not the one object of saveRDS. */
    boolean isWorkspace() {
        return workspace;
    }

    /** Returns the encoding of the R session that wrote the file, which version 2 does not state. */
    @Nullable
    String encoding() {
        return encoding;
    }

    long root() {
        return root;
    }

    RObject object(long offset) throws IOException {
        return object(offset, 0);
    }

    RObject attribute(RObject object, String name) throws IOException {
        Long offset = object.attributes().get(name);
        return offset == null ? RObject.NOTHING : object(offset);
    }

    /** Returns the offsets of the elements of a list, whose length the caller has checked. */
    long[] elements(RObject list) throws IOException {
        if (list.type() != RType.LIST || !(list.form() instanceof RObject.Stored stored)) {
            throw new Damage("a table is no list");
        }
        long[] offsets = new long[(int) list.length()];
        in.seek(stored.offset());
        for (int i = 0; i < offsets.length; i++) {
            offsets[i] = in.position();
            items.skip();
        }
        return offsets;
    }

    /** Returns the offsets of the values in a chain of pairs, by their undecoded names. */
    Map<String, Long> pairs(long offset) throws IOException {
        Map<String, Long> values = new LinkedHashMap<>();
        in.seek(offset);
        for (int flags = in.int32(); RType.of(flags) != RType.NULL; flags = in.int32()) {
            Damage.unless(RType.of(flags) == RType.PAIR && RType.hasTag(flags), "a list of names is broken");
            if (RType.hasAttributes(flags)) {
                items.skip();
            }
            values.put(items.symbol(), in.position());
            items.skip();
        }
        return values;
    }

    private RObject object(long offset, int wrappers) throws IOException {
        in.seek(offset);
        int flags = in.int32();
        int type = RType.of(flags);
        if (type == RType.ALTREP) {
            return unfold(wrappers);
        }
        int bytesEach = switch (type) {
            case RType.LOGICALS, RType.INTEGERS, RType.STRINGS, RType.LIST -> Integer.BYTES;
            case RType.DOUBLES -> Double.BYTES;
            default -> 0;
        };
        if (bytesEach == 0) {
            return type == RType.S4 && RType.hasAttributes(flags)
                    ? new RObject(type, 0, new RObject.Stored(0), pairs(in.position()))
                    : RObject.NOTHING;
        }
        long length = items.length(bytesEach);
        RObject.Form form = new RObject.Stored(in.position());
        if (!RType.hasAttributes(flags)) {
            return new RObject(type, length, form, Map.of());
        }
        if (type == RType.STRINGS || type == RType.LIST) {
            for (long i = 0; i < length; i++) {
                items.skip();
            }
        } else {
            in.skip(length * bytesEach);
        }
        return new RObject(type, length, form, pairs(in.position()));
    }

    /** An ALTREP item is three: a chain that starts with the name of its form, a state, and the attributes. */
    private RObject unfold(int wrappers) throws IOException {
        Damage.unless(wrappers < MOST_WRAPPERS, "a vector is wrapped impossibly often");
        enterPair(in.position());
        String name = items.symbol();
        items.skip();
        long state = in.position();
        items.skip();
        Map<String, Long> attributes = pairs(in.position());
        if (name.equals("compact_intseq") || name.equals("compact_realseq")) {
            double[] terms = numbers(object(state, wrappers + 1), 3);
            Damage.unless(
                    terms[0] >= 0 && terms[0] == Math.rint(terms[0]) && Math.abs(terms[2]) == 1,
                    "a sequence has an impossible length or step");
            int type = name.equals("compact_intseq") ? RType.INTEGERS : RType.DOUBLES;
            return new RObject(type, (long) terms[0], new RObject.Sequence(terms[1], terms[2]), attributes);
        }
        if (name.matches("arrow::array_(int|dbl|string|large_string)_vector|arrow::array_factor")) {
            // The package arrow saves the plain vector as the state.
            RObject plain = object(state, wrappers + 1);
            plain.attributes().forEach(attributes::putIfAbsent);
            return new RObject(plain.type(), plain.length(), plain.form(), attributes);
        }
        if (!name.matches("deferred_string|wrap_(logical|integer|real|complex|raw|string|list)")) {
            return new RObject(RType.ALTREP, 0, new RObject.Unknown(name), attributes);
        }
        long first = enterPair(state);
        items.skip();
        long second = in.position();
        RObject inner = object(first, wrappers + 1);
        if (name.startsWith("wrap_") || inner.form() instanceof RObject.Unknown) {
            return new RObject(inner.type(), inner.length(), inner.form(), attributes);
        }
        Damage.unless(inner.holdsNumbers(), "text is to be made from something other than numbers");
        int penalty = (int) numbers(object(second, wrappers + 1), 1)[0];
        return new RObject(RType.STRINGS, inner.length(), new RObject.Spelled(inner, penalty), attributes);
    }

    /** Moves to the first value of a bare pair, and returns its offset. */
    private long enterPair(long offset) throws IOException {
        in.seek(offset);
        int flags = in.int32();
        Damage.unless(
                RType.of(flags) == RType.PAIR && !RType.hasTag(flags) && !RType.hasAttributes(flags),
                "a vector has an impossible description");
        return in.position();
    }

    /** Returns the elements of a short vector of numbers, whose length is known. */
    double[] numbers(RObject vector, int length) throws IOException {
        Damage.unless(vector.holdsNumbers() && vector.length() == length, "a vector has an impossible description");
        double[] numbers = new double[length];
        for (int i = 0; i < length; i++) {
            numbers[i] = number(vector, i);
        }
        return numbers;
    }

    /** Returns an element of a vector that holds numbers, with NaN for NA. */
    double number(RObject vector, long index) throws IOException {
        if (vector.form() instanceof RObject.Sequence sequence) {
            return sequence.first() + (double) index * sequence.step();
        }
        long offset = ((RObject.Stored) vector.form()).offset();
        if (vector.type() == RType.DOUBLES) {
            in.seek(offset + index * Double.BYTES);
            return in.float64();
        }
        in.seek(offset + index * Integer.BYTES);
        int value = in.int32();
        return value == Integer.MIN_VALUE ? Double.NaN : value;
    }
}
