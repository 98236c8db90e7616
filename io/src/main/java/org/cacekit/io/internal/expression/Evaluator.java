package org.cacekit.io.internal.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.NumberColumn.Unit;
import org.cacekit.api.data.TextColumn;
import org.cacekit.common.Names;
import org.cacekit.common.Vectors;
import org.cacekit.common.Workers;
import org.cacekit.io.internal.ColumnCopies;
import org.cacekit.io.internal.RowGroups;
import org.cacekit.io.internal.expression.Node.Call;
import org.cacekit.io.internal.expression.Node.Literal;
import org.cacekit.io.internal.expression.Node.Reference;

/**
 * Works out an expression a column at a time. Each method is told which rows are needed, so that a branch which a row
 * does not take cannot fail for it; the other rows of its result hold anything.
 */
final class Evaluator {
    private final Scope scope;
    private final Arithmetic arithmetic;
    private final Membership membership;
    private final Order order;

    /** The arguments of coalesce, whose missing values the user has provided for. */
    private final Set<Node> coalesced = new HashSet<>();

    Evaluator(Scope scope) {
        this.scope = scope;
        arithmetic = new Arithmetic(scope);
        membership = new Membership(scope);
        order = new Order(scope);
    }

    /** Returns a value that may be text or numbers, under a name. */
    Column column(Node node, boolean[] needed, String name) {
        return ColumnCopies.withLabel(value(node, needed).withName(name), "");
    }

    /** Returns 1, 0 or NaN for each row. */
    double[] truths(Node node, boolean[] needed) {
        double[] values = numbers(node, needed).values;
        for (int row = 0; row < values.length; row++) {
            if (values[row] != 0 && values[row] != 1 && needed[row] && !Double.isNaN(values[row])) {
                throw scope.refuse(
                        node,
                        row,
                        "this is " + Names.number(values[row])
                                + ", where true or false is needed. Compare it with something, as in x > 0.");
            }
        }
        return values;
    }

    private Column value(Node node, boolean[] needed) {
        if (node instanceof Reference reference) {
            return scope.column(reference);
        }
        if (isText(node)) {
            return node instanceof Literal literal ? textConstant(literal) : chooseText((Call) node, needed);
        }
        return numbers(node, needed).column();
    }

    /** A choice is text if all that it chooses among is text or NA. */
    private boolean isText(Node node) {
        if (node instanceof Call call) {
            List<Node> choices =
                    choices(call).stream().filter(choice -> !isMissing(choice)).toList();
            return !choices.isEmpty() && choices.stream().allMatch(this::isText);
        }
        return node instanceof Reference reference
                ? scope.column(reference) instanceof TextColumn
                : ((Literal) node).quoted();
    }

    private Numbers numbers(Node node, boolean[] needed) {
        Workers.stopIfInterrupted();
        if (node instanceof Literal literal) {
            Numbers one = literal.quoted() ? Numbers.read(List.of(literal.text())) : null;
            if (one != null && Double.isNaN(one.values[0])) {
                throw scope.refuse(node, "a number, or a date such as '2021-05-19', is needed here, and this is text.");
            }
            return one == null
                    ? Numbers.constant(literal.number(), Unit.NONE, scope.rows())
                    : one.with(Vectors.filled(scope.rows(), one.values[0]));
        }
        if (node instanceof Call call && !isText(call)) {
            return call.operation().isStatistic() ? statistic(call) : operate(call, needed);
        }
        return numbers(node, value(node, needed), needed);
    }

    private Numbers numbers(Node node, Column column, boolean[] needed) {
        if (!(column instanceof TextColumn text)) {
            return Numbers.of((NumberColumn) column);
        }
        Numbers levels = Numbers.read(text.levels());
        double[] values = new double[text.size()];
        for (int row = 0; row < values.length; row++) {
            values[row] = text.isMissing(row) ? Double.NaN : levels.values[text.code(row)];
            if (Double.isNaN(values[row]) && needed[row] && !text.isMissing(row)) {
                throw scope.refuse(
                        node,
                        row,
                        Names.quote(text.text(row)) + " stands where a number is needed. Compare text with == or in,"
                                + " or name it with --na if it means missing.");
            }
        }
        return levels.with(values);
    }

