package org.cacekit.io.internal.expression;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.data.AsWritten;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.TextColumn;
import org.cacekit.common.Names;
import org.cacekit.io.internal.Spelling;
import org.cacekit.io.internal.expression.Node.Literal;

/** Tells which rows of a column have one of some values. Case and spacing do not count in text and labels. */
record Membership(Scope scope) {
    /** Every whole number of smaller magnitude is a double. */
    private static final double EXACT = 0x1p53;

    /**
     * Returns 1, 0 or NaN for each row. A missing row has 1 if its code is listed.
     *
     * @param stored whether the column is the table's own, so that a number which no row has is worth a warning
     */
    double[] test(Column column, List<Literal> list, boolean stored) {
        AsWritten written = column.asWritten().orElse(null);
        List<Literal> bySpelling = written != null && spellsNumbers(written, column)
                ? list.stream().filter(Literal::spellsNumber).toList()
                : List.of();
        List<Literal> byValue =
                list.stream().filter(literal -> !bySpelling.contains(literal)).toList();
        Set<Literal> met = new HashSet<>();
        double[] found = column instanceof TextColumn text
                ? test(text, Map.of(), list, met)
                : test((NumberColumn) column, byValue, met);
        if (written != null) {
            double[] coded = test(written.cells(), written.missingCodes(), list, met);
            double[] spelled = test(written.cells(), Map.of(), bySpelling, met);
            Arrays.setAll(found, row -> (column.isMissing(row) ? coded : spelled)[row] == 1 ? 1 : found[row]);
        }
        for (Literal literal : stored || column instanceof TextColumn ? list : List.<Literal>of()) {
            scope.warnUnless(
                    met.contains(literal) ? 1 : 0,
                    "value-not-found",
                    literal,
                    1,
                    met.contains(literal) ? "" : absence(column, literal));
        }
        return found;
    }

    private static boolean spellsNumbers(AsWritten written, Column column) {
        return column instanceof NumberColumn
                && IntStream.range(0, column.size())
                        .anyMatch(row ->
                                !column.isMissing(row) && !written.cells().isMissing(row));
    }

    private static String absence(Column column, Literal literal) {
        String hint = "";
        if (Spelling.isUsualMissing(literal.text())) {
            hint = " That is read as missing, for which there is missing(x).";
        } else if (column instanceof TextColumn text && !text.levels().isEmpty()) {
            hint = " " + Names.suggest(literal.text(), text.levels());
        } else if (column instanceof NumberColumn numbers && numbers.unit() == NumberColumn.Unit.SECONDS) {
            hint = " The column has times of day, so give a range, with >= and <.";
        }
        return "no row has " + (literal.quoted() ? Names.quote(literal.text()) : literal.text()) + "." + hint;
    }

    /** Returns 1 where two columns have the same text, 0 where they differ, and NaN where either has none. */
    static double[] same(TextColumn left, TextColumn right) {
        Map<String, Integer> keys = new HashMap<>();
        int[] lefts = keys(left, keys);
        int[] rights = keys(right, keys);
        double[] out = new double[left.size()];
        for (int row = 0; row < out.length; row++) {
            boolean missing = left.isMissing(row) || right.isMissing(row);
            out[row] = missing ? Double.NaN : lefts[left.code(row)] == rights[right.code(row)] ? 1 : 0;
        }
        return out;
    }

    private static int[] keys(TextColumn column, Map<String, Integer> keys) {
        return column.levels().stream()
                .mapToInt(level -> keys.computeIfAbsent(Spelling.fold(level), text -> keys.size()))
                .toArray();
    }

    /** A level is found by its text, by its label, and by its value if it has one. */
    private double[] test(TextColumn column, Map<String, String> labels, List<Literal> list, Set<Literal> met) {
        List<String> levels = column.levels();
        Map<Object, Set<Integer>> index = new HashMap<>();
        boolean numbers = list.stream().anyMatch(literal -> !literal.quoted());
        for (int code = 0; code < levels.size(); code++) {
            String level = levels.get(code);
            Object value = numbers ? (Object) Spelling.plainValue(level) : "";
            for (Object key : List.of(Spelling.fold(level), Spelling.fold(labels.getOrDefault(level, level)), value)) {
                index.computeIfAbsent(key, first -> new TreeSet<>()).add(code);
            }
        }
        double[] listed = new double[levels.size()];
        for (Literal literal : list) {
            boolean byText = literal.quoted() || Math.abs(literal.number()) >= EXACT;
            Set<Integer> codes =
                    index.getOrDefault(byText ? Spelling.fold(literal.text()) : (Object) literal.number(), Set.of());
            for (int code : codes) {
                listed[code] = 1;
                met.add(literal);
            }
            if (codes.size() > 1) {
                scope.warn(
                        "similar-values",
                        literal,
                        "this stands for each of "
                                + Names.list(codes.stream().map(levels::get).toList()) + ".");
            }
        }
        double[] out = new double[column.size()];
        for (int row = 0; row < out.length; row++) {
            out[row] = column.isMissing(row) ? Double.NaN : listed[column.code(row)];
        }
        return out;
    }

