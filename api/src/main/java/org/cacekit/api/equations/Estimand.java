package org.cacekit.api.equations;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A number to estimate: a smooth function of blocks' parameters, with its exact gradient. Estimands are immutable, and
 * equal if they are the same formula.
 */
public final class Estimand implements Serializable {
    private static final long serialVersionUID = 1L;

    private enum Operator {
        CONSTANT,
        PARAMETER,
        PLUS,
        MINUS,
        TIMES,
        DIVIDED_BY,
        CURVE,
        ALONG_WITH
    }

    private final Operator operator;
    /** The constant, the curve, or a parameter's block and position. */
    private final List<Serializable> arguments;

    private final List<Estimand> operands;

    private Estimand(Operator operator, List<Serializable> arguments, List<Estimand> operands) {
        this.operator = operator;
        this.arguments = arguments;
        this.operands = operands;
    }

    /** Returns a known number. */
    public static Estimand constant(double value) {
        return new Estimand(Operator.CONSTANT, List.of(value), List.of());
    }

    /** Returns one parameter of a block. */
    public static Estimand parameter(Block block, int index) {
        Objects.checkIndex(index, block.parameters().size());
        return new Estimand(Operator.PARAMETER, List.of(block, index), List.of());
    }

    /** Returns this plus another. */
    public Estimand plus(Estimand other) {
        return combine(Operator.PLUS, other);
    }

    /** Returns this less another. */
    public Estimand minus(Estimand other) {
        return combine(Operator.MINUS, other);
    }

    /** Returns this times another. */
    public Estimand times(Estimand other) {
        return combine(Operator.TIMES, other);
    }

    /** Returns this over another. An analysis warns if the other is within two standard errors of zero. */
    public Estimand dividedBy(Estimand other) {
        return combine(Operator.DIVIDED_BY, other);
    }

    /** Returns a smooth function of this. */
    public Estimand map(Curve curve) {
        return new Estimand(Operator.CURVE, List.of(curve), List.of(this));
    }

    /** Returns the same number, with another's blocks counted in its stack and so in its degrees of freedom. */
    public Estimand alongWith(Estimand other) {
        return combine(Operator.ALONG_WITH, other);
    }

    /** Returns the stack: the blocks in the formula and all that they depend on, dependencies first. */
    public List<Block> stack() {
        List<Block> blocks = new ArrayList<>();
        visit(node -> {
            if (node.operator == Operator.PARAMETER) {
                blocks.add(node.block());
            }
        });
        return Stacks.closure(blocks);
    }

    /** Returns everything by which the formula divides. */
    public List<Estimand> denominators() {
        List<Estimand> denominators = new ArrayList<>();
        visit(node -> {
            if (node.operator == Operator.DIVIDED_BY) {
                denominators.add(node.right());
            }
        });
        return denominators;
    }

    /** Returns the value at &theta;. */
    public double value(Parameters theta) {
        return switch (operator) {
            case CONSTANT -> (Double) arguments.get(0);
            case PARAMETER -> theta.get(block(), (Integer) arguments.get(1));
            case PLUS -> left().value(theta) + right().value(theta);
            case MINUS -> left().value(theta) - right().value(theta);
            case TIMES -> left().value(theta) * right().value(theta);
            case DIVIDED_BY -> left().value(theta) / right().value(theta);
            case CURVE -> ((Curve) arguments.get(0)).value(left().value(theta));
            case ALONG_WITH -> left().value(theta);
        };
    }

    /** Returns the gradient L at &theta;, with values for every block of the stack. */
    public Parameters gradient(Parameters theta) {
        Map<Block, double[]> sums = new HashMap<>();
        addGradient(theta, 1, sums);
        Parameters gradient = Parameters.empty();
        for (Block block : stack()) {
            gradient = gradient.with(
                    block,
                    sums.getOrDefault(block, new double[block.parameters().size()]));
        }
        return gradient;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Estimand that
                && operator == that.operator
                && arguments.equals(that.arguments)
                && operands.equals(that.operands);
    }

    @Override
    public int hashCode() {
        return Objects.hash(operator.name(), arguments, operands);
    }

    /** Adds {@code factor} times this formula's gradient, by the chain rule from the top down. */
    private void addGradient(Parameters theta, double factor, Map<Block, double[]> sums) {
        if (operator == Operator.PARAMETER) {
            sums.computeIfAbsent(block(), b -> new double[b.parameters().size()])[(Integer) arguments.get(1)] += factor;
        }
        double[] partials = switch (operator) {
            case CONSTANT, PARAMETER -> new double[0];
            case PLUS -> new double[] {1, 1};
            case MINUS -> new double[] {1, -1};
            case TIMES -> new double[] {right().value(theta), left().value(theta)};
            case DIVIDED_BY -> new double[] {1 / right().value(theta), -value(theta) / right().value(theta)};
            case CURVE -> new double[] {((Curve) arguments.get(0)).slope(left().value(theta), value(theta))};
            case ALONG_WITH -> new double[] {1};
        };
        for (int i = 0; i < partials.length; i++) {
            operands.get(i).addGradient(theta, factor * partials[i], sums);
        }
    }

    private void visit(Consumer<Estimand> action) {
        action.accept(this);
        operands.forEach(operand -> operand.visit(action));
    }

    private Estimand combine(Operator how, Estimand other) {
        return new Estimand(how, List.of(), List.of(this, other));
    }

    private Block block() {
        return (Block) arguments.get(0);
    }

    private Estimand left() {
        return operands.get(0);
    }

    private Estimand right() {
        return operands.get(1);
    }
}
