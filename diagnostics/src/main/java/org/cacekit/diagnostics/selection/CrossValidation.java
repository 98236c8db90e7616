package org.cacekit.diagnostics.selection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cacekit.diagnostics.selection.Problem.HeldOut;
import org.cacekit.engine.Run;

/** The lasso of all rows and those of the folds, taken down glmnet's penalties together until no more is to be gained. */
final class CrossValidation {
    private static final int PENALTIES = 100;

    /** The steps by which the least deviance must lie behind. Ten divide the penalty by about 2.5. */
    private static final int PATIENCE = 10;

    /** A step that lowers the deviance by less than this many people's worth has reached the unpenalized fit. */
    private static final double LEAST_GAIN = 0.001;

    /** Below this first penalty, no candidate has anything to add to the unpenalized columns. */
    private static final double LEAST_PENALTY = 1e-5;

    static final double TOLERANCE = 1e-12;

    /** A fold gives only a deviance, which needs less precision than the coefficients that decide what is picked. */
    private static final double FOLD_TOLERANCE = 1e-9;

    private final List<Step> steps = new ArrayList<>();
    private int best;

    /** The fit of all rows at one penalty, with its mean deviance and the cross-validated one. */
    @SuppressWarnings("ArrayRecordComponent") // Steps are never compared.
    record Step(double penalty, double[] coefficients, double deviance, double heldOutDeviance) {}

    private CrossValidation() {}

    static CrossValidation of(Problem problem, Run run, String task) {
        Function<HeldOut, Loss> losses =
                problem.logistic ? out -> new LogisticLoss(problem, out, run.backend()) : SquaredLoss.sharing(problem);
        List<HeldOut> folds = Stream.concat(Stream.of(HeldOut.NOBODY), problem.folds().stream())
                .toList();
        run.progress().update(task, 0, PENALTIES);
        List<LassoPath> paths = new ArrayList<>();
        run.inOrder(
                folds.size(),
                k -> new LassoPath(
                        losses.apply(folds.get(k)),
                        problem.penaltyFactors(folds.get(k)),
                        k == 0 ? TOLERANCE : FOLD_TOLERANCE,
                        run.backend()),
                paths::add);
        CrossValidation result = new CrossValidation();
        LassoPath whole = paths.get(0);
        double first = Math.max(LEAST_PENALTY, whole.penalty());
        double lastOverFirst = problem.y.length < problem.x.length - 1 ? 1e-2 : 1e-4;
        do {
            double penalty = first * Math.pow(lastOverFirst, result.steps.size() / (PENALTIES - 1.0));
            List<Double> deviances = new ArrayList<>();
            run.inOrder(folds.size(), k -> problem.deviance(paths.get(k).solve(penalty), folds.get(k)), deviances::add);
            result.add(new Step(
                    penalty,
                    whole.coefficients(),
                    whole.deviance(),
                    deviances.stream().mapToDouble(Double::doubleValue).sum()));
            run.progress().update(task, result.steps.size(), PENALTIES);
        } while (first > LEAST_PENALTY && !result.isDone(problem.y.length));
        run.progress().update(task, PENALTIES, PENALTIES);
        return result;
    }

    List<Step> steps() {
        return steps;
    }

    /** Returns the step with the least cross-validated deviance, and of equals the first. */
    Step best() {
        return steps.get(best);
    }

    private void add(Step step) {
        steps.add(step);
        if (step.heldOutDeviance() < best().heldOutDeviance()) {
            best = steps.size() - 1;
        }
    }

    private boolean isDone(int people) {
        int last = steps.size() - 1;
        if (last < PATIENCE) {
            return false;
        }
        Step step = steps.get(last);
        boolean turned = last - best >= PATIENCE
                && steps.subList(best, last).stream()
                        .allMatch(earlier -> earlier.heldOutDeviance() <= step.heldOutDeviance());
        boolean flat = people * (steps.get(last - 1).deviance() - step.deviance()) < LEAST_GAIN * step.deviance();
        return turned || flat || steps.size() == PENALTIES;
    }
}
