package org.cacekit.engine.internal.impute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.cacekit.api.DataException;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Indices;
import org.cacekit.common.Moments;
import org.cacekit.common.Names;
import org.cacekit.common.Vectors;
import org.cacekit.engine.internal.sample.Limits;
import org.cacekit.engine.source.Rows;

/** One arm's variables as the columns of a regression, with the places of their gaps. It is immutable, and all sets share it. */
final class ImputationModel {
    /**
     * A variable that has gaps, and the columns that stand for it: from {@code first} up to {@code end}, exclusive.
     *
     * @param observed the people who have it
     * @param gaps the people who lack it
     * @param kept whether it is a covariate, whose draws go into the completed data
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Target(String name, int first, int end, int[] observed, int[] gaps, boolean ofClusters, boolean kept) {}

    private final int[] positions;
    /** Where each cluster starts, or without clusters each block. */
    private final int[] clusterStarts;

    private final List<double[]> columns = new ArrayList<>();
    private final List<Target> targets = new ArrayList<>();

    /**
     * Takes an arm's people, with clusters adjacent.
     *
     * @param filled the covariates that are to be completed
     * @throws DataException if nobody in the arm has one of those, or there are too many columns
     */
    ImputationModel(String arm, Rows rows, List<Predictor> predictors, List<String> filled, Specification spec) {
        positions = rows.positions();
        clusterStarts = spec.cluster()
                .or(spec::block)
                .map(name -> Indices.runs(rows.levels(name).codes()))
                .orElse(new int[0]);
        columns.add(Vectors.filled(rows.size(), 1));
        for (Predictor predictor : predictors) {
            double[] values = predictor.values().apply(rows);
            int[] observed = Indices.where(values.length, i -> !Double.isNaN(values[i]));
            boolean kept = filled.contains(predictor.name());
            if (observed.length == 0 && kept) {
                throw new DataException("Nobody in " + arm + " has " + Names.quote(predictor.name())
                        + ", and --missing impute draws its values within each arm. Remove that covariate.");
            }
            int first = columns.size();
            if (observed.length > 0) {
                columns.addAll(
                        predictor.categorical() ? indicators(predictor.name(), values) : List.of(standardized(values)));
            }
            if (observed.length > 0 && observed.length < values.length) {
                targets.add(new Target(
                        predictor.name(),
                        first,
                        columns.size(),
                        observed,
                        Indices.where(values.length, i -> Double.isNaN(values[i])),
                        predictor.ofClusters(),
                        kept));
            }
            if (clusterStarts.length > 0 && !predictor.ofClusters()) {
                columns.addAll(columns.subList(first, columns.size()).stream()
                        .map(column -> meansOfPeers(column, observed))
                        .toList());
            }
        }
    }

    List<Target> targets() {
        return targets;
    }

    int[] clusterStarts() {
        return clusterStarts;
    }

    /** Returns the columns, the intercept's first. Those of the targets are copies, which the caller may fill. */
    double[][] columns() {
        double[][] all = columns.toArray(double[][]::new);
        targets.forEach(target -> IntStream.range(target.first(), target.end()).forEach(c -> all[c] = all[c].clone()));
        return all;
    }

    /** In a list of the table's rows, puts each donor's in place of that of the person who lacks a covariate. */
    void substitute(String name, Map<String, int[]> donors, int[] rows) {
        for (Target target : targets) {
            for (int g = 0; target.name().equals(name) && g < target.gaps().length; g++) {
                rows[positions[target.gaps()[g]]] = positions[Objects.requireNonNull(donors.get(name))[g]];
            }
        }
    }

    /**
     * Returns for each person a column's mean among the others of their cluster who have it, less its mean in the arm. Every
     * variable has this. Were the outcome's mean to stand in for those of the covariates, imputed values would explain away
     * part of the clusters' own variation, and standard errors would be too small.
     */
    private double[] meansOfPeers(double[] column, int[] observed) {
        double mean = Vectors.sum(Indices.pick(column, observed)) / observed.length;
        double[] has = new double[column.length];
        double[] deviations = new double[column.length];
        for (int i : observed) {
            has[i] = 1;
            deviations[i] = column[i] - mean;
        }
        double[] means = new double[column.length];
        for (int j = 0; j + 1 < clusterStarts.length; j++) {
            double count = Vectors.dot(has, has, clusterStarts[j], clusterStarts[j + 1]);
            double sum = Vectors.dot(has, deviations, clusterStarts[j], clusterStarts[j + 1]);
            for (int i = clusterStarts[j]; i < clusterStarts[j + 1]; i++) {
                means[i] = count > has[i] ? (sum - deviations[i]) / (count - has[i]) : 0;
            }
        }
        return means;
    }

    /** Every level has a column, so that none is special. The ridge lets them add up to the intercept. */
    private List<double[]> indicators(String name, double[] values) {
        double[] levels = Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .distinct()
                .sorted()
                .toArray();
        if (levels.length > Limits.LEVELS || columns.size() + levels.length > Limits.COLUMNS) {
            throw new DataException("The covariate " + Names.quote(name) + " has " + levels.length
                    + " levels, which is too many for --missing impute. Remove it, or merge its levels.");
        }
        return Arrays.stream(levels)
                .mapToObj(level -> Arrays.stream(values)
                        .map(value -> value == level ? 1 : 0)
                        .toArray())
                .toList();
    }

    private static double[] standardized(double[] values) {
        Moments moments = new Moments();
        moments.add(values, Vectors.filled(values.length, 1));
        double mean = moments.mean();
        double sd = moments.isConstant() ? 1 : moments.sd();
        return Arrays.stream(values).map(value -> (value - mean) / sd).toArray();
    }
}
