package org.cacekit.io.internal.text;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.internal.Headers;
import org.cacekit.io.internal.Limits;
import org.jspecify.annotations.Nullable;

/** Works out the delimiter and the header from the start of a file. */
final class LayoutFinder {
    /** Of two that fit equally well the earlier wins, since commas also turn up in names and numbers. */
    private static final String DELIMITERS = "\t;|,";

    /** A tidy file shows its layout in a few rows. Any other gets room for a preamble. */
    private static final int FIRST_BYTES = 1 << 11;

    private static final int PREAMBLE_BYTES = 1 << 15;
    private static final int ENOUGH_ROWS = 10;

    private final Text text;
    private final ReadOptions options;
    private final Collection<String> wanted;
    private final Window window = new Window();
    private boolean whole;
    private int start;
    private long line;

    private LayoutFinder(Text text, ReadOptions options, Collection<String> wanted) {
        this.text = text;
        this.options = options;
        this.wanted = wanted;
    }

    static Layout find(Text text, FileChannel file, ReadOptions options, Collection<String> wanted) throws IOException {
        return new LayoutFinder(text, options, wanted).find(file);
    }

    private Layout find(FileChannel file) throws IOException {
        long available = text.end() - text.start();
        for (int size = FIRST_BYTES; ; size = Math.min(4 * size, Limits.ROW_BYTES)) {
            whole = available <= size;
            window.load(file, text.start(), (int) Math.min(size, available));
            Sample sample = bestSample();
            boolean settled = sample.body().size() >= ENOUGH_ROWS && (size >= PREAMBLE_BYTES || isPerfect(sample));
            if (settled || whole || size == Limits.ROW_BYTES) {
                return layout(sample);
            }
        }
    }

    private Sample bestSample() {
        start = 0;
        line = 1;
        Optional<Character> declared = declaredDelimiter();
        while (start < window.limit && line < options.headerLine().orElse(0)) {
            skipLine();
        }
        Optional<Character> known = options.delimiter().isPresent() ? options.delimiter() : declared;
        if (known.isPresent()) {
            return sample(known.get());
        }
        String raw = window.raw(0, window.limit);
        Sample best = null;
        char absent = 0;
        for (int i = 0; i < DELIMITERS.length(); i++) {
            char delimiter = DELIMITERS.charAt(i);
            if (raw.indexOf(delimiter) < 0) {
                absent = delimiter;
            } else {
                best = better(best, sample(delimiter));
            }
        }
        // A delimiter that never occurs stands for a file of one column.
        return best == null || (absent != 0 && best.header() >= 0 && !isPerfect(best))
                ? better(best, sample(absent))
                : best;
    }

    private boolean isPerfect(Sample sample) {
        return sample.header() == 0
                && sample.evenness() == 100
                && !wanted.isEmpty()
                && sample.matches() == wanted.size();
    }

    private static Sample better(@Nullable Sample best, Sample next) {
        return best == null || next.beats(best) ? next : best;
    }

    private Sample sample(char delimiter) {
        return Sample.of(
                window, start, line, whole, delimiter, options.headerLine().isPresent(), wanted);
    }

    /** Reads and skips the first line if it is Excel's "sep=;". */
    private Optional<Character> declaredDelimiter() {
        String first = window.raw(0, window.lineEnd(0)).replace("\"", "");
        if (first.length() < 5 || !first.regionMatches(true, 0, "sep=", 0, 4)) {
            return Optional.empty();
        }
        char delimiter = first.charAt(4);
        if ((DELIMITERS + ":^~").indexOf(delimiter) < 0
                || !first.substring(4).replace(delimiter, ' ').isBlank()) {
            return Optional.empty();
        }
        skipLine();
        return Optional.of(delimiter);
    }

    private void skipLine() {
        start = window.afterBreak(window.lineEnd(start));
        line++;
    }

    private Layout layout(Sample sample) {
        int given = options.headerLine().orElse(0);
        if (given > 0 && (sample.header() < 0 || sample.headerRow().line() != given)) {
            throw new OptionException("--header-line is " + given + ", but that line of " + text.name()
                    + " has no column names. Count lines from 1, empty ones included.");
        }
        if (sample.header() < 0) {
            throw new DataException(text.name()
                    + (whole ? " has only empty lines." : " has no complete row in its first 16 MB.")
                    + " Check the step that wrote it.");
        }
        Sample.Row header = sample.headerRow();
        if (!header.sound()) {
            throw text.refuse(
                    header.line(),
                    "the quotes in the header do not pair up, or it is not text. Correct it, or set --delimiter or"
                            + " --header-line.");
        }
        Limits.columns(header.cells().size(), text.name());
        int width = width(sample);
        List<String> names = Headers.names(
                header.cells().subList(0, Math.min(width, header.cells().size())));
        return new Layout(
                sample.delimiter(),
                names,
                header.line(),
                width,
                sample.header() > 0,
                Math.min(text.end(), text.start() + header.end()),
                header.nextLine());
    }

    /** Some programs end every row but the header with a delimiter, and some only the header. */
    private static int width(Sample sample) {
        List<String> header = sample.headerRow().cells();
        int width = sample.body().isEmpty()
                ? header.size()
                : sample.body().get(0).cells().size();
        if (Math.abs(width - header.size()) != 1) {
            return header.size();
        }
        for (Sample.Row row : sample.body()) {
            List<String> longer = width > header.size() ? row.cells() : header;
            if (row.cells().size() != width || !longer.get(longer.size() - 1).isBlank()) {
                return header.size();
            }
        }
        return width;
    }
}
