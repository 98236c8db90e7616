package org.cacekit.io.internal.rdata;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.cacekit.io.internal.ReadLimits;
import org.cacekit.io.internal.binary.Cursor;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.StringDecoder;

/** Reads character vectors. NA comes as the empty string. */
final class RStrings {
    private static final int MARKED_LATIN_1 = 1 << 14;
    private static final int MARKED_UTF_8 = 1 << 15;
    private static final MathContext R_DIGITS = new MathContext(15, RoundingMode.HALF_EVEN);

    private final RFile file;
    private final Reading reading;
    private final StringDecoder decoder;

    RStrings(RFile file, Reading reading) {
        this.file = file;
        this.reading = reading;
        decoder = new StringDecoder(reading, file.encoding());
    }

    StringDecoder decoder() {
        return decoder;
    }

    /** Passes on so many values, from a position. */
    void values(RObject vector, long from, long count, Consumer<String> to) throws IOException {
        read(vector, from, count, decoder::value, to);
    }

    /** Returns a short vector, such as the names of columns, or an empty list if it holds no text. */
    List<String> list(RObject vector, UnaryOperator<String> decoding) throws IOException {
        List<String> texts = new ArrayList<>();
        if (vector.holdsTexts()) {
            read(vector, 0, shortLength(vector), decoding, texts::add);
        }
        return texts;
    }

    /** Returns the length of a vector that describes data, and refuses one that is too long for that. */
    long shortLength(RObject vector) {
        return ReadLimits.require(
                vector.length(),
                ReadLimits.COLUMNS,
                "names or labels",
                reading.source().name());
    }

    /** Returns the names in an attribute, such as "class". */
    List<String> names(RObject object, String attribute) throws IOException {
        return list(file.attribute(object, attribute), decoder::name);
    }

    /** Returns an object's classes, with those that an S4 class extends. */
    List<String> classes(RObject object) throws IOException {
        List<String> classes = names(object, "class");
        classes.addAll(names(object, ".S3Class"));
        return classes;
    }

    /** A string may be marked with its own encoding. Only the others are in that of the file. */
    private void read(RObject vector, long from, long count, UnaryOperator<String> decoding, Consumer<String> to)
            throws IOException {
        if (vector.form() instanceof RObject.Spelled spelled) {
            for (long i = from; i < from + count; i++) {
                to.accept(spell(file.number(spelled.numbers(), i), spelled));
            }
            return;
        }
        Cursor in = file.cursor();
        in.seek(((RObject.Stored) vector.form()).offset());
        for (long i = 0; i < from + count; i++) {
            int flags = in.int32();
            Damage.unless(RType.of(flags) == RType.STRING && !RType.hasAttributes(flags), "a text is no string");
            int length = Math.max(0, in.int32());
            if (i < from) {
                in.skip(length);
                continue;
            }
            reading.requireValueLength(length);
            String raw = in.raw(length);
            String marked = (flags & MARKED_UTF_8) != 0
                    ? decoder.unicode(raw)
                    : (flags & MARKED_LATIN_1) != 0 ? StringDecoder.western(raw) : null;
            to.accept(marked != null ? marked : decoding.apply(raw));
        }
    }

    /** As as.character does: up to 15 digits, and an exponent only for a double that it makes shorter. */
    private static String spell(double value, RObject.Spelled form) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "" : value > 0 ? "Inf" : "-Inf";
        }
        if (form.numbers().type() != RType.DOUBLES) {
            return Long.toString((long) value);
        }
        BigDecimal exact = new BigDecimal(value);
        BigDecimal rounded = exact.round(R_DIGITS).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        String fixed = exact.setScale(Math.max(0, rounded.scale()), RoundingMode.HALF_EVEN)
                .toPlainString();
        String scientific = rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString()
                + String.format(Locale.ROOT, "e%+03d", exponent);
        return fixed.length() <= (long) scientific.length() + form.penalty() ? fixed : scientific;
    }
}
