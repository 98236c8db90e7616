package org.cacekit.io.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cacekit.api.data.AsWritten;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.TextColumn;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;

/** The warnings that a column which tells people's groups or arms apart may have lost some of its values. */
public final class LostIds {

    /** Beyond this, four bytes cannot hold every whole number. */
    public static final double EXACT_IN_FOUR_BYTES = 0x1p24;

    private LostIds() {}

    /** Returns the warning about ids that are too long for the bytes in which they were stored. */
    public static Warning rounded(String column, double largest) {
        return new Warning(
                "rounded-identifiers",
                "Column " + Names.quote(column) + " has ids as large as " + Names.number(largest)
                        + ", but stores them in too few bytes to keep all their digits, so different ones may have become one."
                        + " Make the ids again from their source, as long integers, doubles or text.");
    }

    /** Returns the warning that --na has made some of an id or of the assignment missing. */
    private static Warning warning(String column, Collection<String> codes, long rows) {
        List<String> sorted = codes.stream().sorted().toList();
        return new Warning(
                "na-in-design",
                "--na holds for every column, so " + Names.list(sorted) + " is missing in " + Names.quote(column)
                        + " too, in " + Names.rows(rows)
                        + ". If that is a real value there, use --na-in COLUMN=VALUE for the"
                        + " columns that you mean. If not, confirm it with " + MissingCodes.option(column, sorted)
                        + ".");
    }

    /** Returns that warning about a whole column, if it needs it. */
    static Optional<Warning> blanked(Column column, Overrides options) {
        TextColumn cells = column.asWritten().map(AsWritten::cells).orElse(null);
        if (cells == null || options.missingTokens().isEmpty()) {
            return Optional.empty();
        }
        Map<String, Long> counts = IntStream.range(0, column.size())
                .filter(row -> column.isMissing(row) && !cells.isMissing(row))
                .mapToObj(cells::text)
                .collect(Collectors.groupingBy(code -> code, Collectors.counting()));
        return blanked(column.name(), counts, options);
    }

    /** Returns that warning if it is needed, given the number of missing rows that have each code. */
    public static Optional<Warning> blanked(String column, Map<String, Long> rowsByCode, Overrides options) {
        Map<String, Long> counts = new HashMap<>(rowsByCode);
        Spelling general = Spelling.unconfirmed(options, column);
        double[] numbers = general.codes(ColumnUse.NUMBER, '.');
        counts.keySet()
                .removeIf(code -> !general.isDeclaredMissing(code)
                        && NumberTyping.codeOf(Spelling.plainValue(code), numbers) < 0);
        long rows = counts.values().stream().mapToLong(Long::longValue).sum();
        return rows == 0 ? Optional.empty() : Optional.of(warning(column, counts.keySet(), rows));
    }
}
