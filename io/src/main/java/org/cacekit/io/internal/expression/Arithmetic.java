package org.cacekit.io.internal.expression;

import java.time.LocalDate;
import java.util.Set;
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

    /** The results of these have as many good digits as their operands. */
    private static final Set<Operation> KEEP_PRECISION =
            Set.of(Operation.TIMES, Operation.OVER, Operation.MIN, Operation.MAX);

    Numbers apply(Call call, Numbers argument, boolean[] needed) {
        boolean year = call.operation() == Operation.YEAR;
        if (year && !argument.areDates()) {
            throw scope.refuse(call, "year takes dates, and these are plain numbers.");
        }
        DoubleUnaryOperator function = function(call.operation());
        double[] values = (year ? argument.inDays() : argument).values;
        for (int row = 0; row < values.length; row++) {
            double x = values[row];
            values[row] = finite(function.applyAsDouble(x));
            if (Double.isNaN(values[row]) && needed[row] && !Double.isNaN(x)) {
                throw undefined(call, row, call.operation().spelling + "(" + Names.number(x) + ")");
            }
        }
        return new Numbers(values, Unit.NONE, null, argument.single && call.operation() == Operation.ABS);
    }

    Numbers apply(Call call, Numbers first, Numbers second, boolean[] needed) {
        Operation operation = call.operation();
        Numbers left = operation == Operation.DAYS ? days(call, first, second) : first.meeting(second);
        Numbers right = operation == Operation.DAYS ? days(call, second, first) : second.meeting(first);
        Unit unit = unit(call, left, right);
        boolean single = left.single || right.single;
        DoubleBinaryOperator exact = operator(operation);
        DoubleBinaryOperator operator = single && operation.compares()
                ? (a, b) -> exact.applyAsDouble(Numbers.atSinglePrecision(a), Numbers.atSinglePrecision(b))
                : exact;
        double[] values = left.values;
        double[] others = right.values;
        for (int row = 0; row < values.length; row++) {
            double a = values[row];
            double b = others[row];
            boolean present = !Double.isNaN(a) && !Double.isNaN(b);
            values[row] = present ? finite(operator.applyAsDouble(a, b)) : Double.NaN;
            if (present && Double.isNaN(values[row]) && needed[row]) {
                throw undefined(call, row, Names.number(a) + " " + call.operation().spelling + " " + Names.number(b));
            }
        }
        return new Numbers(
                values, unit, left.areDates() ? left.zone : right.zone, single && KEEP_PRECISION.contains(operation));
    }

    /** Days are counted on the clock, so that one with 23 hours is whole, unless the two ends have different clocks. */
    private Numbers days(Call call, Numbers end, Numbers otherEnd) {
        if (!end.areDates()) {
            throw scope.refuse(call, "days takes two dates, as in days(offered, visit), and not plain numbers.");
        }
        return otherEnd.zone == null || otherEnd.zone.equals(end.zone) ? end.inDays() : end.in(Unit.DAYS);
    }

    /** Refuses to compare a date with a plain number, since 2021 is a day in 1975. */
    void requireAlike(Node node, boolean dates, boolean otherDates) {
        if (dates != otherDates) {
            throw scope.refuse(
                    node,
                    "a date meets a plain number. Write a date as '2021-05-19', or take its year(x) or number(x).");
        }
    }

    /** Takes operands that have met, so that any dates are in one unit. */
    private Unit unit(Call call, Numbers left, Numbers right) {
        Operation operation = call.operation();
        Unit dates = left.areDates() ? left.unit : right.unit;
        if (operation.compares() || operation == Operation.MIN || operation == Operation.MAX) {
            requireAlike(call, left.areDates(), right.areDates());
        } else if (dates == Unit.SECONDS && (operation == Operation.MINUS || operation == Operation.PLUS)) {
            scope.warn(
                    "difference-in-seconds",
                    call,
                    "the dates have times of day, so this counts seconds. For days, write days(from, to).");
        }
        return switch (operation) {
            case PLUS -> left.areDates() == right.areDates() ? Unit.NONE : dates;
            case MINUS -> right.areDates() ? Unit.NONE : left.unit;
            case MIN, MAX -> dates;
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

    static DoubleBinaryOperator operator(Operation operation) {
        return switch (operation) {
            case IN -> (a, b) -> a == b ? 1 : 0;
            case LESS -> (a, b) -> a < b ? 1 : 0;
            case AT_MOST -> (a, b) -> a <= b ? 1 : 0;
            case MORE -> (a, b) -> a > b ? 1 : 0;
            case AT_LEAST -> (a, b) -> a >= b ? 1 : 0;
            case PLUS -> (a, b) -> a + b;
            case MINUS -> (a, b) -> a - b;
            case DAYS -> (from, to) -> to - from;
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
