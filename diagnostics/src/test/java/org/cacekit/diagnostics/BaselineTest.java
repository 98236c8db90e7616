package org.cacekit.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.diagnostics.Comparison.Groups;
import org.junit.jupiter.api.Test;

class BaselineTest {
    private static final Table TRIAL = DiagnosticRates.trial(40, 0, 0, new SplittableRandom(3));
    private static final double[] T = column("t");
    private static final double[] X1 = column("x1");
    private static final double[] X2 = column("x2");

    @Test
    void aCovariateGivenTheOthersIsComparedAsItsResidualIs() {
        double[] later = measuredAfterAssignment();
        OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
        regression.newSampleData(
                later,
                IntStream.range(0, T.length)
                        .mapToObj(i -> new double[] {X1[i], X2[i]})
                        .toArray(double[][]::new));
        Comparison expected = row(diagnose("left", regression.estimateResiduals(), "y", "left"), Groups.ARMS, "left");

        Comparison found = row(diagnose("later", later, "y", "x1,x2,later"), Groups.GIVEN_OTHERS, "later");
        double mean = Arrays.stream(later).average().orElseThrow();
        assertThat(found.first()).isCloseTo(mean + expected.first(), within(1e-7));
        assertThat(found.second()).isCloseTo(mean + expected.second(), within(1e-7));
        assertThat(found.stdError()).isCloseTo(expected.stdError(), within(1e-7));
    }

    @Test
    void aCovariateMeasuredAfterAssignmentShowsOnlyGivenTheOthers() {
        Diagnosis found = diagnose("later", measuredAfterAssignment(), "y", "x1,x2,later");
        assertThat(finding(found, "baseline").status()).isEqualTo(Finding.Status.FINE);
        assertThat(finding(found, "baseline-given-others").message())
                .contains("more than chance would suggest in", "'later'");
    }

    @Test
    void everyoneRandomizedIsComparedAsIfNobodyWereLost() {
        double[] y = column("y");
        double[] lost = IntStream.range(0, T.length)
                .mapToDouble(i -> T[i] == 1 && X1[i] < 0.3 ? Double.NaN : y[i])
                .toArray();
        Diagnosis whole = diagnose("lost", lost, "y", "x1,x2");
        Diagnosis found = diagnose("lost", lost, "lost", "x1,x2");
        Comparison expected = row(whole, Groups.ARMS, "x1");
        Comparison randomized = row(found, Groups.RANDOMIZED, "x1");
        assertThat(new double[] {randomized.first(), randomized.second(), randomized.stdError(), randomized.pValue()})
                .containsExactly(
                        new double[] {expected.first(), expected.second(), expected.stdError(), expected.pValue()},
                        within(1e-9));
        assertThat(finding(found, "baseline-randomized").status()).isEqualTo(Finding.Status.FINE);
        assertThat(finding(found, "baseline").status()).isEqualTo(Finding.Status.CAUTION);
        assertThat(whole.comparisons()).noneMatch(row -> row.groups() == Groups.RANDOMIZED);
    }

    @Test
    void aNumberWithGapsIsComparedAmongThoseWhoHaveIt() {
        double[] gaps = IntStream.range(0, T.length)
                .mapToDouble(i -> i % 3 == 0 ? Double.NaN : X1[i] + T[i])
                .toArray();
        Comparison found = row(diagnose("gaps", gaps, "y", "gaps"), Groups.ARMS, "gaps");
        Estimate expected = Reference.CACEKIT
                .estimate(
                        Table.builder()
                                .numbers("gaps", gaps)
                                .numbers("t", T)
                                .numbers("c", column("c"))
                                .build(),
                        Specification.builder()
                                .outcome("gaps")
                                .treatment("t")
                                .cluster("c")
                                .settings(Settings.defaults().withVariance("jackknife"))
                                .build())
                .analysis()
                .get("itt");
        assertThat(new double[] {found.second(), found.difference(), found.stdError()})
                .containsExactly(
                        new double[] {expected.controlMean(), expected.estimate(), expected.stdError()}, within(1e-9));
    }

    private static double[] measuredAfterAssignment() {
        SplittableRandom random = new SplittableRandom(4);
        return IntStream.range(0, T.length)
                .mapToDouble(i -> 50 + 10 * X1[i] + 1.5 * T[i] + 3 * random.nextGaussian())
                .toArray();
    }

    private static Diagnosis diagnose(String name, double[] values, String outcome, String covariates) {
        Table.Builder table = Table.builder().numbers(name, values);
        TRIAL.columns().forEach(table::add);
        Specification spec = Specification.builder()
                .outcome(outcome)
                .treatment("t")
                .receipt("r")
                .cluster("c")
                .covariates(covariates)
                .settings(Settings.defaults().withVariance("jackknife"))
                .build();
        return new Diagnostics(Reference.CACEKIT).diagnose(table.build(), spec).analysis();
    }

    private static Comparison row(Diagnosis diagnosis, Groups groups, String term) {
        return diagnosis.comparisons().stream()
                .filter(row -> row.groups() == groups && row.term().equals(term))
                .findFirst()
                .orElseThrow();
    }

    private static Finding finding(Diagnosis diagnosis, String check) {
        return diagnosis.verdict().stream()
                .filter(found -> found.check().equals(check))
                .findFirst()
                .orElseThrow();
    }

    private static double[] column(String name) {
        return ((NumberColumn) TRIAL.column(name))
                .get(IntStream.range(0, TRIAL.rows()).toArray());
    }
}
