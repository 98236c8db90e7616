package org.cacekit.verification.contract.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.stat.StatUtils;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Influence;
import org.cacekit.api.variance.InfluenceMethod;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.common.Vectors;
import org.cacekit.engine.Run;
import org.cacekit.engine.model.ModelledTrial;
import org.cacekit.engine.model.Study;
import org.cacekit.estimators.blocks.Regression;
import org.cacekit.verification.crosscheck.Crosscheck;

/** The contract of the variance method that a bench's settings name. */
public final class VarianceChecks {
    private static final String[] ESTIMATORS = {"itt", "cace-t", "cace-tc-ratio"};
    private static final int DRAWS = 100;
    private static final int CLUSTERS = 48;

    private final Bench bench;
    private final Table trial = SampleTrial.table();

    private VarianceChecks(Bench bench) {
        this.bench = new Bench(bench.cacekit(), bench.settings().withReplications(DRAWS));
    }

    public static Map<String, Runnable> of(Bench bench) {
        VarianceChecks own = new VarianceChecks(bench);
        Map<String, Runnable> checks = new LinkedHashMap<>();
        checks.put("size", own::size);
        checks.put("degrees-of-freedom", own::degreesOfFreedom);
        checks.put("outcome-units", own::outcomeUnits);
        checks.put("weights", own::weights);
        checks.put("row-order", own::rowOrder);
        checks.put("each-estimand", own::eachEstimand);
        checks.put("repeatable", own::repeatable);
        checks.put("absorbed-effects", own::absorbedEffects);
        checks.put("influence", own::influence);
        checks.put("on-spark", own::onSpark);
        checks.put(
                "plain-path",
                () -> Expect.sameOnThePlainPath(
                        own.bench,
                        settings -> own.bench.estimate(own.trial, own.spec().settings(settings))));
        return checks;
    }

    /** Most of this trial's variance lies between clusters, so a method that sums over people is far too small. */
    private void size() {
        List<Estimate> sandwich =
                bench.estimate(trial, spec().settings(bench.settings().withVariance("sandwich")));
        List<Estimate> found = bench.estimate(trial, spec());
        for (int e = 0; e < found.size(); e++) {
            assertThat(found.get(e).stdError() / sandwich.get(e).stdError())
                    .as("the standard error of %s over the sandwich's", ESTIMATORS[e])
                    .isBetween(0.8, 1.3);
        }
    }

    private void degreesOfFreedom() {
        for (Estimate found : bench.estimate(trial, spec())) {
            if (found.exactDf() != null) {
                assertThat(found.exactDf())
                        .as("the degrees of freedom of %s in %s clusters", found.estimator(), CLUSTERS)
                        .isBetween(CLUSTERS / 4.0, (double) CLUSTERS);
            }
        }
    }

    private void outcomeUnits() {
        same(
                "with the outcome shifted and scaled",
                bench.estimate(Rewrites.mapped(trial, "y", y -> 1000 - 50 * y), spec()),
                50,
                bench.estimate(trial, spec()));
    }

    private void weights() {
        Specification.Builder spec = spec().weights("weight");
        same(
                "with the weights rescaled",
                bench.estimate(Rewrites.mapped(trial, "weight", w -> w / 700), spec),
                1,
                bench.estimate(trial, spec));
    }

    /** Which units a seed draws may depend on their order, so for draws the clusters stay in place. */
    private void rowOrder() {
        List<Estimate> expected = bench.estimate(trial, spec());
        Table shuffled = Rewrites.shuffled(trial);
        Table moved = expected.get(0).df() == null ? Rewrites.sorted(shuffled, "cluster") : shuffled;
        same("with the rows shuffled", bench.estimate(moved, spec()), 1, expected);
    }

    private void eachEstimand() {
        List<Estimate> alone = Arrays.stream(ESTIMATORS)
                .map(id -> bench.estimate(trial, bench.specification(id)).get(0))
                .toList();
        same("among others, beside its own alone", bench.estimate(trial, spec()), 1, alone);
    }

    private void repeatable() {
        assertThat(bench.estimate(trial, spec().settings(bench.settings().withThreads(3))))
                .as("the estimates of a second run, on more threads")
                .isEqualTo(bench.estimate(trial, spec()));
    }

