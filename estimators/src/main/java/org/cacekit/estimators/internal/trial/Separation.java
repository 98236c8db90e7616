package org.cacekit.estimators.internal.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.result.Warning;
import org.cacekit.api.solver.Solution.Status;
import org.cacekit.api.support.Names;
import org.cacekit.api.support.Vectors;
import org.cacekit.api.variance.Fit;
import org.cacekit.estimators.blocks.Regression;

/**
 * A receipt model whose root lies at infinity.
 *
 * @param terms the covariates along which it diverges
 * @param people those of its arm whose fitted probability is exactly 0 or 1
 * @param complete whether it tells recipients from the rest without error
 */
public record Separation(Regression logit, List<String> terms, long people, boolean complete) {
    /** Finds the separated models. It makes a pass only if there are any. */
    public static List<Separation> in(Fit fit) {
        List<Separation> found = new ArrayList<>();
        for (Block block : fit.blocks()) {
            List<Status> statuses = fit.solution().statuses(block);
            if (block instanceof Regression logit && logit.estimatesWeights() && statuses.contains(Status.UNBOUNDED)) {
                double[] counts = fit.fold(new Counts(logit));
                List<String> terms = IntStream.range(0, statuses.size())
                        .filter(k -> statuses.get(k) == Status.UNBOUNDED && (k > 0 || statuses.size() == 1))
                        .mapToObj(k -> logit.regressors().get(k).term())
                        .distinct()
                        .toList();
                found.add(new Separation(logit, terms, (long) counts[0], counts[1] == 0));
            }
        }
        return found;
    }

    String reason() {
        return "the " + logit.name() + " model predicts receipt perfectly from " + Names.list(terms)
                + "; remove such terms from the receipt covariates";
    }

    /** Says what was found, as a sentence without its full stop. */
    public String finding() {
        return "In the " + logit.name() + " model, " + Names.list(terms)
                + (terms.size() == 1 ? " fully determines" : " fully determine") + " receipt for "
                + (complete ? "the whole arm" : Names.people(people));
    }

    Warning warning() {
        String consequence = complete
                ? ", so the estimators that need this model are unavailable."
                : ". Their probability is taken as 0 or 1, as is that of people like them in the other arm.";
        return new Warning("separation", finding() + consequence);
    }

    /** Counts the arm's people at the limit, and those whom the model does not place clearly on their own side. */
    private record Counts(Regression logit) implements Fold<Evaluation, double[]> {
        @Override
        public double[] empty() {
            return new double[2];
        }

        @Override
        public void add(double[] counts, Evaluation at) {
            double[] weight = at.value(logit.weight());
            double[] residual = at.value(logit.weightedResidual());
            for (int i = 0; i < weight.length; i++) {
                if (weight[i] != 0) {
                    counts[0] += residual[i] == 0 ? 1 : 0;
                    counts[1] += Math.abs(residual[i] / weight[i]) < 0.499 ? 0 : 1;
                }
            }
        }

        @Override
        public void merge(double[] counts, double[] later) {
            Vectors.add(counts, 1, later);
        }
    }
}
