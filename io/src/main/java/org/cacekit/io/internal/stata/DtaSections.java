package org.cacekit.io.internal.stata;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.cacekit.io.internal.binary.Cursor;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.StringDecoder;

/** Steps over the tags of a .dta file, which the formats before 117 do not have. */
record DtaSections(Cursor in, Release release) {
    /** Moves past the given tags, or fails if something else stands there. */
    void expect(String tags) throws IOException {
        if (release.isTagged() && !in.skipIf(tags)) {
            in.require(tags.length(), 1);
            throw new Damage("it lacks " + tags + " at byte " + in.position());
        }
    }

    /** Reads a section of zero-terminated texts that each take the same room. */
    List<String> texts(String tag, int count, int bytesEach) throws IOException {
        expect("<" + tag + ">");
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            texts.add(StringDecoder.untilZero(in.raw(bytesEach)));
        }
        expect("</" + tag + ">");
        return texts;
    }

    void skip(String tag, long bytes) throws IOException {
        expect("<" + tag + ">");
        in.skip(bytes);
        expect("</" + tag + ">");
    }
}
