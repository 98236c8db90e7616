package org.cacekit.estimators.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.trial.ColumnMaker;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.common.Indices;
import org.cacekit.common.Moments;
import org.cacekit.common.Vectors;

/**
 * Lets an arm's receipt model allow for blocks. With n the count of the arm's people in a block, p their share served and
 * xbar their mean columns, its columns for everyone in that block are
 *
 * <pre>x - xbar,    log((n p + 0.5) / (n (1 - p) + 0.5))</pre>
 *
 * @param covariates x
 * @param means each block's n, p and xbar, where n is not 0
 * @param overall the same of the whole arm, which the other blocks take
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record BlockUptake(List<Regressor> covariates, Map<Integer, double[]> means, double[] overall) implements Serializable {
    private static final int FEWEST_IN_BLOCK = 3;

    /** A column that keeps less than this share of its variance says nothing that the others do not. */
    private static final double NEGLIGIBLE = 1e-10;

    // Where a block's sums and means lie. The columns follow.
    private static final int COUNT = 0;
    private static final int WEIGHT = 1;
    private static final int SERVED = 2;
    private static final int COLUMNS = 3;

    /** Returns the columns of an arm's model, unless the blocks are too few or too small for this. */
    static Optional<List<Regressor>> columns(
            Trial trial,
            boolean treatmentArm,
            List<Regressor> covariates,
            BiFunction<List<String>, ColumnMaker, List<Regressor>> add) {
        if (!trial.specification().blockUptake() || trial.sample().blocks() < 2) {
            return Optional.empty();
        }
        String arm = treatmentArm ? TrialColumns.TREATED : TrialColumns.CONTROL;
        Map<Integer, double[]> sums = trial.fold(new SumsByBlock(arm, covariates));
        double[] total = new double[COLUMNS + covariates.size()];
        sums.values().forEach(block -> Vectors.add(total, 1, block));
        if (2
                        * sums.values().stream()
                                .mapToDouble(block -> block[COUNT])
                                .filter(n -> n >= FEWEST_IN_BLOCK)
                                .sum()
                < total[COUNT]) {
            return Optional.empty();
        }
        sums.replaceAll((block, own) -> means(own));
        BlockUptake uptake = new BlockUptake(covariates, sums, means(total));
        int[] kept = uptake.informative(trial.fold(new Spreads(arm, uptake)));
        List<Regressor> named = LeastSquares.join(covariates, List.of(Regressor.asIs("", "uptake in the block")));
        List<Regressor> added = add.apply(
                Arrays.stream(kept).mapToObj(k -> named.get(k).label()).toList(), batch -> {
                    double[][] values = uptake.values(batch);
                    return Arrays.stream(kept).mapToObj(k -> values[k]).toArray(double[][]::new);
                });
        return Optional.of(IntStream.range(0, kept.length)
                .mapToObj(k -> {
                    Regressor x = named.get(kept[k]);
                    return new Regressor(added.get(k).column(), x.label(), x.term(), 0, x.scale());
                })
                .toList());
    }

    private static double[] means(double[] sums) {
        return IntStream.range(0, sums.length)
                .mapToDouble(k -> k < SERVED ? sums[k] : sums[k] / sums[WEIGHT])
                .toArray();
    }

    private double[][] values(Batch batch) {
        double[] blocks = batch.column(TrialColumns.BLOCK);
        double[][] values = new double[covariates.size() + 1][];
        Arrays.setAll(
                values,
                k -> k < covariates.size()
                        ? batch.column(covariates.get(k).column()).clone()
                        : new double[blocks.length]);
        int[] runs = Indices.runs(blocks);
        for (int run = 0; run + 1 < runs.length; run++) {
            double[] own = means.getOrDefault((int) blocks[runs[run]], overall);
            double n = own[COUNT];
            double p = own[SERVED];
            Arrays.fill(
                    values[covariates.size()], runs[run], runs[run + 1], Math.log((n * p + 0.5) / (n * (1 - p) + 0.5)));
            for (int k = 0; k < covariates.size(); k++) {
                for (int i = runs[run]; i < runs[run + 1]; i++) {
                    values[k][i] -= own[COLUMNS + k];
                }
            }
        }
        return values;
    }

    /**
     * Returns the columns that vary in the arm, from the moments of the old ones and then the new. The last is constant in
     * each block and the centred ones sum to zero there, so only the intercept can make it needless.
     */
    private int[] informative(Moments[] spreads) {
        int size = covariates.size();
        return Indices.where(size + 1, k -> {
            double before = k < size ? Math.pow(spreads[k].sd(), 2) : 1;
            // One that the arm never varies is left to the solver, which says so.
            return before == 0 || Math.pow(spreads[size + k].sd(), 2) >= NEGLIGIBLE * before;
        });
    }

    /** Returns the weights, before any for attrition, of the people on whom an arm's model is fitted. */
    private static double[] weights(Batch batch, String arm) {
        return Vectors.product(
                batch.column(TrialColumns.WEIGHT),
                Vectors.product(batch.column(arm), batch.column(TrialColumns.RESPONDS)));
    }

    @SuppressWarnings("NonApiType") // A result must be serializable.
    private record SumsByBlock(String arm, List<Regressor> covariates)
            implements Fold<Evaluation, HashMap<Integer, double[]>> {
        @Override
        public HashMap<Integer, double[]> empty() {
            return new HashMap<>();
        }

        @Override
        public void add(HashMap<Integer, double[]> sums, Evaluation at) {
            Batch batch = at.batch();
            double[] weights = weights(batch, arm);
            double[] blocks = batch.column(TrialColumns.BLOCK);
            double[] served = batch.column(TrialColumns.RECEIPT);
            double[][] x =
                    covariates.stream().map(each -> batch.column(each.column())).toArray(double[][]::new);
            for (int i : Indices.where(weights.length, row -> weights[row] > 0)) {
                double[] own = sums.computeIfAbsent((int) blocks[i], block -> new double[COLUMNS + x.length]);
                own[COUNT]++;
                own[WEIGHT] += weights[i];
                own[SERVED] += weights[i] * served[i];
                for (int k = 0; k < x.length; k++) {
                    own[COLUMNS + k] += weights[i] * x[k][i];
                }
            }
        }

        @Override
        public void merge(HashMap<Integer, double[]> sums, HashMap<Integer, double[]> later) {
            later.forEach(
                    (block, own) -> Vectors.add(sums.computeIfAbsent(block, key -> new double[own.length]), 1, own));
        }
    }

    private record Spreads(String arm, BlockUptake uptake) implements Fold<Evaluation, Moments[]> {
        @Override
        public Moments[] empty() {
            return Stream.generate(Moments::new)
                    .limit(2L * uptake.covariates.size() + 1)
                    .toArray(Moments[]::new);
        }

        @Override
        public void add(Moments[] spreads, Evaluation at) {
            Batch batch = at.batch();
            double[] weights = weights(batch, arm);
            int[] own = Indices.where(weights.length, row -> weights[row] > 0);
            List<double[]> columns = Stream.concat(
                            uptake.covariates.stream().map(x -> batch.column(x.column())),
                            Arrays.stream(uptake.values(batch)))
                    .toList();
            for (int k = 0; k < spreads.length; k++) {
                spreads[k].add(Indices.pick(columns.get(k), own), Indices.pick(weights, own));
            }
        }

        @Override
        public void merge(Moments[] spreads, Moments[] later) {
            for (int k = 0; k < spreads.length; k++) {
                spreads[k].merge(later[k]);
            }
        }
    }
}
