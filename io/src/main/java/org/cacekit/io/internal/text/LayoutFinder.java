package org.cacekit.io.internal.text;

import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;
import org.cacekit.io.internal.Headers;
import org.cacekit.io.internal.Overrides;
import org.cacekit.io.internal.ReadLimits;
import org.cacekit.io.internal.Spelling;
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
    private final Overrides options;
    private final Collection<String> wanted;
    private final Window window = new Window();
    private boolean whole;
    private int start;
    private long line;

    private LayoutFinder(Text text, Overrides options, Collection<String> wanted) {
        this.text = text;
        this.options = options;
        this.wanted = wanted;
    }

    static Layout find(Text text, FileChannel file, Overrides options, Collection<String> wanted) {
        return new LayoutFinder(text, options, wanted).find(file);
    }

    private Layout find(FileChannel file) {
        long available = text.end() - text.start();
        for (int size = FIRST_BYTES; ; size = Math.min(4 * size, ReadLimits.ROW_BYTES)) {
            whole = available <= size;
            window.load(file, text.start(), (int) Math.min(size, available));
            FirstRows sample = bestSample();
            boolean settled = sample.body().size() >= ENOUGH_ROWS && (size >= PREAMBLE_BYTES || isPerfect(sample));
            if (settled || whole || size == ReadLimits.ROW_BYTES) {
                return layout(sample);
            }
        }
    }

    private FirstRows bestSample() {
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
        FirstRows best = null;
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
        if (best == null || (absent != 0 && best.header() >= 0 && !isPerfect(best))) {
            best = better(best, sample(absent));
        }
        // Spaces are in all kinds of text, so they count only where nothing else makes a table and they do.
        if (best.header() >= 0 && !isTable(best) && raw.indexOf(' ') >= 0) {
            FirstRows spaced = sample(' ');
            return spaced.header() >= 0 && isTable(spaced) ? better(best, spaced) : best;
        }
        return best;
    }

    private static boolean isTable(FirstRows sample) {
        return sample.headerRow().sound() && sample.headerRow().cells().size() > 1 && sample.evenness() == 100;
    }

    private boolean isPerfect(FirstRows sample) {
        return sample.header() == 0
                && sample.evenness() == 100
                && !wanted.isEmpty()
                && sample.matches() == wanted.size();
    }

    private static FirstRows better(@Nullable FirstRows best, FirstRows next) {
        return best == null || next.beats(best) ? next : best;
    }

    private FirstRows sample(char delimiter) {
        return FirstRows.of(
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

    private Layout layout(FirstRows sample) {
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
        FirstRows.Row header = sample.headerRow();
        if (!header.sound()) {
            throw text.refuse(
                    header.line(),
                    "the quotes in the header do not pair up, or it is not text. Correct it, or set --delimiter or"
                            + " --header-line.");
        }
        ReadLimits.columns(header.cells().size(), text.name());
        List<Warning> warnings = new ArrayList<>();
        if (sample.header() > 0) {
            warnings.add(Headers.skipped(text.name(), "line " + header.line()));
        }
        int width = width(sample);
        List<String> names = new ArrayList<>(Headers.names(
                header.cells().subList(0, Math.min(width, header.cells().size()))));
        if (sample.hasRowNames()) {
            width++;
            names.add(0, "");
            warnings.add(rowNames(sample));
        }
        List<FirstRows.Row> body = sample.body();
        int notes = Headers.notes(
                body.stream()
                        .takeWhile(FirstRows.Row::sound)
                        .map(FirstRows.Row::cells)
                        .toList(),
                new Spelling(options));
        if (notes > 0) {
            warnings.add(Headers.skippedNotes(
                    text.name(),
                    notes,
                    "line " + body.get(0).line(),
                    body.get(0).cells()));
        }
        FirstRows.Row last = notes == 0 ? header : body.get(notes - 1);
        return new Layout(
                sample.delimiter(),
                List.copyOf(names),
                header.line(),
                width,
                warnings,
                header.raw().stream().filter(CellDecoder::isForeign).findFirst().orElse(null),
                Math.min(text.end(), text.start() + last.end()),
                last.nextLine());
    }

    private Warning rowNames(FirstRows sample) {
        FirstRows.Row first = sample.body().get(0);
        return new Warning(
                "row-names",
                "The rows of " + text.name() + " have one field more than the header, so the first is taken for a row"
                        + " name, as R writes it: "
                        + Names.quote(sample.headerRow().cells().get(0)) + " is "
                        + Names.quote(first.cells().get(1)) + " in line " + first.line()
                        + ". If that is wrong, give every column a name.");
    }

    /** Some programs end every row but the header with a delimiter, and some only the header. */
    private static int width(FirstRows sample) {
        List<String> header = sample.headerRow().cells();
        int width = sample.body().isEmpty()
                ? header.size()
                : sample.body().get(0).cells().size();
        if (Math.abs(width - header.size()) != 1) {
            return header.size();
        }
        for (FirstRows.Row row : sample.body()) {
            List<String> longer = width > header.size() ? row.cells() : header;
            if (row.cells().size() != width || !longer.get(longer.size() - 1).isBlank()) {
                return header.size();
            }
        }
        return width;
    }
}
