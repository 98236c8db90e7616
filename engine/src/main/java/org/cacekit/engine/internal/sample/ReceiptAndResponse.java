package org.cacekit.engine.internal.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.common.Names;
import org.cacekit.common.Vectors;
import org.cacekit.engine.source.Grouping;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;
import org.cacekit.engine.source.Source;

/**
 * Those who are served often respond more, so receipt belongs among the response covariates. It joins the default ones
 * where nobody lacks it. Where it is not among them, a user is told if it matters.
 */
public final class ReceiptAndResponse {
    /** The two-sided normal value for p = 0.01. */
    private static final double CRITICAL = 2.576;

    private ReceiptAndResponse() {}

    /** Returns a specification whose response covariates are written out. */
    public static Specification withDefault(Source source, Specification spec) {
        if (!spec.hasDefaultResponseCovariates()) {
            return spec;
        }
        List<Term> terms = new ArrayList<>(spec.responseCovariates());
        if (spec.hasReceipt()) {
            try (Pieces<Rows> rows = source.rows(Grouping.byCluster(null))) {
                if (rows.fold(new Lacking(spec))[0] == 0) {
                    terms.add(Term.of(spec.receipt()));
                }
            }
        }
        return spec.toBuilder().responseCovariates(terms).build();
    }

    /** Compares, in each arm, the response rates of those known to be served and known not to be. */
    static List<Warning> warnings(Pieces<Rows> rows, Selection selection) {
        if (!selection.keepsNonRespondents() || !selection.spec().hasReceipt() || selection.receiptPredictsResponse()) {
            return List.of();
        }
        double[][][] sums = rows.fold(new Rates(selection));
        List<String> findings = new ArrayList<>();
        for (int arm = 1; arm >= 0; arm--) {
            double[] total = sums[arm][Rates.TOTALS];
            double unserved = total[1] / total[0];
            double served = total[3] / total[2];
            double[] gradient = {unserved / total[0], -1 / total[0], -served / total[2], 1 / total[2]};
            double variance =
                    Vectors.dot(gradient, Vectors.combination(Arrays.copyOf(sums[arm], Rates.TOTALS), gradient));
            if (Math.abs(served - unserved) > CRITICAL * Math.sqrt(variance)) {
                findings.add(String.format(
                        Locale.ROOT,
                        "%.0f%% of those served and %.0f%% of the rest respond in the %s arm",
                        100 * served,
                        100 * unserved,
                        arm == 1 ? "treatment" : "control"));
            }
        }
        return findings.isEmpty()
                ? List.of()
                : List.of(new Warning(
                        "receipt-predicts-response",
                        "Receipt predicts who responds, but the attrition weights do not use it: "
                                + String.join(", and ", findings) + ". Add "
                                + Names.quote(selection.spec().receipt())
                                + " to --response-covariates, which leaves out anyone who lacks it."));
    }

    /** Counts those who were assigned and lack receipt. Of stacked data sets, the incomplete one does not count. */
    private record Lacking(Specification spec) implements Fold<Rows, double[]> {
        @Override
        public double[] empty() {
            return new double[1];
        }

        @Override
        public void add(double[] count, Rows rows) {
            Rows assigned = spec.imputationColumn()
                    .map(rows::numbers)
                    .map(set -> rows.where(i -> set[i] != 0))
                    .orElse(rows)
                    .withValue(spec.treatment());
            count[0] += assigned.size() - assigned.withValue(spec.receipt()).size();
        }

        @Override
        public void merge(double[] count, double[] later) {
            count[0] += later[0];
        }
    }

    /** By arm, the cross-products and then the totals of each cluster's people and respondents, unserved and served. */
    private record Rates(Selection selection) implements Fold<Rows, double[][][]> {
        static final int TOTALS = 4;

        @Override
        public double[][][] empty() {
            return new double[2][TOTALS + 1][TOTALS];
        }

        @Override
        public void add(double[][][] sums, Rows piece) {
            Rows rows = selection.analysed(piece).withValue(selection.spec().receipt());
            double[] treated = selection.treatment().decode(rows);
            double[] served = selection.receipt().decode(rows);
            double[] outcome = selection.outcomes(rows);
            int[] starts = selection.clusterStarts(rows);
            for (int j = 0; j + 1 < starts.length; j++) {
                double[] own = new double[TOTALS];
                for (int i = starts[j]; i < starts[j + 1]; i++) {
                    own[2 * (int) served[i]]++;
                    own[2 * (int) served[i] + 1] += Double.isNaN(outcome[i]) ? 0 : 1;
                }
                for (int k = 0; k <= TOTALS; k++) {
                    Vectors.add(sums[(int) treated[starts[j]]][k], k < TOTALS ? own[k] : 1, own);
                }
            }
        }

        @Override
        public void merge(double[][][] sums, double[][][] later) {
            for (int arm = 0; arm < sums.length; arm++) {
                Vectors.add(sums[arm], 1, later[arm]);
            }
        }
    }
}
