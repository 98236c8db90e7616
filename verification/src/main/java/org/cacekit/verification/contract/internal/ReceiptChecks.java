package org.cacekit.verification.contract.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;

/** The contract of a receipt model: that of {@code cace-tc} on top of it, and what its chances depend on. */
public final class ReceiptChecks {
    private static final String USES_BOTH = "cace-tc";

    private final Bench bench;
    private final Specification spec;
    private final Table trial = SampleTrial.table();
    private final NumberColumn t = Rewrites.numbers(trial, "t");
    private final NumberColumn r = Rewrites.numbers(trial, "r");

    private ReceiptChecks(Bench bench, String id) {
        this.bench = bench;
        spec = bench.cacekit()
                .engine()
                .complete(bench.specification(USES_BOTH).receiptModel(id).build());
    }

    public static Map<String, Runnable> of(Bench bench, String id) {
        ReceiptChecks own = new ReceiptChecks(bench, id);
        Map<String, Runnable> checks = EstimatorChecks.of(bench, USES_BOTH, id);
        checks.put("chances", own::chances);
        checks.put("no-covariates", own::noCovariates);
        checks.put("own-arm", own::ownArm);
        checks.put("blind-to-outcome", own::blindToOutcome);
        return checks;
    }

    /** They serve as weights, and must follow x1, which drives receipt in both arms of this trial. */
    private void chances() {
        double[] x1 = values(trial, "x1");
        for (int arm = 0; arm < 2; arm++) {
            double[] e = chances(trial, spec, arm);
            assertThat(StatUtils.min(e)).as("the least e%s", arm).isNotNegative();
            assertThat(StatUtils.mean(e)).as("the mean of e%s", arm).isCloseTo(rate(arm), within(0.05));
            assertThat(new PearsonsCorrelation().correlation(e, x1))
                    .as("the correlation of e%s with a covariate that drives receipt", arm)
                    .isGreaterThan(0.5);
        }
    }

    private void noCovariates() {
        Specification bare = spec.toBuilder().covariates(List.of()).build();
        for (int arm = 0; arm < 2; arm++) {
            Expect.close(
                    "e" + arm + " without covariates, beside the arm's receipt rate",
                    chances(trial, bare, arm),
                    Vectors.filled(trial.rows(), rate(arm)),
                    1e-8);
        }
    }

    private void ownArm() {
        for (int arm : List.of(0, 1)) {
            Table flipped =
                    Rewrites.with(trial, Rewrites.computed(trial, "r", i -> t.get(i) == arm ? r.get(i) : 1 - r.get(i)));
            unmoved("with receipt in the other arm reversed", flipped, arm);
        }
    }

    private void blindToOutcome() {
        for (int arm = 0; arm < 2; arm++) {
            unmoved("with another outcome", Rewrites.mapped(trial, "y", y -> 6 + Math.sin(y)), arm);
        }
    }

    private void unmoved(String what, Table changed, int arm) {
        Expect.close("e" + arm + " " + what, chances(changed, spec, arm), chances(trial, spec, arm), 1e-8);
    }

    private double rate(int arm) {
        return StatUtils.mean(r.get(Indices.where(t.size(), i -> t.get(i) == arm)));
    }

    private double[] chances(Table table, Specification model, int arm) {
        return values(bench.cacekit().scores(table, model), "e" + arm);
    }

    private static double[] values(Table table, String column) {
        return Rewrites.numbers(table, column).get(Indices.range(0, table.rows()));
    }
}
