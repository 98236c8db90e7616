package org.example.crossfit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cacekit.api.Setting;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.trial.ColumnMaker;
import org.cacekit.api.trial.ReceiptArm;
import org.cacekit.api.trial.ReceiptMethod;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.Trial;

/** Gives each person the chance of receipt that a learner predicts without having seen their fold of units. */
public record CrossFit(String id, String description) implements ReceiptMethod {
    private static final Setting<Integer> FOLDS = Setting.integer("folds", 5, "the number of folds");

    @Override
    public List<Setting<?>> settings() {
        return List.of(FOLDS);
    }

    @Override
    public Quantity probability(Trial trial, ReceiptArm arm) {
        if (arm.regressors().size() == 1) {
            return trial.average(arm.name(), arm.own(), trial.receipt());
        }
        int count = trial.specification().settings().get(this, FOLDS);
        Quantity weight = trial.designWeight().times(arm.own());
        Discriminant learner = new Discriminant(arm.regressors(), weight, trial.receipt(), trial.folds(count), count);
        double[][] sums = trial.fold(learner);
        ColumnMaker chances = batch -> new double[][] {learner.chances(sums, batch)};
        return trial.addColumns(List.of(arm.name()), chances).get(0).value();
    }

    /** Quadratic discriminant analysis: the columns are taken for normal among those served, and among the rest. */
    private record Discriminant(List<Regressor> x, Quantity weight, Quantity served, Regressor fold, int count)
            implements Fold<Evaluation, double[][]> {
        /** The sum of w x x', as one row: for each fold and then for all, among the rest and among those served. */
        @Override
        public double[][] empty() {
            return new double[2 * (count + 1)][x.size() * x.size()];
        }

        @Override
        public void add(double[][] sums, Evaluation at) {
            for (int i = 0; i < at.batch().rows(); i++) {
                double[] z = row(at.batch(), i);
                double w = at.value(weight)[i];
                for (int group : new int[] {(int) at.batch().column(fold.column())[i], count}) {
                    double[] sum = sums[2 * group + (int) at.value(served)[i]];
                    Arrays.setAll(sum, k -> sum[k] + w * z[k / z.length] * z[k % z.length]);
                }
            }
        }

        @Override
        public void merge(double[][] sums, double[][] later) {
            IntStream.range(0, sums.length).forEach(g -> Arrays.setAll(sums[g], k -> sums[g][k] + later[g][k]));
        }

        double[] chances(double[][] sums, Batch batch) {
            return IntStream.range(0, batch.rows())
                    .mapToDouble(i -> 1 / (1 + Math.exp(logWeight(sums, 0, batch, i) - logWeight(sums, 1, batch, i))))
                    .toArray();
        }

        /** A group's size times its density at a row, without the row's fold. Each column is taken given those before. */
        private double logWeight(double[][] sums, int r, Batch batch, int i) {
            double[] z = row(batch, i);
            double[] own = sums[2 * (int) batch.column(fold.column())[i] + r];
            double[] s = new double[own.length];
            Arrays.setAll(s, k -> sums[2 * count + r][k] - own[k]);
            double log = Math.log(s[0]);
            for (int k = 0, p = z.length; k < p; k++) {
                double variance = Math.max(1e-6, s[k * p + k] / s[0]);
                log -= k == 0 ? 0 : (Math.log(variance) + z[k] * z[k] / variance) / 2;
                for (int j = k + 1; j < p; j++) {
                    double slope = s[j * p + k] / (variance * s[0]);
                    z[j] -= slope * z[k];
                    for (int l = k + 1; l < p; l++) {
                        s[j * p + l] -= slope * s[k * p + l];
                    }
                }
            }
            return log;
        }

        private double[] row(Batch batch, int i) {
            return x.stream()
                    .mapToDouble(each -> batch.column(each.column())[i])
                    .toArray();
        }
    }
}