    private double[] test(NumberColumn column, List<Literal> list, Set<Literal> met) {
        DoubleUnaryOperator key = column.isSinglePrecision() ? Numbers::atSinglePrecision : value -> value;
        Map<Literal, double[]> meant = new HashMap<>();
        for (Literal literal : list) {
            meant.put(
                    literal,
                    isMissingCode(column, literal)
                            ? new double[0]
                            : codes(column, literal).map(key).toArray());
        }
        double[] codes =
                meant.values().stream().flatMapToDouble(Arrays::stream).sorted().toArray();
        boolean[] seen = new boolean[codes.length];
        double[] out = Numbers.of(column).onClock().values;
        for (int row = 0; row < out.length; row++) {
            int at = Arrays.binarySearch(codes, key.applyAsDouble(out[row]) + 0.0);
            if (at >= 0) {
                seen[at] = true;
            }
            out[row] = Double.isNaN(out[row]) ? Double.NaN : at >= 0 ? 1 : 0;
        }
        meant.forEach((literal, own) -> {
            if (Arrays.stream(own).anyMatch(code -> seen[Arrays.binarySearch(codes, code)])) {
                met.add(literal);
            }
        });
        return out;
    }

    /** Tells whether text is a missing value's code or label, and nothing else. */
    private static boolean isMissingCode(NumberColumn column, Literal literal) {
        Predicate<String> same = text -> Spelling.fold(text).equals(Spelling.fold(literal.text()));
        Stream<String> known = column.asWritten().stream()
                .flatMap(written -> Stream.of(
                        written.cells().levels(),
                        written.missingCodes().keySet(),
                        written.missingCodes().values()))
                .flatMap(Collection::stream);
        return literal.quoted()
                && !literal.spellsNumber()
                && column.labels().values().stream().noneMatch(same)
                && (Spelling.isExtended(literal.text()) || known.anyMatch(same));
    }

    /** A number is a code. R's factors of 0 and 1 are saved with the codes 1 and 2, and there that is seldom meant. */
    void warnIfLabelToo(NumberColumn column, Literal literal) {
        if (!literal.quoted()
                && column.labels().entrySet().stream()
                        .anyMatch(label -> label.getKey() != literal.number()
                                && label.getValue().strip().equals(literal.text()))) {
            scope.warn(
                    "code-or-label",
                    literal,
                    literal.text()
                            + " is taken for a code, but is also another code's label. If you mean the label, write "
                            + Names.quote(literal.text()) + " with its quotes.");
        }
    }

    /** Returns the numbers that a literal stands for in a column: those with that label, or else its own value. */
    DoubleStream codes(NumberColumn column, Literal literal) {
        Map<Double, String> labels = new TreeMap<>(column.labels());
        String wanted = Spelling.fold(literal.text());
        double[] labelled = labels.entrySet().stream()
                .filter(label ->
                        literal.quoted() && Spelling.fold(label.getValue()).equals(wanted))
                .mapToDouble(label -> label.getKey() + 0.0)
                .toArray();
        if (labelled.length > 0) {
            return Arrays.stream(labelled);
        }
        warnIfLabelToo(column, literal);
        Numbers own = literal.quoted()
                ? onClockOf(column, Numbers.read(List.of(literal.text()))).in(column.unit())
                : Numbers.constant(literal.number(), NumberColumn.Unit.NONE, 1);
        if (Double.isNaN(own.values[0])) {
            String problem = column.unit() != NumberColumn.Unit.NONE
                    ? " is not a date such as '2021-05-19'."
                    : labels.isEmpty()
                            ? " is compared with numbers, which have no labels. Give a number."
                            : " is none of the column's labels. " + Names.suggest(literal.text(), labels.values());
            throw scope.refuse(literal, Names.quote(literal.text()) + problem);
        }
        new Arithmetic(scope).requireAlike(literal, own.areDates(), column.unit() != NumberColumn.Unit.NONE);
        return Arrays.stream(own.values);
    }

    /** A date that names its own zone is a moment, which the column's clock may show otherwise. */
    private static Numbers onClockOf(NumberColumn column, Numbers date) {
        return date.zone == null
                ? date
                : new Numbers(date.values, date.unit, column.zone().orElse(null), false).onClock();
    }
}
