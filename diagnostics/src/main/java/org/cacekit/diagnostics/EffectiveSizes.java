package org.cacekit.diagnostics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.LinearIndex;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.trial.WeightedModel;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Vectors;
import org.cacekit.diagnostics.Diagnosis.EffectiveSize;
import org.cacekit.engine.model.ModelledTrial;

/** Kish's effective sample size under each estimator's weights, which are read from its regressions. */
final class EffectiveSizes {
    private final Map<String, Quantity> weights = new LinkedHashMap<>();

    EffectiveSizes(ModelledTrial trial, List<Estimator> estimators) {
        for (Estimator estimator : estimators) {
            if (estimator.kind() == Estimator.Kind.EFFECT) {
                weight(estimator, trial).ifPresent(weight -> weights.put(estimator.id(), weight));
            }
        }
    }

    /** Returns the blocks on which the weights depend. */
    List<Block> blocks() {
        return weights.values().stream().flatMap(EffectiveSizes::blocks).toList();
    }

    /** Leaves out an estimator that rests on a failed model, or weights nobody in an arm. */
    List<EffectiveSize> at(Fit fit) {
        weights.values()
                .removeIf(weight ->
                        blocks(weight).anyMatch(block -> fit.defect(block).isPresent()));
        double[][] sums = fit.fold(new Sums(List.copyOf(weights.values())));
        List<EffectiveSize> sizes = new ArrayList<>();
        int next = 0;
        for (Map.Entry<String, Quantity> entry : weights.entrySet()) {
            double[] control = sums[next++];
            double[] treated = sums[next++];
            if (treated[1] > 0 && control[1] > 0 && Double.isFinite(treated[1] + control[1])) {
                sizes.add(new EffectiveSize(
                        entry.getKey(), treated[0] * treated[0] / treated[1], control[0] * control[0] / control[1]));
            }
        }
        return sizes;
    }

    private static Stream<Block> blocks(Quantity weight) {
        return weight.indices().stream().map(LinearIndex::block);
    }

    /** The weight of the regression that compares the arms, or else of those that each cover one arm. */
    private static Optional<Quantity> weight(Estimator estimator, ModelledTrial trial) {
        try {
            List<WeightedModel> linear = trial.define(estimator).stack().stream()
                    .filter(block -> block instanceof WeightedModel && block.isLinear())
                    .map(WeightedModel.class::cast)
                    .toList();
            return linear.stream()
                    .filter(WeightedModel::comparesArms)
                    .map(WeightedModel::weight)
                    .findFirst()
                    .or(() -> linear.stream()
                            .map(WeightedModel::weight)
                            .distinct()
                            .reduce(Quantity::plus));
        } catch (RuntimeException toldByTheEstimates) {
            return Optional.empty();
        }
    }

    /** For each weight among controls and then among the treated: its sum and the sum of its squares. */
    private record Sums(List<Quantity> weights) implements Fold<Evaluation, double[][]> {
        @Override
        public double[][] empty() {
            return new double[2 * weights.size()][2];
        }

        @Override
        public void add(double[][] sums, Evaluation at) {
            double[] treated = at.batch().column(TrialColumns.TREATED);
            for (int k = 0; k < weights.size(); k++) {
                double[] weight = at.value(weights.get(k));
                for (int i = 0; i < weight.length; i++) {
                    double[] arm = sums[2 * k + (int) treated[i]];
                    arm[0] += weight[i];
                    arm[1] += weight[i] * weight[i];
                }
            }
        }

        @Override
        public void merge(double[][] sums, double[][] later) {
            Vectors.add(sums, 1, later);
        }
    }
}
