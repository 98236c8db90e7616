package org.cacekit.io.internal.expression;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.cacekit.api.data.AsWritten;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.NumberColumn.Unit;
import org.cacekit.api.data.TextColumn;
import org.cacekit.common.Names;
import org.cacekit.io.internal.Spelling;
import org.cacekit.io.internal.expression.Node.Call;
import org.cacekit.io.internal.expression.Node.Literal;
import org.cacekit.io.internal.expression.Node.Reference;

/** What {@code <} and its relatives need beyond arithmetic. */
record Order(Scope scope) {

    /** Returns one side of a comparison as places in the order of an ordered factor, if either side is one. */
    Optional<Numbers> places(Node node, Node other) {
        List<String> order = order(node).isEmpty() ? order(other) : order(node);
        if (order.isEmpty() || isNumber(node) || isNumber(other)) {
            return Optional.empty();
        }
        if (node instanceof Literal literal) {
            return Optional.of(Numbers.constant(place(node, literal.text(), order), Unit.NONE, scope.rows()));
        }
        if (!order(other).isEmpty() && !order(other).equals(order)) {
            throw scope.refuse(node, "the two factors have different levels or orders. Compare each with a level.");
        }
        TextColumn text = (TextColumn) scope.column((Reference) node);
        double[] places = text.levels().stream()
                .mapToDouble(level -> place(node, level, order))
                .toArray();
        double[] values = new double[text.size()];
        Arrays.setAll(values, row -> text.isMissing(row) ? Double.NaN : places[text.code(row)]);
        return Optional.of(new Numbers(values, Unit.NONE));
    }

    /** Warns of x < 0 where the only negative values are codes that mean missing, for which it is missing too. */
    void warnIfOnlyMissingCodesMatch(Call call, double[] truths) {
        int side = call.argument(0) instanceof Reference ? 0 : 1;
        if (!(call.argument(side) instanceof Reference reference)
                || !(call.argument(1 - side) instanceof Literal limit)) {
            return;
        }
        Column column = scope.column(reference);
        TextColumn codes = column.asWritten().map(AsWritten::cells).orElse(null);
        if (codes == null) {
            return;
        }
        DoubleBinaryOperator test = Arithmetic.operator(call.operation());
        double[] meets = codes.levels().stream()
                .mapToDouble(Spelling::plainValue)
                .map(code ->
                        side == 0 ? test.applyAsDouble(code, limit.number()) : test.applyAsDouble(limit.number(), code))
                .toArray();
        long rows = IntStream.range(0, truths.length)
                .filter(row -> column.isMissing(row) && !codes.isMissing(row) && meets[codes.code(row)] == 1)
                .count();
        scope.warnUnless(
                Arrays.stream(truths).filter(truth -> truth == 1).count(),
                "never-true",
                call,
                rows,
                "this is never true. Only codes that are declared missing would meet it, in " + ExpressionWarnings.ROWS
                        + ". Name them with == or in.");
    }

    private List<String> order(Node node) {
        return node instanceof Reference reference && scope.column(reference) instanceof TextColumn text
                ? text.order()
                : List.of();
    }

    private boolean isNumber(Node node) {
        return node instanceof Reference reference
                ? scope.column(reference) instanceof NumberColumn
                : !(node instanceof Literal literal && literal.quoted());
    }

    private int place(Node node, String level, List<String> order) {
        int place = order.contains(level)
                ? order.indexOf(level)
                : order.stream().map(Spelling::fold).toList().indexOf(Spelling.fold(level));
        if (place < 0) {
            throw scope.refuse(
                    node, Names.quote(level) + " is none of the factor's levels. " + Names.suggest(level, order));
        }
        return place;
    }
}
