package org.cacekit.verification.contract.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Curve;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.common.Names;

/**
 * A small trial in which an estimator's slips show: all four strata are common, clusters and weights are unequal, and
 * the share treated differs by block.
 */
public final class SampleTrial {
    private static final int BLOCKS = 3;
    private static final int CLUSTERS_PER_BLOCK = 16;
    private static final List<String> NAMES = List.of("y", "t", "r", "cluster", "block", "weight", "x1", "x2", "kind");

    private SampleTrial() {}

    public static Table table() {
        Random random = new Random(2022);
        List<double[]> people = new ArrayList<>();
        for (int cluster = 0; cluster < BLOCKS * CLUSTERS_PER_BLOCK; cluster++) {
            int block = cluster / CLUSTERS_PER_BLOCK;
            int t = cluster % CLUSTERS_PER_BLOCK < 6 + 2 * block ? 1 : 0;
            double shared = 0.3 * random.nextGaussian();
            for (int left = 5 + random.nextInt(11); left > 0; left--) {
                double x1 = shared + random.nextGaussian();
                double x2 = random.nextDouble();
                int kind = random.nextInt(3);
                double chance = Curve.LOGISTIC.value(t == 1 ? 0.2 + 0.6 * x1 + x2 : -0.6 + 0.4 * x1 + 0.2 * kind);
                int r = random.nextDouble() < chance ? 1 : 0;
                double y = 6 + block + x1 - x2 + 0.3 * kind + (0.3 + 0.7 * t) * r + shared + random.nextGaussian();
                people.add(new double[] {y, t, r, cluster, block, 1 + random.nextInt(3), x1, x2, kind});
            }
        }
        double[][] columns = Matrices.transposed(people.toArray(new double[0][]));
        Table.Builder table = Table.builder();
        for (int k = 0; k < columns.length; k++) {
            table.numbers(NAMES.get(k), columns[k]);
        }
        return table.build();
    }

    /** Returns the trial with made-up values, related to the outcome, for any other columns that some terms read. */
    static Table withColumnsOf(List<Term> terms) {
        Table table = table();
        NumberColumn x1 = Rewrites.numbers(table, "x1");
        Random random = new Random(7);
        Map<String, Boolean> isFactor = new LinkedHashMap<>();
        terms.forEach(
                term -> term.variables().forEach(v -> isFactor.merge(v.column(), v.factor(), Boolean::logicalOr)));
        for (Map.Entry<String, Boolean> column : isFactor.entrySet()) {
            if (NAMES.contains(column.getKey())) {
                throw new OptionException("The kit's own trial has a column " + Names.quote(column.getKey())
                        + ", which its checks change. Have the estimator ask for a column of another name.");
            }
            table = Rewrites.with(table, Rewrites.computed(table, column.getKey(), i -> {
                double value = Curve.LOGISTIC.value(0.5 * x1.get(i) + random.nextGaussian());
                return column.getValue() ? Math.floor(3 * value) : value;
            }));
        }
        return table;
    }

    /** Returns the clustered analysis with covariates, and neither weights nor blocks. */
    public static Specification.Builder specification() {
        return Specification.builder()
                .outcome("y")
                .treatment("t")
                .receipt("r")
                .cluster("cluster")
                .covariates("x1,x2,factor(kind)");
    }
}
