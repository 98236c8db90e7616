package org.cacekit.api.equations;

import org.cacekit.common.Indicators;

/** Finds the k for which scaling a column by c scales a quantity by c^k. It is NaN where the formula shows none. */
final class Degree {
    private Degree() {}

    static double of(Quantity q, String column) {
        double[] parts =
                q.operands.stream().mapToDouble(operand -> of(operand, column)).toArray();
        return switch (q.operator) {
            case CONSTANT -> 0;
            case COLUMN -> q.argument.equals(column) ? 1 : zeroIf(!q.reads(column));
            case INDEX ->
                zeroIf(((LinearIndex) q.argument)
                        .columns().stream().noneMatch(name -> Indicators.restsOn(name, column)));
            case PLUS, MINUS -> shared(q, 0, parts);
            case TIMES -> parts[0] + parts[1];
            case DIVIDED_BY -> parts[0] - parts[1];
            case CURVE -> zeroIf(parts[0] == 0);
            case SELECT -> zeroIf(parts[0] == 0) + shared(q, 1, parts);
            // A weighted mean treats a weight that is proportional to the column as it treats copies.
            case EFFECT ->
                zeroIf(of(((GroupEffect) q.argument).weight(), column) == 1
                        && of(((GroupEffect) q.argument).target(), column) == 0);
        };
    }

    /** Returns the degree of two operands that must agree. Zero has every degree. */
    private static double shared(Quantity q, int first, double[] parts) {
        if (q.operands.get(first).equals(Quantity.ZERO)) {
            return parts[first + 1];
        }
        return parts[first]
                + zeroIf(parts[first] == parts[first + 1]
                        || q.operands.get(first + 1).equals(Quantity.ZERO));
    }

    private static double zeroIf(boolean holds) {
        return holds ? 0 : Double.NaN;
    }
}