    /** Two dozen blocks of five clusters are absorbed if the method allows it, and indicators must then give the same. */
    private void absorbedEffects() {
        Table blocked = Rewrites.with(trial, Rewrites.computed(trial, "cluster", i -> Math.floorDiv(i, 4)));
        blocked = Rewrites.with(blocked, Rewrites.computed(trial, "block", i -> Math.floorDiv(i, 20)));
        blocked = Rewrites.with(blocked, Rewrites.computed(trial, "t", i -> Math.floorDiv(i, 4) % 2));
        try (Run run = bench.start();
                Study study = Bench.study(run, blocked, spec().block("block").build())) {
            ModelledTrial words = study.trial();
            List<Regressor> x = new ArrayList<>(
                    List.of(Regressor.asIs(TrialColumns.TREATED, "T"), Regressor.asIs(TrialColumns.CONTROL, "1 - T")));
            x.addAll(words.covariates());
            Regression indicators = Regression.leastSquares("indicators", x, words.designWeight(), words.outcome());
            List<Estimand> both =
                    List.of(words.intentionToTreat(), indicators.coefficient(0).minus(indicators.coefficient(1)));
            Fit fit = study.solve(words, Stacks.of(both));
            List<Uncertainty> found = run.variance().choose(fit.units()).assess(fit, both);
            for (int k = 0; k < 2; k++) {
                double expected = figures(found.get(1))[k];
                assertThat(figures(found.get(0))[k])
                        .as(
                                "the %s with block effects absorbed, beside that with indicators",
                                k == 0 ? "standard error" : "df")
                        .isCloseTo(expected, within(Crosscheck.DEFAULT_TOLERANCE * expected));
            }
        }
    }

    private void influence() {
        assertThat(squaresOverVariance(Rewrites.mapped(trial, "y", y -> Math.sin(y) * y)))
                .as("the influence values' sum of squares over the variance, for another outcome")
                .isCloseTo(squaresOverVariance(trial), within(Crosscheck.DEFAULT_TOLERANCE));
    }

    /** Returns 1 for a method that gives no influence values. */
    private double squaresOverVariance(Table table) {
        try (Run run = bench.start();
                Study study = Bench.study(run, table, spec().build())) {
            ModelledTrial words = study.trial();
            List<Estimand> itt = List.of(words.intentionToTreat());
            Fit fit = study.solve(words, Stacks.of(itt));
            if (!(run.variance().choose(fit.units()) instanceof InfluenceMethod method)) {
                return 1;
            }
            Influence influence = Expect.copyBySerializing(method.influence(fit, itt));
            double squares = 0;
            for (Batch batch : study.data().inMemory("The contract kit")) {
                double[] values =
                        influence.values(new Evaluation(batch, fit.solution().parameters(), fit.backend()))[0];
                squares += Vectors.dot(values, values);
            }
            return squares / Math.pow(figures(method.assess(fit, itt).get(0))[0], 2);
        }
    }

    /** Spark runs a copy of each fold, and cannot refit. */
    private void onSpark() {
        try (Run run = bench.start();
                Study study = Bench.study(run, trial, spec().build())) {
            ModelledTrial words = study.trial();
            List<Estimand> itt = List.of(words.intentionToTreat());
            Fit fit = study.solve(words, Stacks.of(itt));
            VarianceMethod method = run.variance().choose(fit.units());
            InvocationHandler remote = (self, call, arguments) -> {
                assertThat(!method.refits() && call.getReturnType() == Fit.class)
                        .as("it calls Fit.%s, so refits() must be true", call.getName())
                        .isFalse();
                return call.getName().equals("fold")
                        ? call.invoke(fit, Expect.copyBySerializing(arguments[0]))
                        : call.invoke(fit, arguments);
            };
            Fit distant = (Fit) Proxy.newProxyInstance(Fit.class.getClassLoader(), new Class<?>[] {Fit.class}, remote);
            Expect.close(
                    "the standard error and df from copies of its folds",
                    figures(method.assess(distant, itt).get(0)),
                    figures(method.assess(fit, itt).get(0)),
                    0);
        }
    }

    /** Returns the standard error and the degrees of freedom, or 0 for one that is not given. */
    private static double[] figures(Uncertainty found) {
        if (found instanceof Uncertainty.StandardError error) {
            return new double[] {error.stdError(), error.exactDf()};
        }
        return found instanceof Uncertainty.Draws draws
                ? new double[] {
                    Math.sqrt(StatUtils.variance(draws.draws().stream()
                            .mapToDouble(Double::doubleValue)
                            .toArray())),
                    0
                }
                : new double[2];
    }

    private static void same(String what, List<Estimate> actual, double factor, List<Estimate> expected) {
        for (int e = 0; e < expected.size(); e++) {
            Estimate got = actual.get(e);
            Estimate wanted = expected.get(e);
            assertThat(got.stdError() / factor)
                    .as("the standard error of %s %s", wanted.estimator(), what)
                    .isCloseTo(wanted.stdError(), within(Crosscheck.DEFAULT_TOLERANCE * wanted.stdError()));
            assertThat(Objects.requireNonNullElse(got.exactDf(), 0.0))
                    .as("the degrees of freedom of %s %s", wanted.estimator(), what)
                    .isCloseTo(
                            Objects.requireNonNullElse(wanted.exactDf(), 0.0),
                            within(Crosscheck.DEFAULT_TOLERANCE * CLUSTERS));
        }
    }

    private Specification.Builder spec() {
        return bench.specification(ESTIMATORS);
    }
}
