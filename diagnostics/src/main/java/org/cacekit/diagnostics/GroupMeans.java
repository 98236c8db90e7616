package org.cacekit.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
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
        BiFunction<Pair, Regressor, String> id = (pair, column) -> pairs.indexOf(pair) + " " + column.column();
        Map<String, Estimate> found = new HashMap<>();
        Map<Quantity, Quantity> weights = new LinkedHashMap<>();
        pairs.stream()
                .flatMap(pair -> Stream.of(pair.first(), pair.second()))
                .forEach(group -> weights.put(group, trial.designWeight().times(group)));
        for (int from = 0; from < columns.size() && !pairs.isEmpty(); from += COLUMNS_PER_STACK) {
            List<Target> targets = new ArrayList<>();
            for (Regressor column : columns.subList(from, Math.min(columns.size(), from + COLUMNS_PER_STACK))) {
                Map<Quantity, Estimand> means = new HashMap<>();
                weights.forEach((group, weight) ->
                        means.put(group, meanOf(trial, group, weight, column, targets.size() * 2 + means.size())));
                for (Pair pair : pairs) {
                    Estimand gap = Objects.requireNonNull(means.get(pair.first()))
                            .minus(Objects.requireNonNull(means.get(pair.second())));
                    targets.add(new Target(
                            id.apply(pair, column), column.label(), gap.times(Estimand.constant(column.scale()))));
                }
            }
            Inference.of(
                            trial.solve(Stacks.of(
                                    targets.stream().map(Target::estimand).toList())),
                            run.diagnosticMethod(study.sample().units()),
                            targets)
                    .estimates()
                    .forEach(estimate -> found.put(estimate.estimator(), estimate));
        }
        return (pair, column) -> Optional.ofNullable(found.get(id.apply(pair, column)));
    }

    /** The number keeps the names of one stack apart. */
    private static Estimand meanOf(Trial trial, Quantity group, Quantity weight, Regressor column, int number) {
        String name = "mean " + number + " of " + column.label();
        return weight.effects().isEmpty()
                ? Estimand.parameter(new ColumnMean(name, weight, column.column()), 0)
                : trial.mean(name, group, Quantity.column(column.column()));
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
