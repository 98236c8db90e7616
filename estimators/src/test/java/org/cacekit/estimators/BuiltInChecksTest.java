package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.estimators.DrawnTrial.OPTIONS;
import static org.cacekit.estimators.DrawnTrial.column;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.warning;

import com.google.inject.multibindings.Multibinder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.inference.TTest;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.trial.ReceiptArm;
import org.cacekit.api.trial.ReceiptMethod;
import org.cacekit.api.trial.Trial;
import org.cacekit.common.Indices;
import org.cacekit.estimators.support.PValue;
import org.cacekit.linalg.ejml.EjmlModule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltInChecksTest {
    private static final String CLUSTERED = OPTIONS + " --cluster c";
    private static final List<String> USING_E1 = List.of(
            "cace-t",
            "cace-tc",
            "always-takers",
            "cace-tc-ratio-control",
            "cace-t-dr",
            "effect-10",
            "effect-01",
            "effect-00");
    private static final List<String> USING_E0 =
            List.of("cace-tc", "always-takers", "cace-tc-ratio", "effect-10", "effect-01", "effect-00");

    private final DrawnTrial trial = new DrawnTrial();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                " --cluster c",
                " --cluster c --block pair",
                " --cluster c --block pair --block-uptake off",
                " --cluster c --variance design",
                " --receipt-model probit"
            })
    void aSoundTrialHasNoCaveat(String options) {
        assertThat(analyse(trial.draw(), OPTIONS + options).warnings())
                .noneMatch(warning -> warning.isCaveat() || warning.code().equals("check-failed"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                " --variance sandwich",
                " --variance known-weights",
                " --variance design",
                " --variance bootstrap --replications 99",
                " --receipt-odds-ratio 2",
                " --by pair"
            })
    void selectionShowsAmongThoseNeverServedThoughThatEffectIsNotShown(String options) {
        trial.clusters = options.contains("--by") ? 4 : 40;
        trial.size = cluster -> 2000 / trial.clusters * 2;
        trial.logOdds = p -> 3 * p.t() - 3 + 2 * p.hidden();
        trial.outcome = (p, r) -> p.hidden() + p.noise();
        assertThat(Fixtures.results(trial.draw(), OPTIONS + " --estimators itt,cace-t,late" + options)
                        .analyses())
                .allSatisfy(found ->
                        assertThat(doubted(found, "never-served-effect")).containsExactly("cace-t"));
    }

    @Test
    void checksChangeNoNumberAndCanBeSkipped() {
        trial.logOdds = p -> p.t() - 1 + 0.6 * p.x() * p.x();
        Analysis unchecked = analyse(trial.draw(), CLUSTERED + " --checks off");
        Fixtures.assertSame(analyse(trial.draw(), CLUSTERED), unchecked, 1e-9);
        assertThat(doubted(unchecked, "omitted-term")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, ''", "0, ''", "1, ' --receipt-model probit'", "1, ' --block pair'"})
    void anOmittedSquareDoubtsTheEffectsThatUseItsArmsModel(int arm, String options) {
        trial.clusters = 80;
        trial.logOdds = p -> -0.5 + 0.5 * p.x() + (p.t() == arm ? 0.6 * p.x() * p.x() : 0);
        Analysis found = analyse(trial.draw(), CLUSTERED + options);
        assertThat(doubted(found, "omitted-term")).containsExactlyInAnyOrderElementsOf(arm == 1 ? USING_E1 : USING_E0);
        assertThat(warning(found, "omitted-term")).contains("'x:x'", arm == 1 ? "treatment arm" : "control arm");
        assertThat(doubted(analyse(trial.draw(), CLUSTERED + options + " --covariates x:x"), "omitted-term"))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --cluster c"})
    void aLargeTrialIsTestedOnASampleOfUnits(String options) {
        trial.clusters = 2000;
        String quick = OPTIONS + options + " --estimators cace-t --variance sandwich";
        assertThat(doubted(analyse(trial.draw(), quick), "omitted-term")).isEmpty();
        trial.logOdds = p -> -0.5 + 0.5 * p.x() + 0.15 * p.x() * p.x();
        assertThat(doubted(analyse(trial.draw(), quick), "omitted-term")).containsExactly("cace-t");
    }

    @Test
    void aModelWithoutBlocksOrCoefficientsIsCheckedToo() {
        trial.logOdds = p -> -0.5 + p.x() + (p.t() == 1 ? 0.8 * p.x() * p.x() : 0);
        trial.gaps = 0.2;
        Cacekit cacekit = Cacekit.create(
                new EjmlModule(),
                binder -> Multibinder.newSetBinder(binder, ReceiptMethod.class)
                        .addBinding()
                        .toInstance(new Guess()));
        Analysis found = cacekit.estimate(
                        trial.draw(), Fixtures.spec(CLUSTERED + " --receipt-model guess --estimators itt,cace-t,late"))
                .analysis();
        assertThat(doubted(found, "omitted-term")).containsExactly("cace-t");
        assertThat(doubted(found, "gaps-may-bias")).containsExactly("cace-t");
    }

    @ParameterizedTest
    @CsvSource({"0.09, '', false", "0.1, '', true", "0.3, ' --block pair', true", "0.3, ' --missing drop', false"})
    void gapsMatterFromATenthInACovariateThatPredictsReceipt(double gaps, String options, boolean raised) {
        trial.gaps = gaps;
        Analysis found = analyse(trial.draw(), CLUSTERED + " --covariates z --estimators itt,cace-t" + options);
        assertThat(doubted(found, "gaps-may-bias")).isEqualTo(raised ? List.of("cace-t") : List.of());
        assertThat(warning(found, "gaps-may-bias")).doesNotContain("'z'");
    }

    @ParameterizedTest
    @CsvSource({"0.5, false", "0.53, true"})
    void pairsThatShareTheirKeennessAreFoundByPearsonsTest(double share, boolean raised) {
        trial.clusters = 300;
        trial.size = cluster -> 1;
        trial.logOdds = p -> 1.5 * p.shared();
        trial.outcome = (p, r) -> share * p.shared() + p.noise();
        Table table = trial.draw();
        double[] r = column(table, "r");
        double[] y = column(table, "y");
        // With no covariates, a residual is the value less a constant.
        double[][] pairs = IntStream.range(0, 150)
                .mapToObj(b -> new double[] {r[2 * b + 1], y[2 * b]})
                .toArray(double[][]::new);
        double p = new PearsonsCorrelation(pairs).getCorrelationPValues().getEntry(0, 1);
        Analysis found = analyse(table, Fixtures.BASIC + " --block pair --estimators itt,cace-t");
        assertThat(p).isBetween(raised ? 0.001 : 0.005, raised ? 0.005 : 0.01);
        assertThat(doubted(found, "blocks-drive-uptake")).isEqualTo(raised ? List.of("cace-t") : List.of());
        assertThat(warning(found, "blocks-drive-uptake")).contains(raised ? PValue.text(p) : "");
    }

    @Test
    void pairsOfClustersAreDoubtedOnlyIfTheModelsIgnoreThem() {
        trial.logOdds = p -> p.shared();
        trial.outcome = (p, r) -> p.shared() + p.noise();
        String paired = CLUSTERED + " --block pair";
        assertThat(doubted(analyse(trial.draw(), paired), "blocks-drive-uptake"))
                .isEmpty();
        assertThat(doubted(analyse(trial.draw(), paired + " --block-uptake off"), "blocks-drive-uptake"))
                .containsAll(USING_E1);
        trial.clusters = 18;
        assertThat(doubted(analyse(trial.draw(), paired + " --block-uptake off"), "blocks-drive-uptake"))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 6, 7})
    void clusterSizesAreComparedByWelchsTest(int more) {
        trial.size = cluster -> 20 + cluster % 2 * more + cluster * 7 % 23;
        double[][] logs = IntStream.of(0, 1)
                .mapToObj(arm -> IntStream.range(0, 20)
                        .mapToDouble(k -> Math.log(trial.size.applyAsInt(2 * k + arm)))
                        .toArray())
                .toArray(double[][]::new);
        double p = new TTest().tTest(logs[0], logs[1]);
        Analysis found = analyse(trial.draw(), CLUSTERED + " --estimators itt,share-11");
        assertThat(doubted(found, "unequal-enrolment")).isEqualTo(p < 0.01 ? List.of("itt", "share-11") : List.of());
        assertThat(p < 0.01).isEqualTo(more > 4);
        assertThat(warning(found, "unequal-enrolment")).contains(p < 0.01 ? PValue.text(p) : "");
    }

    @Test
    void gapsInTheOutcomeAreNotUnequalEnrolment() {
        trial.outcome = (p, r) -> p.t() == 0 && p.hidden() > 0 ? Double.NaN : p.noise();
        assertThat(doubted(analyse(trial.draw(), CLUSTERED), "unequal-enrolment"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"4, 1", "5, 1", "4, 0"})
    void fewEventsAreCountedAmongThoseWhoCarryEachEstimate(int events, int value) {
        int[] left = {events};
        trial.outcome = (p, r) -> ((p.t() == 0 && r == 1) ? left[0]-- > 0 : p.noise() > 0) ? value : 1 - value;
        Analysis found = analyse(trial.draw(), CLUSTERED + " --estimators itt,cace-t,always-takers,effect-10,share-11");
        assertThat(doubted(found, "few-events"))
                .isEqualTo(events < 5 ? List.of("always-takers", "effect-10") : List.of());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --scale ratio", " --delta0 -0.2"})
    void selectionThatCouldExplainTheEffectGivesItsTippingPoint(String options) {
        trial.logOdds = p -> p.t() - 0.5 + 1.5 * p.hidden();
        trial.outcome = (p, r) -> 10 + p.hidden() + p.noise();
        Table table = trial.draw();
        Analysis found = analyse(table, CLUSTERED + " --estimators itt,cace-t" + options);
        double atZero = analyse(table, CLUSTERED).get("cace-t").estimate();
        double atOne = analyse(table, CLUSTERED + " --delta0 1").get("cace-t").estimate();
        assertThat(doubted(found, "selection-could-explain")).containsExactly("cace-t");
        assertThat(Double.parseDouble(
                        warning(found, "selection-could-explain").replaceFirst(".*self-selection of (\\S+) .*", "$1")))
                .isCloseTo(atZero / (atZero - atOne), within(0.005));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, -3})
    void aGapThatIsTooSmallOrOfTheOtherSignExplainsNothing(double effect) {
        trial.outcome = (p, r) -> 0.5 * r + effect * p.t() * r + p.noise();
        Analysis found = analyse(trial.draw(), CLUSTERED + " --estimators cace-t,served-gap");
        assertThat(found.estimates()).hasSize(2).allMatch(estimate -> estimate.pValue() < 0.05);
        assertThat(doubted(found, "selection-could-explain")).isEmpty();
    }

    @Test
    void theServedGapIsACoefficientAmongControls() {
        trial.clusters = 60;
        Table table = trial.draw();
        double[] t = column(table, "t");
        double[] r = column(table, "r");
        double[] x = column(table, "x");
        double[] pair = column(table, "pair");
        int[] controls = Indices.where(t.length, i -> t[i] == 0);
        OLSMultipleLinearRegression ols = new OLSMultipleLinearRegression();
        ols.newSampleData(
                Indices.pick(column(table, "y"), controls),
                Arrays.stream(controls)
                        .mapToObj(i -> DoubleStream.concat(
                                        DoubleStream.of(r[i], x[i]),
                                        IntStream.range(1, 30).mapToDouble(b -> pair[i] == b ? 1 : 0))
                                .toArray())
                        .toArray(double[][]::new));
        assertThat(analyse(table, OPTIONS + " --block pair --estimators served-gap")
                        .get("served-gap")
                        .estimate())
                .isCloseTo(ols.estimateRegressionParameters()[1], within(1e-9));
        assertThat(analyse(table, OPTIONS).find("served-gap")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"-50, nobody", "50, everybody"})
    void theServedGapNeedsBothKindsOfControl(double logOdds, String who) {
        trial.logOdds = p -> p.t() == 0 ? logOdds : p.x();
        Analysis found = analyse(trial.draw(), CLUSTERED + " --estimators cace-t,served-gap");
        assertThat(Fixtures.reason(found, "served-gap")).contains(who + " in the control arm");
        assertThat(warning(found, "check-failed")).isEmpty();
    }

    private static List<String> doubted(Analysis analysis, String code) {
        return Fixtures.all(analysis).stream()
                .filter(estimate -> estimate.caveats().contains(code))
                .map(Estimate::estimator)
                .toList();
    }

    /** Gives a fixed curve of the first column, as a learner would give its predictions. */
    private static final class Guess implements ReceiptMethod {
        @Override
        public String id() {
            return "guess";
        }

        @Override
        public String description() {
            return "a guess";
        }

        @Override
        public Quantity probability(Trial trial, ReceiptArm arm) {
            String x = arm.regressors().get(1).column();
            return trial.addColumns(List.of("guess"), batch -> new double[][] {
                        Arrays.stream(batch.column(x))
                                .map(value -> 1 / (1 + Math.exp(0.5 - value)))
                                .toArray()
                    })
                    .get(0)
                    .value();
        }
    }
}
