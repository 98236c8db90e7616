package org.cacekit.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Indices;
import org.cacekit.common.Moments;
import org.cacekit.engine.Run;
import org.cacekit.engine.estimate.Inference;
import org.cacekit.engine.estimate.Target;
import org.cacekit.engine.model.Study;
import org.jspecify.annotations.Nullable;

/** The means of covariates in weighted groups of people, and the differences between two groups. */
final class GroupMeans {
    /** The work of a stack grows with the square of its blocks, so many columns are solved in several. */
    private static final int COLUMNS_PER_STACK = 64;

    private final List<Quantity> groups;
    private final List<Regressor> columns;
    private final Moments[][] moments;

    /** Two groups, each given by its weight beside the design weight. */
    record Pair(Quantity first, Quantity second) {}

    /** Makes one pass. The fit must hold the models on which the groups depend. */
    GroupMeans(Fit fit, Quantity d, List<Quantity> groups, List<Regressor> columns) {
        this.groups = groups;
        this.columns = columns;
        moments = fit.fold(new Sums(d, groups, columns));
    }

    double mean(Quantity group, Regressor column) {
        return column.centre() + column.scale() * moments(group, column).mean();
    }

    /** Returns the difference in means over the first group's standard deviation, or null if that is 0. */
    @Nullable
    Double standardized(Pair pair, Regressor column) {
        Moments first = moments(pair.first(), column);
        return first.sd() > 0 ? (first.mean() - moments(pair.second(), column).mean()) / first.sd() : null;
    }

    /** Returns each pair's differences by column, on the user's scale. One that has no standard error is absent. */
    static BiFunction<Pair, Regressor, Optional<Estimate>> differences(
            Study study, Trial trial, List<Pair> pairs, List<Regressor> columns, Run run) {
        Map<List<Object>, Estimate> found = new HashMap<>();
        for (int from = 0; from < columns.size() && !pairs.isEmpty(); from += COLUMNS_PER_STACK) {
            Map<List<Object>, Estimand> gaps = new LinkedHashMap<>();
            Means means = new Means(trial);
            for (Regressor column : columns.subList(from, Math.min(columns.size(), from + COLUMNS_PER_STACK))) {
                pairs.forEach(pair -> gaps.put(
                        List.of(pair, column), means.gap(pair, column).times(Estimand.constant(column.scale()))));
            }
            found.putAll(estimates(gaps, study, trial, run));
        }
        return (pair, column) -> Optional.ofNullable(found.get(List.of(pair, column)));
    }

    /** Solves some estimands as one stack. One that has no standard error is absent. */
    static <K> Map<K, Estimate> estimates(Map<K, Estimand> estimands, Study study, Trial trial, Run run) {
        List<K> keys = List.copyOf(estimands.keySet());
        List<Target> targets = new ArrayList<>();
        estimands.values().forEach(estimand -> targets.add(new Target(Integer.toString(targets.size()), "", estimand)));
        Map<K, Estimate> found = new HashMap<>();
        Inference.of(
                        trial.solve(Stacks.of(estimands.values())),
                        run.diagnosticMethod(study.sample().units()),
                        targets)
                .estimates()
                .forEach(estimate -> found.put(keys.get(Integer.parseInt(estimate.estimator())), estimate));
        return found;
    }

    /** The means of one stack, each made once and under a name of its own. */
    static final class Means {
        private final Trial trial;
        private final Map<List<Object>, Estimand> made = new HashMap<>();

        Means(Trial trial) {
            this.trial = trial;
        }

        /** Returns the difference between two groups in a column as it is encoded. */
        Estimand gap(Pair pair, Regressor column) {
            return of(pair.first(), column).minus(of(pair.second(), column));
        }

        private Estimand of(Quantity group, Regressor column) {
            String name = "mean " + made.size() + " of " + column.label();
            return made.computeIfAbsent(
                    List.of(group, column),
                    key -> group.effects().isEmpty()
                            ? Estimand.parameter(
                                    new ColumnMean(name, trial.designWeight().times(group), column.column()), 0)
                            : trial.mean(name, group, Quantity.column(column.column())));
        }
    }

    private Moments moments(Quantity group, Regressor column) {
        return moments[groups.indexOf(group)][columns.indexOf(column)];
    }

    private record Sums(Quantity d, List<Quantity> groups, List<Regressor> columns)
            implements Fold<Evaluation, Moments[][]> {
        @Override
        public Moments[][] empty() {
            Moments[][] result = new Moments[groups.size()][columns.size()];
            for (Moments[] group : result) {
                Arrays.setAll(group, k -> new Moments());
            }
            return result;
        }

        @Override
        public void add(Moments[][] result, Evaluation at) {
            for (int g = 0; g < result.length; g++) {
                double[] weight = at.value(groups.get(g).times(d));
                int[] members = Indices.where(weight.length, i -> weight[i] > 0);
                double[] own = Indices.pick(weight, members);
                for (int k = 0; k < columns.size(); k++) {
                    result[g][k].add(
                            Indices.pick(at.batch().column(columns.get(k).column()), members), own);
                }
            }
        }

        @Override
        public void merge(Moments[][] result, Moments[][] later) {
            for (int g = 0; g < result.length; g++) {
                for (int k = 0; k < columns.size(); k++) {
                    result[g][k].merge(later[g][k]);
                }
            }
        }
    }
}
