package org.cacekit.engine.internal.solve;

import java.util.List;
import java.util.Optional;
import org.cacekit.api.equations.Block;
import org.cacekit.api.solver.Equations;
import org.cacekit.api.solver.Equations.Need;
import org.cacekit.api.solver.Solution.Status;
import org.cacekit.common.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method for one block, a pass at a time. A logit starts near its root, or else from zero, where its curvature is greatest, so that its
 * first steps fall short of the root rather than beyond it.
 */
final class NewtonSearch {
    /** After a step this small the Jacobian has hardly changed, and is not summed again. */
    private static final double SAME_JACOBIAN = 1e-4;
    /** A step that fails this near the root fails from rounding. */
    private static final double ROUNDING = 1e-9;

    private final Block block;
    private final Equations equations;
    private double[] proposal;
    private @Nullable Iterate accepted;
    private double fraction = 1;
    private boolean leaping;
    private int steps;

    NewtonSearch(Block block, double[] start, Equations equations) {
        this.block = block;
        this.equations = equations;
        proposal = start;
    }

    /** Returns the point to evaluate next, and in the end the root. */
    double[] proposal() {
        return proposal;
    }

    Need need() {
        boolean reuse = accepted != null
                && !leaping
                && (block.isLinear()
                        || Vectors.largest(accepted.step) < SAME_JACOBIAN * Math.min(1, Vectors.largest(proposal)));
        return reuse ? Need.SCORE : Need.OWN_JACOBIAN;
    }

    /** Takes the sums at the proposal, and returns the parameters' statuses once the root is found. */
    Optional<List<Status>> advance(Equations.Sums sums) {
        if (steps++ > equations.maxIterations()) {
            throw Iterate.outOfSteps(block, equations.maxIterations());
        }
        Iterate earlier = accepted;
        Iterate here = earlier != null && need() == Need.SCORE
                ? new Iterate(block, proposal, sums.score(block), earlier.inverse)
                : Iterate.of(equations.backend(), block, proposal, sums, earlier);
        if (earlier == null && !here.isFinite()) {
            throw Iterate.failure(block, "has a score or Jacobian that is not finite at its start");
        }
        if (earlier != null && !improves(here, earlier)) {
            return retreat(earlier);
        }
        accepted = here;
        fraction = 1;
        leaping = earlier != null && !leaping && here.lostRankSince(earlier);
        proposal = earlier != null && leaping ? earlier.leap() : here.moved(1);
        boolean closing = block.isLinear()
                || Iterate.isClosing(Vectors.largest(here.step), earlier == null ? 0 : Vectors.largest(earlier.step));
        return !leaping && closing && here.hasConverged() ? Optional.of(here.statuses()) : Optional.empty();
    }

    private boolean improves(Iterate here, Iterate earlier) {
        if (!here.isFinite()) {
            return false;
        }
        if (leaping) {
            return here.holdsAllEquations();
        }
        boolean overshotIntoFlat = here.lostRankSince(earlier)
                && Vectors.dot(earlier.step, here.score) < -0.01 * Math.abs(Vectors.dot(earlier.step, earlier.score));
        return !overshotIntoFlat && earlier.inverse.distance(here.score) < earlier.inverse.distance(earlier.score);
    }

    private Optional<List<Status>> retreat(Iterate earlier) {
        if (earlier.relativeDistance() <= ROUNDING || earlier.hasConverged()) {
            proposal = earlier.moved(1);
            return Optional.of(earlier.statuses());
        }
        fraction = leaping ? 1 : fraction / 2;
        leaping = false;
        proposal = earlier.moved(fraction);
        return Optional.empty();
    }
}
