package org.cacekit.engine.internal.pool;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Influence;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.common.Vectors;
import org.cacekit.engine.encode.EncodedSample;
import org.cacekit.engine.estimate.Inference;
import org.cacekit.engine.estimate.Target;
import org.cacekit.engine.internal.pool.OwnSample.Assessed;

/**
 * The correlations of the estimates of two samples, of which the wider holds the other. They come from the influence values
 * of the units that the samples share, which are matched by their people's rows in the table.
 */
final class AcrossSamples {
    private AcrossSamples() {}

    /** Returns the correlations by the ids of both estimates, the wider sample's first; none if the rows are not in this process. */
    static Map<List<String>, Double> correlations(Assessed wider, Assessed common, VarianceMethod variance) {
        Map<List<String>, Double> found = new HashMap<>();
        Optional<Table> table = wider.estimation().study().encoded().source().inMemory();
        if (table.isEmpty()
                || !wider.analysis().hasEstimates()
                || !common.analysis().hasEstimates()) {
            return found;
        }
        List<Target> others = estimated(common);
        Influence theirs = influence(common, others, variance);
        for (Target target : estimated(wider)) {
            ByRow own = new ByRow(
                    influence(wider, List.of(target), variance),
                    new int[table.get().rows()],
                    new double[table.get().rows()]);
            double squares = wider.estimation().fit().fold(own)[0];
            double[][] sums = common.estimation().fit().fold(new CrossSums(own, theirs, others.size()));
            for (int e = 0; e < others.size(); e++) {
                found.put(List.of(target.id(), others.get(e).id()), sums[e][0] / Math.sqrt(squares * sums[e][1]));
            }
        }
        return found;
    }

    private static List<Target> estimated(Assessed one) {
        return one.estimation().targets().stream()
                .filter(target -> one.analysis().find(target.id()).isPresent())
                .toList();
    }

    private static Influence influence(Assessed one, List<Target> targets, VarianceMethod variance) {
        Fit fit = one.estimation().fit();
        return Inference.forCorrelations(variance.choose(fit.units()))
                .influence(fit, targets.stream().map(Target::assessed).toList());
    }

    /** Notes for each row its unit, by that unit's first row, and the unit's value. It sums the values' squares. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record ByRow(Influence influence, int[] units, double[] values) implements Fold<Evaluation, double[]> {
        @Override
        public double[] empty() {
            return new double[1];
        }

        @Override
        public void add(double[] squares, Evaluation at) {
            double[] rows = at.batch().column(EncodedSample.ROW);
            double[] own = influence.values(at)[0];
            for (int j = 0; j < own.length; j++) {
                for (int i = at.batch().start(j); i < at.batch().start(j + 1); i++) {
                    units[(int) rows[i]] = (int) rows[at.batch().start(j)];
                    values[(int) rows[i]] = own[j];
                }
            }
            squares[0] += Vectors.dot(own, own);
        }

        @Override
        public void merge(double[] squares, double[] later) {
            squares[0] += later[0];
        }
    }

    /** For each estimand, the sum of its values times the wider sample's, and of their squares. */
    private record CrossSums(ByRow wider, Influence influence, int count) implements Fold<Evaluation, double[][]> {
        @Override
        public double[][] empty() {
            return new double[count][2];
        }

        @Override
        public void add(double[][] sums, Evaluation at) {
            double[] rows = at.batch().column(EncodedSample.ROW);
            double[] matched = new double[at.batch().clusters()];
            for (int j = 0; j < matched.length; j++) {
                // A block that is small only here is one unit, which holds several of the wider sample's.
                for (int i = at.batch().start(j), last = -1; i < at.batch().start(j + 1); i++) {
                    int row = (int) rows[i];
                    matched[j] += wider.units[row] == last ? 0 : wider.values[row];
                    last = wider.units[row];
                }
            }
            double[][] values = influence.values(at);
            for (int e = 0; e < count; e++) {
                sums[e][0] += Vectors.dot(values[e], matched);
                sums[e][1] += Vectors.dot(values[e], values[e]);
            }
        }

        @Override
        public void merge(double[][] sums, double[][] later) {
            Vectors.add(sums, 1, later);
        }
    }
}
