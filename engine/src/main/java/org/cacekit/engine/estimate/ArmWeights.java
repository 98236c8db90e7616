package org.cacekit.engine.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Warning;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Names;
import org.cacekit.common.Vectors;
import org.cacekit.engine.model.ModelledTrial;

/** For each estimator that is a weighted gap, its controls' mean and how many people carry each arm's. */
final class ArmWeights {
    /** An interval that rests on three people covers 76% of the time; from about this many it is near its level. */
    private static final int FEW = 10;

    private static final int WEIGHT = 0;
    private static final int SQUARES = 1;
    private static final int TOTAL = 2;

    /** By id, the controls' sums and then the treated's. */
    private final Map<String, double[][]> sums = new LinkedHashMap<>();

    ArmWeights(Fit fit, Map<String, ModelledTrial.Weighting> weightings) {
        double[][] all = weightings.isEmpty() ? new double[0][] : fit.fold(new Sums(List.copyOf(weightings.values())));
        weightings.keySet().forEach(id -> sums.put(id, Arrays.copyOfRange(all, 2 * sums.size(), 2 * sums.size() + 2)));
    }

    Map<String, Double> controlMeans() {
        Map<String, Double> means = new HashMap<>();
        sums.forEach((id, arms) -> means.put(id, arms[0][TOTAL] / arms[0][WEIGHT]));
        means.values().removeIf(mean -> !Double.isFinite(mean));
        return means;
    }

    /** Warns of those of some estimators whose weights leave an arm with few people, by Kish's effective size. */
    List<Warning> warnings(List<Estimate> estimates) {
        List<Warning> warnings = new ArrayList<>();
        for (int arm = 1; arm >= 0; arm--) {
            List<String> thin = new ArrayList<>();
            List<String> ids = new ArrayList<>();
            for (Estimate estimate : estimates) {
                double[][] arms = sums.get(estimate.estimator());
                double people = arms == null ? FEW : arms[arm][WEIGHT] * arms[arm][WEIGHT] / arms[arm][SQUARES];
                if (Math.round(people) < FEW) {
                    ids.add(estimate.estimator());
                    thin.add(estimate.estimator() + " (about " + Names.people(Math.round(people)) + ")");
                }
            }
            if (!thin.isEmpty()) {
                warnings.add(new Warning(
                        "few-people",
                        "A handful of people carry the " + (arm == 1 ? "treatment" : "control") + " arm's mean in "
                                + String.join(", ", thin)
                                + ". Such an interval is unreliable whatever the variance; give it little weight.",
                        ids));
            }
        }
        return warnings;
    }

    private record Sums(List<ModelledTrial.Weighting> weightings) implements Fold<Evaluation, double[][]> {
        @Override
        public double[][] empty() {
            return new double[2 * weightings.size()][3];
        }

        @Override
        public void add(double[][] sums, Evaluation at) {
            for (int row = 0; row < sums.length; row++) {
                ModelledTrial.Weighting weighting = weightings.get(row / 2);
                double[] weight = at.value(Quantity.column(row % 2 == 0 ? TrialColumns.CONTROL : TrialColumns.TREATED)
                        .times(weighting.weight()));
                if (!at.batch().isZero(weight)) {
                    sums[row][WEIGHT] += Vectors.sum(weight);
                    sums[row][SQUARES] += Vectors.dot(weight, weight);
                    sums[row][TOTAL] += Vectors.dot(weight, at.value(weighting.outcome()));
                }
            }
        }

        @Override
        public void merge(double[][] sums, double[][] later) {
            Vectors.add(sums, 1, later);
        }
    }
}
