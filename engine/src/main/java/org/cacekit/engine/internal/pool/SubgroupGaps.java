package org.cacekit.engine.internal.pool;

import java.util.List;
import java.util.Optional;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.result.SubgroupTest;
import org.cacekit.common.Vectors;
import org.cacekit.engine.estimate.Wald;
import org.cacekit.engine.impute.Rubin;
import org.cacekit.engine.internal.solve.Inverse;
import org.jspecify.annotations.Nullable;

/** One effect in each further subgroup less that in the first, with their covariance and degrees of freedom. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SubgroupGaps(Subject subject, double[] gaps, double[][] covariance, double df) {
    record Subject(String outcome, @Nullable String arm, String estimator, String variance) {}

    /**
     * Pools completed data sets as Li, Raghunathan and Rubin (1991) do: the mean covariance grows by r, the mean relative
     * increase of the variances. With two subgroups, these are the rules for one estimate.
     */
    static Optional<SubgroupGaps> pooled(List<SubgroupGaps> sets, Backend backend) {
        int m = sets.size();
        int q = sets.get(0).gaps.length;
        if (m == 1 || sets.stream().anyMatch(set -> set.gaps.length != q)) {
            return Optional.of(sets.get(0)).filter(only -> m == 1);
        }
        double[] mean = new double[q];
        double[][] within = new double[q][q];
        for (SubgroupGaps set : sets) {
            Vectors.add(mean, 1.0 / m, set.gaps);
            Vectors.add(within, 1.0 / m, set.covariance);
        }
        Inverse inverse = Inverse.of(backend, within, Vectors.scaleOf(within));
        double r = 0;
        for (SubgroupGaps set : sets) {
            double[] deviation = set.gaps.clone();
            Vectors.add(deviation, -1, mean);
            r += (1 + 1.0 / m) * Vectors.dot(deviation, inverse.solve(deviation)) / (m - 1) / q;
        }
        double[][] total = new double[q][q];
        Vectors.add(total, 1 + r, within);
        double complete = sets.stream().mapToDouble(SubgroupGaps::df).average().orElseThrow();
        return Optional.of(
                new SubgroupGaps(sets.get(0).subject, mean, total, Rubin.df(r / (1 + r), q * (m - 1), complete)));
    }

    /** Returns the Wald test that all are 0. */
    Optional<SubgroupTest> test(Backend backend) {
        return Wald.test(gaps, covariance, df, backend)
                .map(wald -> new SubgroupTest(
                        subject.outcome,
                        subject.estimator,
                        subject.variance,
                        wald.statistic(),
                        gaps.length,
                        wald.wholeDf(),
                        wald.pValue(),
                        wald.denominatorDf(),
                        subject.arm));
    }
}
