package org.cacekit.engine.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cacekit.api.ComputationException;
import org.cacekit.api.equations.Block;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.solver.Equations;
import org.cacekit.api.solver.Solution.Status;
import org.cacekit.common.Names;
import org.cacekit.common.Vectors;
import org.jspecify.annotations.Nullable;

/** One block at one point: its score, its Newton step, and the tests that both solvers apply there. */
final class Iterate {
    /** A step this small, relative to each parameter, leaves an error of about its square. */
    private static final double SMALL_STEP = 1e-9;
    /** With nearly dependent columns the step is mostly rounding, but it then hardly changes the fit. */
    private static final double SMALL_CHANGE = 1e-11;
    /** Near the root each step is at most this share of the last, whatever the parameters' units. */
    private static final double CLOSING = 1e-3;
    /** So many steps along a direction of separation take every probability that it moves to exactly 0 or 1. */
    private static final double LEAP = 1000;

    final Block block;
    final double[] point;
    final double[] score;
    final Inverse inverse;
    final double[] step;

    Iterate(Block block, double[] point, double[] score, Inverse inverse) {
        this.block = block;
        this.point = point;
        this.score = score;
        this.inverse = inverse;
        step = inverse.solve(score);
    }

    /** Reads a block's sums. Its Jacobian is judged against the largest scale so far, so that its decay shows. */
    static Iterate of(Backend backend, Block block, double[] point, Equations.Sums sums, @Nullable Iterate earlier) {
        double[][] jacobian = sums.jacobian(block, block);
        double[] scale = Vectors.scaleOf(jacobian);
        for (int k = 0; earlier != null && !block.isLinear() && k < scale.length; k++) {
            scale[k] = Math.max(scale[k], earlier.inverse.scale()[k]);
        }
        return new Iterate(block, point, sums.score(block), Inverse.of(backend, jacobian, scale));
    }

    boolean isFinite() {
        return Double.isFinite(Vectors.largest(score) + Vectors.largest(step) + Vectors.largest(inverse.scale()));
    }

    /** Returns the distance to the root, relative to the size of the point. */
    double relativeDistance() {
        return inverse.distance(score) / inverse.length(point);
    }

    boolean hasConverged() {
        boolean small = true;
        for (int k = 0; k < step.length; k++) {
            small &= Math.abs(step[k]) <= SMALL_STEP * Math.max(1, Math.abs(point[k]));
        }
        return small || relativeDistance() <= SMALL_CHANGE;
    }

    /** With tiny parameters every step is small, even the first, so a search must also show that its steps shrink. */
    static boolean isClosing(double step, double earlierStep) {
        return step <= CLOSING * earlierStep;
    }

    double[] moved(double fraction) {
        double[] moved = point.clone();
        Vectors.add(moved, fraction, step);
        return moved;
    }

    /** A direction that goes flat while the score still points along it has its root at infinity. */
    boolean lostRankSince(Iterate earlier) {
        return inverse.rank() < earlier.inverse.rank();
    }

    /** Tells whether a parameter is unidentified here, and away from its start. */
    boolean dropsWhatMoved() {
        double[] start = block.start();
        return IntStream.range(0, point.length).anyMatch(k -> !inverse.identifies(k) && point[k] != start[k]);
    }

    /** Returns the point at which to try the limit of a fit whose root lies at infinity along this step. */
    double[] leap() {
        return moved(LEAP);
    }

    /** Tells whether all equations nearly hold, including those of unidentified parameters, which no step mends. */
    boolean holdsAllEquations() {
        double allowed = 1e-6 * inverse.length(Vectors.filled(point.length, 1));
        for (int k = 0; k < score.length; k++) {
            if (!(Math.abs(score[k]) <= allowed * inverse.scale()[k])) {
                return false;
            }
        }
        return true;
    }

    /** Returns what the data say about each parameter, once the search has converged here. */
    List<Status> statuses() {
        boolean leastSquares = block.isLinear() && inverse.isSymmetric();
        if (inverse.rank() < point.length && !leastSquares && !holdsAllEquations()) {
            throw failure(block, "has no root that a solver can reach");
        }
        if (!inverse.dropsPairs()) {
            throw failure(block, "has equations that do not determine its parameters");
        }
        double[] start = block.start();
        List<Status> statuses = new ArrayList<>();
        for (int k = 0; k < point.length; k++) {
            Status unidentified = point[k] == start[k] ? Status.DROPPED : Status.UNBOUNDED;
            statuses.add(inverse.identifies(k) ? Status.ESTIMATED : unidentified);
        }
        return statuses;
    }

    static ComputationException failure(Block block, String what) {
        return new ComputationException("The " + Names.printable(block.name()) + " model " + what
                + ". Use fewer covariates, raise --max-iterations, or try another --solver.");
    }

    static ComputationException outOfSteps(Block block, int steps) {
        return failure(block, "did not converge in " + steps + (steps == 1 ? " step" : " steps"));
    }
}
