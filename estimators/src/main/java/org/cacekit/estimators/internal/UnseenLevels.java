package org.cacekit.estimators.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.result.Warning;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.Trial;
import org.cacekit.common.Indices;
import org.cacekit.common.Names;
import org.cacekit.common.Vectors;
import org.cacekit.engine.encode.Category;
import org.cacekit.engine.model.Study;

/**
 * Makes a model that predicts for others score a level that its own people lack as their most common one. Left alone, it
 * would score it as whichever level happens to have no column, which depends on the levels' names.
 */
final class UnseenLevels {
    private UnseenLevels() {}

    /** Returns the columns for a model with some weight, recoded where it lacks a level. */
    static List<Regressor> recode(String model, List<Regressor> columns, Quantity weight, Study study, Trial trial) {
        List<Category> categories = study.columns().categories().stream()
                .filter(category -> sets(category).stream()
                        .allMatch(set -> columns.containsAll(set.columns())
                                && set.columns().size() == category.levels().size() - 1))
                .toList();
        if (categories.isEmpty()) {
            return columns;
        }
        // A fitted chance is positive wherever it starts, so no fit is needed to tell who has weight.
        Parameters start = Parameters.startOf(Stacks.closure(Stacks.behind(weight)));
        double[][][] counts = trial.fold(new Counts(categories, weight, start));
        List<Recoding> recodings = new ArrayList<>();
        for (int c = 0; c < counts.length; c++) {
            double[] own = counts[c][0];
            double[] all = counts[c][1];
            Category category = categories.get(c);
            List<Integer> unseen = IntStream.range(0, own.length)
                    .filter(level -> own[level] == 0)
                    .boxed()
                    .toList();
            int commonest = Indices.where(own.length, level -> own[level] == Vectors.largest(own))[0];
            if (!unseen.isEmpty() && own[commonest] > 0) {
                recodings.add(new Recoding(category, unseen, commonest));
                trial.warn(new Warning(
                        "unseen-level",
                        "The " + model + " model has nobody with " + Names.quote(category.column()) + " at "
                                + Names.list(unseen.stream()
                                        .map(category.levels()::get)
                                        .toList()) + ", so it scores "
                                + Names.people(unseen.stream()
                                        .mapToLong(level -> (long) all[level])
                                        .sum()) + " as its most common level, "
                                + Names.quote(category.levels().get(commonest)) + "."));
            }
        }
        if (recodings.isEmpty()) {
            return columns;
        }
        List<Regressor> kept = new ArrayList<>(columns);
        recodings.forEach(recoding -> kept.removeAll(recoding.needless()));
        return study.addColumns(kept.stream().map(Regressor::label).toList(), batch -> {
            Map<Regressor, double[]> values = new HashMap<>();
            columns.forEach(x -> values.put(
                    x,
                    Arrays.stream(batch.column(x.column()))
                            .map(v -> x.centre() + x.scale() * v)
                            .toArray()));
            recodings.forEach(recoding -> recoding.apply(x -> Objects.requireNonNull(values.get(x))));
            return kept.stream()
                    .map(x -> Arrays.stream(values.get(x))
                            .map(v -> (v - x.centre()) / x.scale())
                            .toArray())
                    .toArray(double[][]::new);
        });
    }

    /** The indicators themselves are a product with the intercept. */
    private static List<Category.Product> sets(Category category) {
        return LeastSquares.join(
                List.of(new Category.Product(Regressor.INTERCEPT, category.indicators())), category.products());
    }

    private static int[] levels(Category category, Batch batch) {
        int[] levels = new int[batch.rows()];
        for (int k = 0; k < category.indicators().size(); k++) {
            double[] indicator = batch.column(category.indicators().get(k).column());
            for (int i = 0; i < levels.length; i++) {
                levels[i] += (k + 1) * (int) indicator[i];
            }
        }
        return levels;
    }

    /** A level with no column is scored as the reference. So either the commonest level becomes that, or its columns take in the unseen. */
    private record Recoding(Category category, List<Integer> unseen, int commonest) implements Serializable {
        List<Regressor> needless() {
            return sets(category).stream()
                    .flatMap(set -> IntStream.range(1, category.levels().size())
                            .filter(level -> unseen.contains(level)
                                    || (level == commonest && unseen.contains(0) && set.factor() != null))
                            .mapToObj(level -> set.columns().get(level - 1)))
                    .toList();
        }

        void apply(Function<Regressor, double[]> values) {
            for (Category.Product set : sets(category)) {
                for (int level : unseen) {
                    if (level > 0 && commonest > 0) {
                        Vectors.add(
                                values.apply(set.columns().get(commonest - 1)),
                                1,
                                values.apply(set.columns().get(level - 1)));
                    }
                }
            }
        }
    }

    /** Counts each category's levels among the people who have weight, and among everyone. */
    private record Counts(List<Category> categories, Quantity weight, Parameters theta)
            implements Fold<Evaluation, double[][][]> {
        @Override
        public double[][][] empty() {
            return categories.stream()
                    .map(category -> new double[2][category.levels().size()])
                    .toArray(double[][][]::new);
        }

        @Override
        public void add(double[][][] counts, Evaluation at) {
            Batch batch = at.batch();
            double[] weights = new Evaluation(batch, theta, at.backend()).value(weight);
            for (int c = 0; c < counts.length; c++) {
                int[] levels = levels(categories.get(c), batch);
                for (int i = 0; i < levels.length; i++) {
                    counts[c][0][levels[i]] += weights[i] == 0 ? 0 : 1;
                    counts[c][1][levels[i]]++;
                }
            }
        }

        @Override
        public void merge(double[][][] counts, double[][][] later) {
            for (int c = 0; c < counts.length; c++) {
                Vectors.add(counts[c], 1, later[c]);
            }
        }
    }
}