    /** A statistic reads every row, whichever rows need it. */
    private Numbers statistic(Call call) {
        List<Column> groups = call.arguments().stream()
                .skip(call.operation().fewest)
                .map(group -> value(group, scope.everyRow()))
                .toList();
        ColumnStatistics statistics = new ColumnStatistics(scope, call, RowGroups.of(groups, scope.rows()));
        return call.operation() == Operation.ROW_NUMBER
                ? statistics.rowNumbers()
                : statistics.of(numbers(call.argument(0), scope.everyRow()));
    }

    private Numbers operate(Call call, boolean[] needed) {
        Node first = call.argument(0);
        if (Set.of(Operation.PLUS, Operation.MINUS, Operation.NUMBER).contains(call.operation())) {
            call.arguments().forEach(scope::warnIfMidnights);
        }
        return switch (call.operation()) {
            case OR -> plain(connect(call, 1, needed));
            case AND -> plain(connect(call, 0, needed));
            case NOT -> {
                double[] values = truths(first, needed);
                Arrays.setAll(values, row -> 1 - values[row]);
                yield plain(values);
            }
            case IN -> plain(isIn(call, needed));
            case MISSING -> {
                Column column = value(first, needed);
                double[] values = new double[scope.rows()];
                Arrays.setAll(values, row -> column.isMissing(row) ? 1 : 0);
                yield plain(values);
            }
            case IF, COALESCE -> chooseNumbers(call, needed);
            case NUMBER -> plain(numbers(first, needed).values);
            case LESS, AT_MOST, MORE, AT_LEAST -> {
                Node second = call.argument(1);
                Numbers result =
                        arithmetic.apply(call, beside(second, first, needed), beside(first, second, needed), needed);
                order.warnIfOnlyMissingCodesMatch(call, result.values);
                yield result;
            }
            default -> {
                Numbers result = numbers(first, needed);
                for (Node next : rest(call)) {
                    result = arithmetic.apply(call, result, labelOrNumbers(first, next, needed), needed);
                }
                yield rest(call).isEmpty() ? arithmetic.apply(call, result, needed) : result;
            }
        };
    }

    /** Returns one side of a comparison, which beside an ordered factor is a place in its order. */
    private Numbers beside(Node other, Node node, boolean[] needed) {
        return order.places(node, other).orElseGet(() -> labelOrNumbers(other, node, needed));
    }

    /** Returns an operand, which may be one label of the column beside it, as in education >= 'secondary'. */
    private Numbers labelOrNumbers(Node other, Node node, boolean[] needed) {
        if (node instanceof Literal literal
                && other instanceof Reference reference
                && scope.column(reference) instanceof NumberColumn column
                && column.unit() == Unit.NONE) {
            double[] codes =
                    literal.quoted() ? membership.codes(column, literal).toArray() : new double[0];
            if (codes.length == 1) {
                return Numbers.constant(codes[0], Unit.NONE, scope.rows());
            }
            membership.warnIfLabelToo(column, literal);
        }
        return numbers(node, needed);
    }

    /** Returns and, for which 0 decides, or or, for which 1 does. It decides even if the other side is missing. */
    private double[] connect(Call call, double deciding, boolean[] needed) {
        double[] left = truths(call.argument(0), needed);
        return join(left, truths(call.argument(1), among(needed, row -> left[row] != deciding)), deciding);
    }

    private static double[] join(double[] left, double[] right, double deciding) {
        for (int row = 0; row < left.length; row++) {
            if (left[row] != deciding && (right[row] == deciding || Double.isNaN(right[row]))) {
                left[row] = right[row];
            }
        }
        return left;
    }

    private double[] isIn(Call call, boolean[] needed) {
        boolean turned = call.arguments().size() == 2 && call.argument(0) instanceof Literal;
        Node subject = call.argument(turned ? 1 : 0);
        List<Node> items = turned ? List.of(call.argument(0)) : rest(call);
        Column column = value(subject, needed);
        List<Literal> literals = items.stream()
                .filter(Literal.class::isInstance)
                .map(Literal.class::cast)
                .toList();
        double[] found = membership.test(column, literals, subject instanceof Reference);
        for (Node item : items) {
            if (column instanceof TextColumn text && !(item instanceof Literal) && isText(item)) {
                join(found, Membership.same(text, (TextColumn) value(item, needed)), 1);
            } else if (!(item instanceof Literal)) {
                Numbers same = arithmetic.apply(call, numbers(subject, column, needed), numbers(item, needed), needed);
                join(found, same.values, 1);
            }
        }
        if (scope.wording().text().startsWith("%in%", call.at()) && !coalesced.contains(call)) {
            long blank = IntStream.range(0, found.length)
                    .filter(row -> needed[row] && Double.isNaN(found[row]))
                    .count();
            scope.warnUnless(
                    0,
                    "in-with-missing",
                    call,
                    blank,
                    "%in% is missing in " + ExpressionWarnings.ROWS
                            + " without a value, where R gives false. For R's meaning, write coalesce(x %in% c(..), false).");
        }
        return found;
    }

