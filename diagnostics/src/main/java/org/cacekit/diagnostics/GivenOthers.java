package org.cacekit.diagnostics;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;
import org.cacekit.diagnostics.GroupMeans.Pair;
import org.cacekit.engine.Run;
import org.cacekit.engine.model.Study;

/**
 * Compares the arms in what least squares on the other covariates leaves of each. A covariate that the treatment moved
 * shows here even where the noise that it shares with the others hides it. The regressions leave out the assignment, so a
 * residual is one more baseline measure, and its gap is a fixed combination of the covariates' gaps.
 */
final class GivenOthers {
    /** Each gap rests on the means of all columns, so the work grows with the cube of their number. */
    static final int MOST_COLUMNS = 100;

    /** It lets the others be dependent, as all levels of a category are. */
    private static final double RIDGE = 1e-10;
    /** The others explain a column if they leave less than this share of its variance. */
    private static final double EXPLAINED = 1e-7;

    private GivenOthers() {}

    static List<Comparison> of(
            Study study, Trial trial, Fit fit, List<Covariate> covariates, GroupMeans means, Run run) {
        if (covariates.size() > MOST_COLUMNS || covariates.stream().allMatch(x -> x.overlaps(covariates.get(0)))) {
            return List.of();
        }
        Pair arms = new Pair(trial.treated(), trial.control());
        List<Regressor> x = covariates.stream().map(Covariate::column).toList();
        double[][] sums = fit.fold(new CrossProduct(trial.designWeight(), x));
        GroupMeans.Means blocks = new GroupMeans.Means(trial);
        Map<Regressor, Estimand> gaps = new LinkedHashMap<>();
        Map<Regressor, double[]> adjusted = new HashMap<>();
        for (int k = 0; k < x.size(); k++) {
            Covariate own = covariates.get(k);
            int[] others = Indices.where(x.size(), l -> !covariates.get(l).overlaps(own));
            double[] slopes = slopes(sums, k, others, fit.backend());
            if (slopes.length > 0) {
                Regressor column = own.column();
                Estimand gap = blocks.gap(arms, column);
                double[] inArms = {means.mean(arms.first(), column), means.mean(arms.second(), column)};
                for (int l = 0; l < others.length; l++) {
                    Regressor other = x.get(others[l]);
                    double everyone = other.centre() + other.scale() * sums[0][1 + others[l]] / sums[0][0];
                    double slope = slopes[l] * column.scale() / other.scale();
                    gap = gap.minus(blocks.gap(arms, other).times(Estimand.constant(slopes[l])));
                    inArms[0] -= slope * (means.mean(arms.first(), other) - everyone);
                    inArms[1] -= slope * (means.mean(arms.second(), other) - everyone);
                }
                gaps.put(column, gap.times(Estimand.constant(column.scale())));
                adjusted.put(column, inArms);
            }
        }
        Map<Regressor, Estimate> found = gaps.isEmpty() ? Map.of() : GroupMeans.estimates(gaps, study, trial, run);
        return gaps.keySet().stream()
                .map(column -> {
                    double[] inArms = Objects.requireNonNull(adjusted.get(column));
                    return Comparisons.row(
                            Comparison.Groups.GIVEN_OTHERS,
                            column,
                            inArms[0],
                            inArms[1],
                            Optional.ofNullable(found.get(column)));
                })
                .toList();
    }

    /** Returns a column's slopes on some others, or none if there are no others or they explain it. */
    private static double[] slopes(double[][] sums, int column, int[] others, Backend backend) {
        if (others.length == 0) {
            return new double[0];
        }
        double[][] covariance = new double[others.length][];
        for (int l = 0; l < others.length; l++) {
            covariance[l] = covariances(sums, others[l], others);
            covariance[l][l] += RIDGE;
        }
        double[] withOthers = covariances(sums, column, others);
        double[] slopes = backend.cholesky(covariance, 0).solve(withOthers);
        double variance = covariances(sums, column, new int[] {column})[0];
        return variance - Vectors.dot(slopes, withOthers) > EXPLAINED * variance + RIDGE ? slopes : new double[0];
    }

    private static double[] covariances(double[][] sums, int a, int[] columns) {
        double total = sums[0][0];
        return Arrays.stream(columns)
                .mapToDouble(b -> (sums[1 + a][1 + b] - sums[0][1 + a] * sums[0][1 + b] / total) / total)
                .toArray();
    }

    /** Sums the weighted products of (1, x). */
    private record CrossProduct(Quantity weight, List<Regressor> x) implements Fold<Evaluation, double[][]> {
        @Override
        public double[][] empty() {
            return new double[1 + x.size()][1 + x.size()];
        }

        @Override
        public void add(double[][] sums, Evaluation at) {
            double[][] columns = Stream.concat(Stream.of(Regressor.INTERCEPT), x.stream())
                    .map(each -> at.batch().column(each.column()))
                    .toArray(double[][]::new);
            at.backend()
                    .addCrossProduct(
                            columns, columns, at.value(weight), 0, at.batch().rows(), sums);
        }

        @Override
        public void merge(double[][] sums, double[][] later) {
            Vectors.add(sums, 1, later);
        }
    }
}
