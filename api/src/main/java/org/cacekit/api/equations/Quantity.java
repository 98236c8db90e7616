package org.cacekit.api.equations;

import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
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

    enum Operator {
        CONSTANT,
        COLUMN,
        INDEX,
        PLUS,
        MINUS,
        TIMES,
        DIVIDED_BY,
        CURVE
    }

    final Operator operator;
    /** The constant, column name, index or curve of the operators that have one. */
    final Serializable argument;

    final List<Quantity> operands;
    private final List<LinearIndex> indices;
    private final int hash;

    private Quantity(Operator operator, Serializable argument, Quantity... operands) {
        this.operator = operator;
        this.argument = argument;
        this.operands = List.of(operands);
        Set<LinearIndex> used = new LinkedHashSet<>();
        if (argument instanceof LinearIndex index) {
            used.add(index);
        }
        this.operands.forEach(operand -> used.addAll(operand.indices));
        indices = List.copyOf(used);
        hash = Objects.hash(operator.name(), argument, this.operands);
    }

    /** Returns the same number in every row. */
    public static Quantity constant(double value) {
        return new Quantity(Operator.CONSTANT, value);
    }

    /** Returns a column of the data. */
    public static Quantity column(String name) {
        return new Quantity(Operator.COLUMN, name);
    }

    /** Returns a linear index, through which alone quantities depend on parameters. */
    public static Quantity of(LinearIndex index) {
        return new Quantity(Operator.INDEX, index);
    }

    /** Returns this plus another. */
    public Quantity plus(Quantity other) {
        return new Quantity(Operator.PLUS, "", this, other);
    }

    /** Returns this less another. */
    public Quantity minus(Quantity other) {
        return new Quantity(Operator.MINUS, "", this, other);
    }

    /** Returns this times another. In a batch where this is zero throughout, the other is not computed. */
    public Quantity times(Quantity other) {
        return new Quantity(Operator.TIMES, "", this, other);
    }

    /** Returns this times a constant. */
    public Quantity times(double factor) {
        return constant(factor).times(this);
    }

    /** Returns this over another. */
    public Quantity dividedBy(Quantity other) {
        return new Quantity(Operator.DIVIDED_BY, "", this, other);
    }

    /** Returns 1 less this. */
    public Quantity complement() {
        return ONE.minus(this);
    }

    /** Returns a smooth function of this. */
    public Quantity map(Curve curve) {
        return new Quantity(Operator.CURVE, curve, this);
    }

    /** Returns the linear indices that the formula holds. */
    public List<LinearIndex> indices() {
        return indices;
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
