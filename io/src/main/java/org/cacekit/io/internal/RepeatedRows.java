package org.cacekit.io.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cacekit.api.CacekitException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.data.TextColumn;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Indices;
import org.cacekit.common.Names;

/**
 * Warns where an analysis would count people more than once. Values cannot tell a person's waves from a household's
 * members, so the ids are known by their names.
 */
public final class RepeatedRows {
    private static final String ID = "[ _.-]?(id|no|nr|num|number|code|key|name)?";
    private static final Pattern PERSON = Pattern.compile("(?i)(p|u|case|record|study|unique)?[ _.-]?id|"
            + "(person|individual|pupil|student|child|patient|participant|subject|respondent|member|user|customer)"
            + ID);
    private static final Pattern SITE = Pattern.compile("(?i)(site|school|class|classroom|village|district|region|"
            + "clinic|hospital|cent(er|re)|household|hh|family|cluster|block|community|store)" + ID);
    private static final Pattern WAVE = Pattern.compile(
            "(?i)(survey[ _.-]?)?(wave|round|time|timepoint|visit|period|occasion|phase|year|month|week|post|follow.?up)"
                    + ID);

    /** Beyond this, a second pass for ids that the analysis does not need would be felt. */
    private static final int MOST_ROWS = 200_000;

    private static final int FEWEST_REPEATS = 10;
    private static final int FEWEST_IDS = 5;
    private static final int MOST_WAVES = 12;

    /** So many different rows all occur an even number of times by chance less than once in a million. */
    private static final int PROBES = 20;

    private final Table table;
    private final Column assignment;

    /** Takes the prepared table of an analysis, and its assignment. */
    public RepeatedRows(Table table, Column assignment) {
        this.table = table;
        this.assignment = assignment;
    }

    /**
     * Returns the warning, if one is needed.
     *
     * @param source where the ids are
     * @param read the table as it came from there, before any filter
     */
    public Optional<Warning> warning(DataSource source, Table read, Overrides options) {
        boolean ownRows = read.rows() > 0 && read.origin().inputRow(read.rows() - 1) == read.rows() - 1;
        List<Column> ids = ownRows && read.rows() <= MOST_ROWS ? ids(source, read.rows(), options) : List.of();
        return named(ids, PERSON).stream()
                .flatMap(person -> people(person, named(ids, SITE), named(ids, WAVE)).stream())
                .findFirst()
                .or(this::copies);
    }

    /** Reads the columns that are named like ids or waves, in the rows that the filters have kept. */
    private List<Column> ids(DataSource source, int rows, Overrides options) {
        try {
            Map<String, ColumnUse> uses = new LinkedHashMap<>();
            source.header(Set.copyOf(table.names()), options).stream()
                    .filter(name -> is(name, PERSON) || is(name, SITE) || is(name, WAVE))
                    .forEach(name -> uses.put(name, ColumnUse.IDENTIFIER));
            if (uses.keySet().stream().noneMatch(name -> is(name, PERSON))) {
                return List.of();
            }
            int[] kept = IntStream.range(0, table.rows())
                    .map(table.origin()::inputRow)
                    .toArray();
            return source.read(uses, options).columns().stream()
                    .filter(column -> column.size() == rows)
                    .map(column -> column.pick(kept))
                    .toList();
        } catch (CacekitException inAnUnusedColumn) {
            return List.of();
        }
    }

    private Optional<Warning> people(Column person, List<Column> sites, List<Column> waves) {
        List<Column> key = new ArrayList<>(List.of(person));
        if (count(key) < FEWEST_IDS || repeats(key) < FEWEST_REPEATS) {
            return Optional.empty();
        }
        // Ids may restart in each site, so any site that tells more people apart is part of the id.
        for (Column site : sites.stream()
                .sorted(Comparator.comparingInt((Column each) -> count(List.of(each)))
                        .reversed())
                .toList()) {
            if (count(plus(key, site)) > count(key)) {
                key.add(0, site);
            }
        }
        int people = count(key);
        int repeats = repeats(key);
        if (repeats < FEWEST_REPEATS || repeats > (MOST_WAVES - 1) * people || count(plus(key, assignment)) > people) {
            return Optional.empty();
        }
        String id = key.stream().map(column -> Quoting.name(column.name())).collect(Collectors.joining(":"));
        String remedy = waves.stream()
                .filter(wave -> !wave.hasMissing() && repeats(plus(key, wave)) <= repeats / 10)
                .findFirst()
                .map(wave -> Names.quote(wave.name())
                        + " tells a person's rows apart, so keep one of its values, as in --where "
                        + Quoting.argument(Quoting.name(wave.name()) + " == "
                                + (wave instanceof TextColumn ? Quoting.text(wave.text(0)) : wave.text(0))))
                .orElse("Keep one row for each, as in --where "
                        + Quoting.argument("row_number("
                                + key.stream()
                                        .map(column -> Quoting.name(column.name()))
                                        .collect(Collectors.joining(", "))
                                + ") == 1"));
        return Optional.of(new Warning(
                "repeated-people",
                Names.printable(String.format(
                        Locale.ROOT,
                        "People seem to repeat: %s have only %,d values of %s, and each row is counted as a person. %s."
                                + " To analyse all rows, --cluster must keep each person's together, as %s does, or the"
                                + " intervals are too narrow.",
                        Names.rows(people + repeats),
                        people,
                        Names.quote(id),
                        remedy,
                        id))));
    }

    /** In a file that was appended to itself, the number of copies of every row has a common divisor. */
    private Optional<Warning> copies() {
        List<Integer> probes = new ArrayList<>();
        BigInteger divisor = BigInteger.ZERO;
        for (int row = 0; row < table.rows() && probes.size() < PROBES; row += 1 + table.rows() / (10 * PROBES)) {
            int probe = row;
            if (probes.stream().noneMatch(earlier -> alike(earlier, probe))) {
                probes.add(probe);
                divisor = divisor.gcd(
                        BigInteger.valueOf(Indices.where(table.rows(), other -> alike(probe, other)).length));
                if (divisor.equals(BigInteger.ONE)) {
                    return Optional.empty();
                }
            }
        }
        return probes.size() < PROBES
                ? Optional.empty()
                : Optional.of(
                        new Warning(
                                "repeated-rows",
                                "Rows seem to repeat: in the columns in use they come in sets of " + divisor
                                        + " that are alike,"
                                        + " as when a file is appended to itself. Each is counted as a person, so remove any copies."));
    }

    private boolean alike(int first, int second) {
        for (Column column : table.columns()) {
            boolean differ = column instanceof NumberColumn numbers
                    ? Double.compare(numbers.get(first), numbers.get(second)) != 0
                    : !column.text(first).equals(column.text(second));
            if (differ) {
                return false;
            }
        }
        return true;
    }

    private int count(List<Column> key) {
        return RowGroups.of(key, table.rows()).count();
    }

    /** Returns the number of rows whose key an earlier row has. */
    private int repeats(List<Column> key) {
        RowGroups groups = RowGroups.of(key, table.rows());
        return Indices.where(table.rows(), row -> groups.of(row) != RowGroups.NONE).length - groups.count();
    }

    private static List<Column> named(List<Column> columns, Pattern names) {
        return columns.stream().filter(column -> is(column.name(), names)).toList();
    }

    private static boolean is(String name, Pattern names) {
        return names.matcher(name.strip()).matches();
    }

    private static List<Column> plus(List<Column> key, Column last) {
        List<Column> longer = new ArrayList<>(key);
        longer.add(last);
        return longer;
    }
}
