package org.cacekit.engine.internal.variance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.trial.WeightedModel;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.common.Vectors;

/**
 * The paper's (C.5), for the gap of one weighted regression or that gap over a share. The weights and the share are
 * taken as known.
 */
public final class DesignBased implements VarianceMethod {
    @Override
    public String id() {
        return "design";
    }

    @Override
    public String description() {
        return "the paper's design-based variance, taking the weights as known";
    }

    @Override
    public String method(Settings settings) {
        return "Standard errors come from the design-based formula of Schochet (2022), taking the weights as known.";
    }

    @Override
    public List<Uncertainty> assess(Fit fit, List<Estimand> estimands) {
        List<WeightedModel> regressions = Stacks.of(fit.isSimpleTrial() ? estimands : List.of()).stream()
                .filter(DesignBased::comparesArms)
                .map(WeightedModel.class::cast)
                .toList();
        double[][] sums = fit.fold(new ArmSums(regressions));
        List<Uncertainty> found = new ArrayList<>();
        for (Estimand estimand : estimands) {
            Optional<WeightedModel> regression = soleGap(fit, estimand);
            if (!fit.isSimpleTrial() || regression.isEmpty()) {
                found.add(
                        new Uncertainty.NotApplicable(
                                "the design variance covers only a gap, or a gap over a share, as a difference and not under --scale ratio,"
                                        + " in a trial without blocks, chances of assignment, variance clusters or attrition weights; use --variance jackknife"));
            } else {
                int at = 2 * regressions.indexOf(regression.get());
                found.add(assess(fit, estimand, regression.get(), sums[at], sums[at + 1]));
            }
        }
        return found;
    }

    @Override
    public boolean allowsAbsorbedEffects() {
        return true;
    }

    private static Uncertainty assess(
            Fit fit, Estimand estimand, WeightedModel regression, double[] treated, double[] control) {
        int k = fit.solution().size(List.of(regression)) - 2;
        double variance = 0;
        for (double[] arm : List.of(treated, control)) {
            double m = arm[ArmSums.UNITS];
            double meanWeight = arm[ArmSums.WEIGHT] / m;
            double df = m - k * arm[ArmSums.WEIGHT] / (treated[ArmSums.WEIGHT] + control[ArmSums.WEIGHT]) - 1;
            if (df <= 0) {
                return new Uncertainty.NotApplicable(
                        "the design variance has no degrees of freedom left in one arm; use --variance jackknife");
            }
            variance += arm[ArmSums.SQUARES] / (df * meanWeight * meanWeight * m);
        }
        double perUnitOfGap = estimand.gradient(fit.solution().parameters()).get(regression, 0);
        return new Uncertainty.StandardError(
                Math.abs(perUnitOfGap) * Math.sqrt(variance), fit.units() - k - 2, List.of());
    }

    /** Returns the estimand's regression, if all else in its stack is a weight model or one share that divides it. */
    private static Optional<WeightedModel> soleGap(Fit fit, Estimand estimand) {
        List<Block> rest = new ArrayList<>(estimand.stack());
        rest.removeIf(fit::estimatesWeights);
        for (Estimand denominator : estimand.denominators()) {
            List<Block> share = denominator.stack().stream()
                    .filter(block -> !fit.estimatesWeights(block))
                    .toList();
            if (share.size() == 1
                    && !comparesArms(share.get(0))
                    && !(share.get(0) instanceof WeightedModel && share.get(0).reads(TrialColumns.OUTCOME))) {
                rest.removeAll(share);
            }
        }
        boolean sole = rest.size() == 1 && comparesArms(rest.get(0));
        return sole ? Optional.of((WeightedModel) rest.get(0)) : Optional.empty();
    }

    private static boolean comparesArms(Block block) {
        return block instanceof WeightedModel model && model.comparesArms();
    }

    /** For each regression, a row for the treated and one for controls: units, weight and squared unit residuals. */
    private static final class ArmSums implements Fold<Evaluation, double[][]> {
        static final int UNITS = 0;
        static final int WEIGHT = 1;
        static final int SQUARES = 2;

        private static final long serialVersionUID = 1L;

        private final List<WeightedModel> regressions;

        ArmSums(List<WeightedModel> regressions) {
            this.regressions = regressions;
        }

        @Override
        public double[][] empty() {
            return new double[2 * regressions.size()][3];
        }

        @Override
        public void add(double[][] result, Evaluation at) {
            Batch batch = at.batch();
            for (int b = 0; b < regressions.size(); b++) {
                double[] treated = batch.column(TrialColumns.TREATED);
                double[] weights =
                        batch.sumByCluster(at.value(regressions.get(b).weight()));
                double[] residuals =
                        batch.sumByCluster(at.value(regressions.get(b).weightedResidual()));
                for (int j = 0; j < batch.clusters(); j++) {
                    double[] arm = result[2 * b + (treated[batch.start(j)] == 1 ? 0 : 1)];
                    arm[UNITS]++;
                    arm[WEIGHT] += weights[j];
                    arm[SQUARES] += residuals[j] * residuals[j];
                }
            }
        }

        @Override
        public void merge(double[][] result, double[][] later) {
            Vectors.add(result, 1, later);
        }
    }
}
