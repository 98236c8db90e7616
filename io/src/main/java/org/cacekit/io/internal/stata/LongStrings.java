package org.cacekit.io.internal.stata;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.cacekit.io.internal.binary.Cursor;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.StringDecoder;
import org.jspecify.annotations.Nullable;

/** The strL values of a .dta file, which stand after the observations. An observation holds only a reference. */
final class LongStrings {
    private static final int BINARY = 129;
    private static final int TEXT = 130;

    private final Reading reading;
    private final Cursor in;
    private final Map<Key, Long> offsets = new HashMap<>();
    private int variableBytes;

    /** R's haven lays out the references of format 119 like those of 118. The first one in a file shows which it is. */
    private boolean layoutKnown;

    /**
     * Walks the section, which must come next.
     *
     * @param needed whether any value will be asked for
     */
    LongStrings(DtaSections sections, Reading reading, boolean needed) throws IOException {
        this.reading = reading;
        Release release = sections.release();
        variableBytes = release.referenceVariableBytes();
        layoutKnown = release.number() != 119;
        in = sections.in();
        sections.expect("<strls>");
        while (release.isTagged() && in.skipIf("GSO")) {
            Key key = new Key(in.unsigned(4), in.unsigned(release.observationCountBytes()));
            if (needed) {
                Damage.unless(offsets.put(key, in.position()) == null, "two long strings have one number");
            }
            long type = in.unsigned(1);
            Damage.unless(type == BINARY || type == TEXT, "a long string has an unknown type");
            in.skip(in.unsigned(4));
        }
        sections.expect("</strls>");
    }

    /** Reads a reference from another cursor, and returns the undecoded text, or null if the value is binary. */
    @Nullable
    String follow(Cursor observation) throws IOException {
        long start = observation.position();
        Key key = readKey(observation);
        if (key.variable() == 0 && key.observation() == 0) {
            return "";
        }
        if (!layoutKnown && !offsets.containsKey(key)) {
            variableBytes = new Release(118).referenceVariableBytes();
            observation.seek(start);
            key = readKey(observation);
        }
        layoutKnown = true;
        Long offset = offsets.get(key);
        if (offset == null) {
            throw new Damage("it refers to a long string that it does not hold");
        }
        in.seek(offset);
        boolean text = in.unsigned(1) == TEXT;
        long length = in.unsigned(4);
        reading.requireValueLength(length);
        String raw = in.raw(length);
        // Some writers mark all their strings as binary, so only a zero inside one shows that it is no text.
        return text || StringDecoder.unpadded(raw).indexOf(0) < 0 ? StringDecoder.untilZero(raw) : null;
    }

    private Key readKey(Cursor observation) throws IOException {
        return new Key(observation.unsigned(variableBytes), observation.unsigned(8 - variableBytes));
    }

    private record Key(long variable, long observation) {}
}
