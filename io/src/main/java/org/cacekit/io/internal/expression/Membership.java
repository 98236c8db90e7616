package org.cacekit.io.internal.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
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

    /** Returns 1, 0 or NaN for each row. */
    double[] test(Column column, List<Literal> list) {
        return column instanceof TextColumn text ? test(text, list) : test((NumberColumn) column, list);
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

    private double[] test(TextColumn column, List<Literal> list) {
        List<String> levels = column.levels();
        // A level is found by its text, and by its value if it has one.
        Map<Object, List<Integer>> index = new HashMap<>();
        boolean numbers = list.stream().anyMatch(literal -> !literal.quoted());
        for (int code = 0; code < levels.size(); code++) {
            String level = levels.get(code);
            index.computeIfAbsent(Spelling.fold(level), key -> new ArrayList<>())
                    .add(code);
            if (numbers) {
                index.computeIfAbsent(Spelling.plainValue(level), key -> new ArrayList<>())
                        .add(code);
            }
        }
        double[] listed = new double[levels.size()];
        for (Literal literal : list) {
            boolean byText = literal.quoted() || Math.abs(literal.number()) >= EXACT;
            List<Integer> codes =
                    index.getOrDefault(byText ? Spelling.fold(literal.text()) : (Object) literal.number(), List.of());
            codes.forEach(code -> listed[code] = 1);
            if (codes.isEmpty() && !levels.isEmpty()) {
                scope.warn(
                        "value-not-found",
                        literal,
                        "no row has " + Names.quote(literal.text()) + ". " + Names.suggest(literal.text(), levels));
            } else if (codes.size() > 1) {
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

    private double[] test(NumberColumn column, List<Literal> list) {
        double[] codes = list.stream()
                .flatMapToDouble(literal -> codes(column, literal))
                .sorted()
                .toArray();
        double[] out = new double[column.size()];
        for (int row = 0; row < out.length; row++) {
            double value = column.get(row) + 0.0;
            out[row] = Double.isNaN(value) ? Double.NaN : Arrays.binarySearch(codes, value) >= 0 ? 1 : 0;
        }
        return out;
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
                ? Numbers.read(List.of(literal.text())).in(column.unit())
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
}
