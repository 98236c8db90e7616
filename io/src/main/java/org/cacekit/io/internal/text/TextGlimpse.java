package org.cacekit.io.internal.text;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import org.cacekit.common.Glimpse;

/** Takes a {@link Glimpse} from a few places in a text file. It hashes the bytes of each field, and parses nothing. */
final class TextGlimpse {
    private static final int SMALL_BYTES = 1 << 16;
    private static final int RUN_BYTES = 1 << 18;
    private static final long PRIME = 0x100000001B3L;
    private static final long NA = 'N' * PRIME + 'A';

    private final Layout layout;
    private final Window window = new Window();
    private final List<long[]> rows = new ArrayList<>();

    /** For each field, whether some row has a number with a fraction. */
    private final boolean[] fractions;

    TextGlimpse(Text text, FileChannel file, Layout layout) throws IOException {
        this.layout = layout;
        fractions = new boolean[layout.width()];
        long size = text.end() - layout.start();
        int runs = size > SMALL_BYTES ? Glimpse.RUNS : 1;
        for (int run = 0; run < runs; run++) {
            window.load(file, layout.start() + run * (size / runs), (int) Math.min(size / runs, RUN_BYTES));
            int at = run == 0 ? 0 : window.lineEnd(0) + 1;
            for (int count = 0; at < window.limit && count < Glimpse.ROWS / runs; count++) {
                at = scan(at, runs == 1);
            }
        }
    }

    /** Returns the names of those of some other fields within which the fields of the assignment do not vary. */
    List<String> find(int[] assignment, List<Integer> others) {
        List<long[]> arms = new ArrayList<>();
        for (int field : assignment) {
            arms.add(keys(field));
        }
        Glimpse glimpse = new Glimpse(arms);
        for (int field : others) {
            if (!fractions[field]) {
                glimpse.offer(layout.names().get(field), keys(field));
            }
        }
        return glimpse.found();
    }

    private long[] keys(int field) {
        long[] keys = new long[rows.size()];
        for (int i = 0; i < keys.length; i++) {
            long key = rows.get(i)[field];
            keys[i] = key == NA || key == '.' ? Glimpse.MISSING : key;
        }
        return keys;
    }

    /** Keeps a line if it is a whole row, and returns the start of the next. */
    private int scan(int start, boolean endsFile) {
        byte[] bytes = window.bytes;
        long[] keys = new long[layout.width()];
        int field = 0;
        int from = start;
        boolean quoted = false;
        int at = start;
        for (; !Window.isBreak(bytes[at]) && field < keys.length; at++) {
            if (bytes[at] == RowScanner.QUOTE) {
                quoted = !quoted;
            } else if (bytes[at] == layout.delimiter() && !quoted) {
                fractions[field] = fractions[field] || isFraction(from, at);
                field++;
                from = at + 1;
            } else if (bytes[at] != ' ') {
                keys[field] = keys[field] * PRIME + bytes[at];
            }
        }
        if (field == keys.length - 1 && !quoted && (at < window.limit || endsFile)) {
            fractions[field] = fractions[field] || isFraction(from, at);
            rows.add(keys);
        }
        return window.afterBreak(window.lineEnd(at));
    }

    private boolean isFraction(int from, int to) {
        int marks = 0;
        boolean fraction = false;
        for (int at = from; at < to; at++) {
            byte b = window.bytes[at];
            if (b == '.' || b == ',') {
                marks++;
            } else if (b > '0' && b <= '9') {
                fraction |= marks > 0;
            } else if (b != '0' && (b != '-' || at > from)) {
                return false;
            }
        }
        return fraction && marks == 1;
    }
}
