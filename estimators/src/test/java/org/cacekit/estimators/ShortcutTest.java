package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cacekit.estimators.Fixtures.BASIC;
import static org.cacekit.estimators.Fixtures.all;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.spec;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.variance.InfluenceMethod;
import org.cacekit.api.variance.JointUncertainty;
import org.cacekit.api.variance.VarianceMethod;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shortcut of the default variance, against the exact form. */
class ShortcutTest {
    private static final int PEOPLE = 9000;
    private static final Table TRIAL = trial();

    /** People are assigned one by one, so that any run of them is a block. The pairs (c) share their arm. */
    private static Table trial() {
        SplittableRandom random = new SplittableRandom(3);
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (int i = 0; i < PEOPLE; i++) {
            int t = i / 2 % 2;
            double x = random.nextGaussian();
            int r = 0.7 * x + t + random.nextGaussian() > 0.4 ? 1 : 0;
            double y = x + r * t + random.nextGaussian();
            Map<String, Number> person =
                    new HashMap<>(Map.of("t", t, "x", x, "r", r, "y", y, "c", i / 2, "site", i / 600));
            person.put("event", y > 4.5 ? 1 : 0);
            person.put("twin", x + 0.01 * random.nextGaussian());
            person.put("alone", i == 0 ? 1 : 0);
            person.put("skewed", Math.exp(1.5 * random.nextGaussian()));
            person.put("w", Math.exp(0.2 * random.nextGaussian()));
            person.put("wild", Math.exp(2 * random.nextGaussian()));
            person.put("lopsided", i < PEOPLE / 4 && t == 1 ? -1 : i);
            person.put("lost", random.nextDouble() < 0.1 ? Double.NaN : y);
            for (Map.Entry<String, Number> cell : person.entrySet()) {
                columns.computeIfAbsent(cell.getKey(), name -> new double[PEOPLE])[i] =
                        cell.getValue().doubleValue();
            }
        }
        Table.Builder table = Table.builder();
        columns.forEach(table::numbers);
        return table.build();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "y; --covariates x,twin; true",
                "y; --covariates x,alone --cluster c; true",
                "y; --covariates x --block site --weights w --receipt-model probit; true",
                "lost; --covariates x --attrition weights --receipt-odds-ratio 3; true",
                "event; --covariates x,skewed;",
                "y; --covariates x --weights wild; false",
                "y; --covariates x --cluster lopsided; false"
            })
    void itMovesNoWidthByOnePercentAndSaysWhereItWasTaken(String outcome, String design, @Nullable Boolean forItt) {
        String options = "--treatment t --receipt r --outcome " + outcome + " " + design;
        Analysis auto = analyse(TRIAL, options);
        Analysis exact = analyse(TRIAL, options + " --variance adjusted-jackknife");
        assertThat(auto.warnings()).isEqualTo(exact.warnings());
        assertThat(auto.unavailable()).isEqualTo(exact.unavailable());
        for (Estimate want : all(exact)) {
            Estimate got = auto.get(want.estimator());
            assertThat(want.shortcut()).isFalse();
            assertThat(got.confHigh() - got.confLow())
                    .as(want.estimator())
                    .isCloseTo(want.confHigh() - want.confLow(), withinPercentage(got.shortcut() ? 1 : 1e-8))
                    .matches(width -> !got.shortcut() || width != want.confHigh() - want.confLow());
        }
        assertThat(forItt).isIn(null, auto.get("itt").shortcut());
    }

    /** Here some estimates take the shortcut and others do not. */
    @Test
    void noEstimateDependsOnTheOthersOrOnTheOrderOfTheRows() {
        String options = BASIC + " --covariates x,skewed";
        Analysis together = analyse(TRIAL, options);
        assertThat(all(together)).extracting(Estimate::shortcut).contains(true, false);
        Table reversed = Fixtures.rows(
                TRIAL, IntStream.range(0, PEOPLE).map(i -> PEOPLE - 1 - i).toArray());
        for (Estimate want : all(together)) {
            Estimate got = analyse(reversed, options + " --checks off --estimators " + want.estimator())
                    .get(want.estimator());
            assertThat(got.shortcut()).as(want.estimator()).isEqualTo(want.shortcut());
            assertThat(got.confLow()).as(want.estimator()).isCloseTo(want.confLow(), within(1e-8 * want.stdError()));
        }
    }

    /** The default method sums the influence values themselves, in a pass of their own. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "jackknife"})
    void theProductsOfOnePassAreThoseOfTheInfluenceValues(String variance) {
        List<double[][]> products = new ArrayList<>();
        VarianceMethod spy = new Parts.Plain("spy", (fit, estimands) -> {
            InfluenceMethod method = (InfluenceMethod) Parts.builtIn(variance).choose(fit.units());
            JointUncertainty joint = method.assessJointly(fit, estimands);
            products.add(joint.products());
            products.add(method.influence(fit, estimands).products(fit, estimands.size()));
            return joint.each();
        });
        Parts.with(VarianceMethod.class, List.of(spy))
                .estimate(TRIAL, spec(BASIC + " --covariates x,skewed --checks off --variance spy"));
        for (int e = 0; e < products.get(1).length; e++) {
            assertThat(products.get(0)[e]).containsExactly(products.get(1)[e], within(1e-14));
        }
    }

    @Test
    void thePlainPathTakesNone() {
        assertThat(all(analyse(TRIAL, BASIC + " --estimators itt,share-11 --shortcuts off")))
                .hasSize(2)
                .noneMatch(Estimate::shortcut);
    }

    @Test
    void aBlockThatDoesNotGiveItsJacobianByRowTakesNone() {
        Estimator mine = new Parts.Formula(
                "mine", trial -> Parts.ScoreOnly.mean("mine", trial, trial.treated(), trial.outcome()));
        assertThat(all(Parts.with(mine)
                        .estimate(TRIAL, spec(BASIC + " --estimators itt,mine"))
                        .analysis()))
                .extracting(Estimate::shortcut)
                .containsExactly(true, false);
    }
}
