package org.cacekit.io.internal.expression;

import java.time.LocalDate;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.cacekit.api.data.NumberColumn.Unit;
import org.cacekit.common.Names;
import org.cacekit.io.internal.expression.Node.Call;

/**
 * The operations on numbers. A missing argument gives a missing value. A value that does not exist, such as log(0), is
 * refused in the rows that are needed.
 */
record Arithmetic(Scope scope) {
    private static final double MOST_DAYS = 1e9;

    Numbers apply(Call call, Numbers argument, boolean[] needed) {
        boolean year = call.operation() == Operation.YEAR;
        if (year && !argument.areDates()) {
            throw scope.refuse(call, "year takes dates, and these are plain numbers.");
        }
        DoubleUnaryOperator function = function(call.operation());
        double[] values = (year ? argument.in(Unit.DAYS) : argument).values;
        for (int row = 0; row < values.length; row++) {
            double x = values[row];
            values[row] = finite(function.applyAsDouble(x));
            if (Double.isNaN(values[row]) && needed[row] && !Double.isNaN(x)) {
                throw undefined(call, row, call.operation().spelling + "(" + Names.number(x) + ")");
            }
        }
        return new Numbers(values, Unit.NONE);
    }

    Numbers apply(Call call, Numbers left, Numbers right, boolean[] needed) {
        Unit unit = unit(call, left, right);
        DoubleBinaryOperator operator = operator(call.operation());
        double[] values = left.in(left.finer(right)).values;
        double[] others = right.in(left.finer(right)).values;
        for (int row = 0; row < values.length; row++) {
            double a = values[row];
            double b = others[row];
            boolean present = !Double.isNaN(a) && !Double.isNaN(b);
            values[row] = present ? finite(operator.applyAsDouble(a, b)) : Double.NaN;
            if (present && Double.isNaN(values[row]) && needed[row]) {
                throw undefined(call, row, Names.number(a) + " " + call.operation().spelling + " " + Names.number(b));
            }
        }
        return new Numbers(values, unit);
    }

    /** Refuses to compare a date with a plain number, since 2021 is a day in 1975. */
    void requireAlike(Node node, boolean dates, boolean otherDates) {
        if (dates != otherDates) {
            throw scope.refuse(
                    node,
                    "a date meets a plain number. Write a date as '2021-05-19', or take its year(x) or number(x).");
        }
    }

    private Unit unit(Call call, Numbers left, Numbers right) {
        return switch (call.operation()) {
            case PLUS -> left.areDates() == right.areDates() ? Unit.NONE : left.finer(right);
            case MINUS -> right.areDates() ? Unit.NONE : left.unit;
            case MIN, MAX -> {
                requireAlike(call, left.areDates(), right.areDates());
                yield left.finer(right);
            }
            case IN, LESS, AT_MOST, MORE, AT_LEAST -> {
                requireAlike(call, left.areDates(), right.areDates());
                yield Unit.NONE;
            }
            default -> Unit.NONE;
        };
    }

    /** StrictMath gives the same bits on every machine. */
    private static DoubleUnaryOperator function(Operation operation) {
        return switch (operation) {
            case ABS -> Math::abs;
            case SQRT -> Math::sqrt;
            case LOG -> StrictMath::log;
            case EXP -> StrictMath::exp;
            case ROUND -> Math::rint;
            case FLOOR -> Math::floor;
            case CEILING -> Math::ceil;
            case YEAR ->
                days -> Math.abs(days) < MOST_DAYS
                        ? LocalDate.ofEpochDay((long) Math.floor(days)).getYear()
                        : Double.NaN;
            default -> throw new IllegalArgumentException(operation.name());
        };
    }

    private static DoubleBinaryOperator operator(Operation operation) {
        return switch (operation) {
            case IN -> (a, b) -> a == b ? 1 : 0;
            case LESS -> (a, b) -> a < b ? 1 : 0;
            case AT_MOST -> (a, b) -> a <= b ? 1 : 0;
            case MORE -> (a, b) -> a > b ? 1 : 0;
            case AT_LEAST -> (a, b) -> a >= b ? 1 : 0;
            case PLUS -> (a, b) -> a + b;
            case MINUS -> (a, b) -> a - b;
            case TIMES -> (a, b) -> a * b;
            case OVER -> (a, b) -> a / b;
            case REMAINDER -> (a, b) -> a - b * Math.floor(a / b);
            case POWER -> StrictMath::pow;
            case MIN -> Math::min;
            case MAX -> Math::max;
            default -> throw new IllegalArgumentException(operation.name());
        };
    }

    private static double finite(double value) {
        return Double.isFinite(value) ? value + 0.0 : Double.NaN; // Minus zero is zero.
    }

    private RuntimeException undefined(Call call, int row, String what) {
        return scope.refuse(
                call,
                row,
                what + " has no finite value. Leave such rows out with --where, or say what they get, as in"
                        + " if(x > 0, log(x), NA).");
    }
}
