package org.cacekit.io.internal.stata;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.cacekit.io.internal.binary.Cursor;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.StringDecoder;

/** Reads the last section of a .dta file: named sets of labels for integers. */
final class ValueLabels {
    private static final int PADDING_BYTES = 3;

    private ValueLabels() {}

    /** Returns the wanted sets by name. All are checked, since a wrong count of observations shows here. */
    static Map<String, Map<Integer, String>> read(
            DtaSections sections, Set<String> wanted, StringDecoder decoder, Reading reading) throws IOException {
        Cursor in = sections.in();
        Release release = sections.release();
        Map<String, Map<Integer, String>> sets = new HashMap<>();
        sections.expect("<value_labels>");
        while (release.isTagged() ? in.skipIf("<lbl>") : in.remaining() > 0) {
            long length = in.unsigned(4);
            String name = StringDecoder.untilZero(in.raw(release.nameBytes()));
            in.skip(PADDING_BYTES);
            in.require(length, 1);
            long end = in.position() + length;
            long count = in.unsigned(4);
            long textBytes = in.unsigned(4);
            Damage.unless(8 + 8 * count + textBytes <= length, "what follows its observations is no set of labels");
            if (!name.isEmpty() && wanted.contains(name)) {
                sets.put(name, readSet(sections, count, textBytes, decoder, reading));
            }
            in.seek(end);
            sections.expect("</lbl>");
        }
        sections.expect("</value_labels></stata_dta>");
        return sets;
    }

    private static Map<Integer, String> readSet(
            DtaSections sections, long count, long textBytes, StringDecoder decoder, Reading reading)
            throws IOException {
        Cursor in = sections.in();
        ByteBuffer starts = ByteBuffer.wrap(in.bytes(4 * count)).order(in.order());
        ByteBuffer codes = ByteBuffer.wrap(in.bytes(4 * count)).order(in.order());
        String text = in.raw(textBytes);
        Map<Integer, String> labels = new HashMap<>();
        long unpacked = 0;
        while (starts.hasRemaining()) {
            int start = starts.getInt();
            int code = codes.getInt();
            Damage.unless(start >= 0 && start < text.length(), "a value label lies outside its set");
            int end = text.indexOf(0, start);
            String label = text.substring(start, end < 0 ? text.length() : end);
            unpacked += label.length(); // Labels may overlap, so the file's size is no bound on theirs.
            reading.requireUnpacked(unpacked);
            labels.put(code, decoder.label(label));
        }
        return labels;
    }
}
