package org.cacekit.engine.internal.solve;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.solver.Equations;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;

/**
 * One run of Commons Math's optimizer over the parameters that are identified at its origin. Each block's score is
 * multiplied by its inverse Jacobian there and divided by the block's size, so that no block outweighs another.
 */
final class StackDescent {
    private static final double TOLERANCE = 1e-15;
    /** A block that follows others counts for less, or its second-order errors would veto their good steps. */
    private static final double FOLLOWER = 1e-3;

    private final Equations equations;
    private final StackPoint origin;
    private final Map<Block, Part> parts = new LinkedHashMap<>();
    private final int size;
    private StackPoint evaluated;
    private StackPoint last;
    private StackPoint beforeLast;
    private int steps;

    /** Where a block's identified parameters sit in the optimizer's vector, and in what units. */
    private static final class Part {
        final int offset;
        final int[] free;
        final double[] units;

        Part(int offset, Iterate at) {
            this.offset = offset;
            free = Indices.where(at.point.length, at.inverse::identifies);
            // A linear block's parameters count by how far they move the fit. Else the rounding in a large coefficient
            // would hide a real error in the small one of a large column.
            double[] scale = at.block.isLinear() ? at.inverse.scale() : Vectors.filled(at.point.length, 1);
            double largest = Vectors.largest(scale);
            double reached = at.block.isLinear() ? Vectors.largest(Vectors.product(at.point, scale)) : 0;
            double size = Math.max(largest, Math.max(reached, Vectors.largest(Vectors.product(at.step, scale))));
            units = Arrays.stream(free).mapToDouble(k -> size / scale[k]).toArray();
        }
    }

    StackDescent(Equations equations, StackPoint origin) {
        this.equations = equations;
        this.origin = origin;
        int offset = 0;
        for (Block block : equations.blocks()) {
            if (!origin.of(block).isFinite()) {
                throw Iterate.failure(block, "has a score or Jacobian that is not finite");
            }
            Part part = new Part(offset, origin.of(block));
            parts.put(block, part);
            offset += part.free.length;
        }
        size = offset;
        evaluated = origin;
        last = origin;
        beforeLast = origin;
    }

    /** Descends until the root is found, the rank changes or the steps run out; returns the steps taken, at least 1. */
    int run(int allowed) {
        if (size == 0) {
            return 1;
        }
        try {
            new LevenbergMarquardtOptimizer()
                    .withCostRelativeTolerance(TOLERANCE)
                    .withParameterRelativeTolerance(TOLERANCE)
                    .withOrthoTolerance(TOLERANCE)
                    .optimize(new LeastSquaresBuilder()
                            .start(new double[size])
                            .target(new double[size])
                            .model(this::evaluate)
                            .checker((iteration, previous, current) -> accept(allowed))
                            .maxEvaluations(Integer.MAX_VALUE)
                            .maxIterations(Integer.MAX_VALUE)
                            .build());
        } catch (ConvergenceException stalled) {
            // It can go no further in this precision. The caller judges the last point by its own test.
            return steps + 1;
        }
        return Math.max(1, steps);
    }

    StackPoint last() {
        return last;
    }

    StackPoint beforeLast() {
        return beforeLast;
    }

    /** Records an accepted step, and stops one step after the point that first passed the test of convergence. */
    private boolean accept(int allowed) {
        double earlierStep = steps == 0 ? 0 : beforeLast.largestStep();
        beforeLast = last;
        last = evaluated;
        boolean converged = beforeLast.hasConverged() && Iterate.isClosing(beforeLast.largestStep(), earlierStep);
        return ++steps >= allowed || converged || !last.sameRankAs(origin);
    }

    private Pair<RealVector, RealMatrix> evaluate(RealVector offsets) {
        Parameters theta = origin.theta;
        for (Block block : equations.blocks()) {
            Part part = part(block);
            double[] point = theta.of(block);
            for (int k = 0; k < part.free.length; k++) {
                point[part.free[k]] += part.units[k] * offsets.getEntry(part.offset + k);
            }
            theta = theta.with(block, point);
        }
        evaluated = new StackPoint(equations, theta, last);
        RealVector values = new ArrayRealVector(size);
        RealMatrix slopes = new Array2DRowRealMatrix(size, size);
        for (Block block : equations.blocks()) {
            values.setSubVector(part(block).offset, new ArrayRealVector(balanced(block, evaluated.sums.score(block))));
            for (Block by : Stacks.inputs(block)) {
                addSlopes(block, by, slopes);
            }
        }
        // A point at which a score overflows must look worse than any other, which NaN does not.
        return new Pair<>(values.isNaN() || values.isInfinite() ? new ArrayRealVector(size, 1e100) : values, slopes);
    }

    private void addSlopes(Block block, Block by, RealMatrix slopes) {
        double[][] jacobian = evaluated.sums.jacobian(block, by);
        Part columns = part(by);
        for (int k = 0; k < columns.free.length; k++) {
            int parameter = columns.free[k];
            double[] column = balanced(
                    block,
                    Arrays.stream(jacobian).mapToDouble(row -> row[parameter]).toArray());
            for (int i = 0; i < column.length; i++) {
                slopes.setEntry(part(block).offset + i, columns.offset + k, -column[i] * columns.units[k]);
            }
        }
    }

    private double[] balanced(Block block, double[] score) {
        Part part = part(block);
        double[] step = Indices.pick(origin.of(block).inverse.solve(score), part.free);
        Arrays.setAll(step, k -> step[k] / part.units[k] * (block.dependencies().isEmpty() ? 1 : FOLLOWER));
        return step;
    }

    private Part part(Block block) {
        return Objects.requireNonNull(parts.get(block));
    }
}
