package org.cacekit.api.equations;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.cacekit.common.Indicators;
import org.jspecify.annotations.Nullable;

/**
 * A number for each row, as a formula in the data and the parameters: a weight, a probability or a residual. The chain
 * rule gives its exact derivatives, so a weight written this way brings its own part of the Jacobian.
 *
 * <pre>{@code
 * Quantity weight = treated.times(receipt).plus(treated.complement().times(e1));
 * }</pre>
 *
 * <p>Quantities are immutable, and equal if they are the same formula.
 */
public final class Quantity implements Serializable {
    /** The number 0 in every row. */
    public static final Quantity ZERO = constant(0);

    /** The number 1 in every row. */
    public static final Quantity ONE = constant(1);

    private static final long serialVersionUID = 1L;

    final RowOperator operator;
    /** The constant, column name, index, effect or curve of the operators that have one. */
    final Serializable argument;

    final List<Quantity> operands;
    /** The columns, indices and effects that stand in the formula itself. */
    final List<Serializable> variables;

    /** The same, with those behind its effects. */
    private final List<Serializable> inputs;

    private final int hash;

    private Quantity(RowOperator operator, Serializable argument, Quantity... operands) {
        this.operator = operator;
        this.argument = argument;
        this.operands = List.of(operands);
        Set<Serializable> direct = new LinkedHashSet<>();
        if (operator == RowOperator.COLUMN || operator == RowOperator.INDEX || operator == RowOperator.EFFECT) {
            direct.add(argument);
        }
        Set<Serializable> all = new LinkedHashSet<>(direct);
        if (argument instanceof GroupEffect effect) {
            all.addAll(effect.weight().times(effect.target()).inputs);
        }
        for (Quantity operand : operands) {
            direct.addAll(operand.variables);
            all.addAll(operand.inputs);
        }
        variables = List.copyOf(direct);
        inputs = List.copyOf(all);
        hash = Objects.hash(operator.name(), argument, this.operands);
    }

    /** Returns the same number in every row. */
    public static Quantity constant(double value) {
        return new Quantity(RowOperator.CONSTANT, value);
    }

    /** Returns a column of the data. */
    public static Quantity column(String name) {
        return new Quantity(RowOperator.COLUMN, name);
    }

    /** Returns a linear index, through which alone quantities depend on parameters. */
    public static Quantity of(LinearIndex index) {
        return new Quantity(RowOperator.INDEX, index);
    }

    /** Returns the effect of each row's group. */
    public static Quantity of(GroupEffect effect) {
        return new Quantity(RowOperator.EFFECT, effect);
    }

    /** Returns this plus another. */
    public Quantity plus(Quantity other) {
        return new Quantity(RowOperator.PLUS, "", this, other);
    }

    /** Returns this less another. */
    public Quantity minus(Quantity other) {
        return new Quantity(RowOperator.MINUS, "", this, other);
    }

    /** Returns this times another. In a batch where this is zero throughout, the other is not computed. */
    public Quantity times(Quantity other) {
        return new Quantity(RowOperator.TIMES, "", this, other);
    }

    /** Returns this times a constant. */
    public Quantity times(double factor) {
        return constant(factor).times(this);
    }

    /** Returns this over another. */
    public Quantity dividedBy(Quantity other) {
        return new Quantity(RowOperator.DIVIDED_BY, "", this, other);
    }

    /** Returns 1 less this. */
    public Quantity complement() {
        return ONE.minus(this);
    }

    /** Returns a smooth function of this. */
    public Quantity map(Curve curve) {
        return new Quantity(RowOperator.CURVE, curve, this);
    }

    /** Returns the square root of this. */
    public Quantity sqrt() {
        return map(Curve.SQRT);
    }

    /** Returns the natural logarithm of this. */
    public Quantity log() {
        return map(Curve.LOG);
    }

    /** Returns the absolute value of this, whose slope at 0 is taken as 0. */
    public Quantity abs() {
        return map(Curves.ABS);
    }

    /** Returns 1 where this is above 0, and 0 elsewhere. Its slope is 0. */
    public Quantity isPositive() {
        return map(Curves.STEP);
    }

    /** Returns one quantity where this is not 0, and another where it is. The one passed over need not be finite. */
    public Quantity select(Quantity ifTrue, Quantity ifFalse) {
        return new Quantity(RowOperator.SELECT, "", this, ifTrue, ifFalse);
    }

    /**
     * Returns this as the response of a regression. If it is a step function of a column, and so has no slope there, the
     * result has the same values and a slope of 1: derivatives in the column are then those in the response.
     */
    public Quantity asResponse(String column) {
        boolean readsIt =
                variables.stream().anyMatch(each -> each instanceof String name && Indicators.restsOn(name, column));
        return readsIt && !hasSlopeIn(column) ? plus(column(column).map(Curves.UNIT_SLOPE)) : this;
    }

    private boolean hasSlopeIn(String column) {
        return switch (operator) {
            case COLUMN -> argument.equals(column);
            case CURVE -> argument != Curves.STEP && operands.get(0).hasSlopeIn(column);
            case SELECT -> operands.get(1).hasSlopeIn(column) || operands.get(2).hasSlopeIn(column);
            default -> operands.stream().anyMatch(operand -> operand.hasSlopeIn(column));
        };
    }

    /** Returns the linear indices on which the formula depends. */
    public List<LinearIndex> indices() {
        return inputs(LinearIndex.class);
    }

    /** Returns the columns on which the formula depends, other than through an index. */
    public List<String> columns() {
        return inputs(String.class);
    }

    /** Returns the absorbed effects that the formula holds. */
    public List<GroupEffect> effects() {
        return inputs(GroupEffect.class);
    }

    /** Tells whether the formula depends on a column, or an indicator of it, other than through an index. */
    public boolean reads(String column) {
        for (Serializable input : inputs) {
            if (input instanceof String name && Indicators.restsOn(name, column)) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether the formula shows that it is a column times something that does not depend on that column. */
    public boolean isProportionalTo(String column) {
        return Degree.of(this, column) == 1;
    }

    private <T> List<T> inputs(Class<T> kind) {
        List<T> found = new ArrayList<>();
        for (Serializable input : inputs) {
            if (kind.isInstance(input)) {
                found.add(kind.cast(input));
            }
        }
        return found;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Quantity that
                        && hash == that.hash
                        && operator == that.operator
                        && argument.equals(that.argument)
                        && operands.equals(that.operands));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