    private Numbers chooseNumbers(Call call, boolean[] needed) {
        Numbers result = Numbers.constant(Double.NaN, Unit.NONE, scope.rows());
        double[] values = result.values;
        Choice choice = new Choice(call, needed, row -> Double.isNaN(values[row]));
        boolean first = true;
        if (call.operation() == Operation.COALESCE) {
            coalesced.addAll(call.arguments());
        }
        for (Node node : choices(call)) {
            boolean[] rows = choice.next();
            if (isMissing(node)) {
                continue;
            }
            Numbers next = numbers(node, rows);
            arithmetic.requireAlike(node, next.areDates(), first ? next.areDates() : result.areDates());
            Numbers met = next.meeting(result);
            Numbers kept = first ? met : result.meeting(next);
            result = new Numbers(values, kept.unit, kept.zone, kept.single || met.single);
            double[] chosen = met.values;
            for (int row = 0; row < values.length; row++) {
                values[row] = rows[row] ? chosen[row] : values[row];
            }
            first = false;
        }
        return result;
    }

    private TextColumn chooseText(Call call, boolean[] needed) {
        int[] codes = new int[scope.rows()];
        Arrays.fill(codes, TextColumn.MISSING);
        Map<String, Integer> levels = new LinkedHashMap<>();
        Choice choice = new Choice(call, needed, row -> codes[row] == TextColumn.MISSING);
        for (Node node : choices(call)) {
            boolean[] rows = choice.next();
            if (isMissing(node)) {
                continue;
            }
            TextColumn next = (TextColumn) value(node, rows);
            int[] recoded = next.levels().stream()
                    .mapToInt(level -> levels.computeIfAbsent(level, text -> levels.size()))
                    .toArray();
            for (int row = 0; row < codes.length; row++) {
                codes[row] = rows[row] && !next.isMissing(row) ? recoded[next.code(row)] : codes[row];
            }
        }
        return TextColumn.wrap("", codes, new ArrayList<>(levels.keySet()));
    }

    private TextColumn textConstant(Literal literal) {
        if (literal.text().isBlank()) {
            throw scope.refuse(literal, "the text is empty. Write NA for a missing value.");
        }
        return TextColumn.wrap("", new int[scope.rows()], List.of(literal.text()));
    }

    /** The rows that take each argument of if or coalesce in turn. */
    private final class Choice {
        private final boolean[] needed;
        private final IntPredicate takes;
        private int turn;

        Choice(Call call, boolean[] needed, IntPredicate unfilled) {
            this.needed = needed;
            if (call.operation() == Operation.IF) {
                double[] condition = truths(call.argument(0), needed);
                takes = row -> condition[row] == (turn == 1 ? 1 : 0);
            } else {
                takes = unfilled;
            }
        }

        boolean[] next() {
            turn++;
            return among(needed, takes);
        }
    }

    private static List<Node> choices(Call call) {
        return switch (call.operation()) {
            case IF -> rest(call);
            case COALESCE -> call.arguments();
            default -> List.of();
        };
    }

    private static List<Node> rest(Call call) {
        return call.arguments().subList(1, call.arguments().size());
    }

    private static boolean isMissing(Node node) {
        return node instanceof Literal literal && literal.isMissing();
    }

    private static boolean[] among(boolean[] needed, IntPredicate test) {
        boolean[] rows = new boolean[needed.length];
        for (int row = 0; row < rows.length; row++) {
            rows[row] = needed[row] && test.test(row);
        }
        return rows;
    }

    private static Numbers plain(double[] values) {
        return new Numbers(values, Unit.NONE);
    }
}
