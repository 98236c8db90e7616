package org.cacekit.engine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.LinearIndex;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Warning;
import org.cacekit.api.solver.Solution;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.WeightedModel;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Indices;
import org.cacekit.common.Names;
import org.cacekit.common.Vectors;

/**
 * A model of receipt or response whose root lies at infinity.
 *
 * @param terms the covariates along which it diverges
 * @param people those of its arm whose fitted probability is exactly 0 or 1
 * @param complete whether it tells those to whom the event happened from the rest without error
 */
public record Separation(Chance model, List<String> terms, long people, boolean complete) {
    /** A coefficient that diverges dwarfs the others. */
    private static final double DIVERGING = 0.1;

    /** Finds the separated models of a fit. It makes a pass only if there are any. */
    public static List<Separation> in(Fit fit, ModelledTrial trial) {
        return in(fit, fit.blocks(), trial);
    }

    /** Does the same among some of its blocks. */
    public static List<Separation> in(Fit fit, List<Block> blocks, ModelledTrial trial) {
        List<Separation> found = new ArrayList<>();
        for (Chance model : models(fit, blocks, trial)) {
            if (model.blocks().stream()
                    .anyMatch(block -> fit.solution().statuses(block).contains(Solution.Status.UNBOUNDED))) {
                double[] counts = fit.fold(new Counts(model));
                found.add(new Separation(model, causes(model, fit), (long) counts[0], counts[1] == 0));
            }
        }
        return found;
    }

    /** Says what was found, as a sentence without its full stop. */
    public String finding() {
        return "In the " + model.name() + " model, " + Names.list(terms)
                + (terms.size() == 1 ? " fully determines " : " fully determine ") + model.event() + " for "
                + (complete ? "the whole arm" : Names.people(people));
    }

    public String reason() {
        return "the " + model.name() + " model predicts " + model.event() + " perfectly from " + Names.list(terms)
                + "; remove such terms from the " + model.event() + " covariates";
    }

    public Warning warning() {
        String consequence = complete
                ? ", so the estimators that need this model are unavailable."
                : model.event().equals("response")
                        ? ". Their probability is taken as 0 or 1, and nobody stands in for those at 0. Merge such levels, or remove the term."
                        : ". Their probability is taken as 0 or 1, as is that of people like them in the other arm.";
        return new Warning("separation", finding() + consequence);
    }

    /** Returns the trial's models that a fit holds, and any that an estimator brought as a model for weights. */
    private static List<Chance> models(Fit fit, List<Block> blocks, ModelledTrial trial) {
        List<Chance> models = new ArrayList<>(trial.chances());
        models.removeIf(
                model -> !fit.blocks().containsAll(model.blocks()) || Collections.disjoint(blocks, model.blocks()));
        for (Block block : blocks) {
            if (block instanceof WeightedModel own
                    && own.estimatesWeights()
                    && models.stream().noneMatch(model -> model.blocks().contains(own))) {
                Quantity happened =
                        own.weightedResidual().dividedBy(own.weight()).plus(own.fitted());
                models.add(new Chance(own.name(), "receipt", own.regressors(), own.weight(), happened, own.fitted()));
            }
        }
        return models;
    }

    /** Names a column that alone of its term diverges, such as an indicator of gaps, and else the term. */
    private static List<String> causes(Chance model, Fit fit) {
        LinearIndex index = model.index().orElse(null);
        if (index == null || model.regressors().size() == 1) {
            return model.regressors().stream().map(Regressor::term).distinct().toList();
        }
        double[] slopes = Arrays.copyOfRange(
                fit.solution().parameters().of(index.block()),
                index.first() + 1,
                index.first() + index.columns().size());
        Map<String, List<String>> labels = new LinkedHashMap<>();
        for (int k : Indices.where(slopes.length, i -> Math.abs(slopes[i]) >= DIVERGING * Vectors.largest(slopes))) {
            Regressor x = model.regressors().get(k + 1);
            labels.computeIfAbsent(x.term(), term -> new ArrayList<>()).add(x.label());
        }
        return labels.entrySet().stream()
                .map(term -> term.getValue().size() == 1 ? term.getValue().get(0) : term.getKey())
                .toList();
    }

    /** Counts the arm's people at the limit, and those whom the model does not place clearly on their own side. */
    private record Counts(Chance model) implements Fold<Evaluation, double[]> {
        @Override
        public double[] empty() {
            return new double[2];
        }

        @Override
        public void add(double[] counts, Evaluation at) {
            double[] weight = at.value(model.weight());
            double[] residual = at.value(model.happened().minus(model.probability()));
            for (int i = 0; i < weight.length; i++) {
                if (weight[i] != 0) {
                    counts[0] += residual[i] == 0 ? 1 : 0;
                    counts[1] += Math.abs(residual[i]) < 0.499 ? 0 : 1;
                }
            }
        }

        @Override
        public void merge(double[] counts, double[] later) {
            Vectors.add(counts, 1, later);
        }
    }
}
