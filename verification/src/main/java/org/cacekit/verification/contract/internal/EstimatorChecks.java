package org.cacekit.verification.contract.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.Estimator;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;
import org.cacekit.engine.Run;
import org.cacekit.engine.model.Study;
import org.cacekit.verification.crosscheck.Crosscheck;

/** The contract of an estimator: that of its blocks, and the changes to a trial that must not move it. */
public final class EstimatorChecks {
    private final Bench bench;
    private final Estimator estimator;
    private final Supplier<Table> trial;

    /** The analysis that the checks vary, and the fullest one. */
    private final Specification plain;

    private final Specification full;

    private EstimatorChecks(
            Bench bench, Estimator estimator, Supplier<Table> trial, Specification plain, Specification full) {
        this.bench = bench;
        this.estimator = estimator;
        this.trial = trial;
        this.plain = plain;
        this.full = full;
    }

    public static Map<String, Runnable> of(Bench bench, String id) {
        return of(bench, id, bench.specification().build().receiptModel());
    }

    static Map<String, Runnable> of(Bench bench, String id, String receiptModel) {
        Estimator estimator = find(bench, id);
        Specification.Builder spec = bench.specification(id).receiptModel(receiptModel);
        EstimatorChecks own = new EstimatorChecks(
                bench,
                estimator,
                () -> SampleTrial.withColumnsOf(estimator.terms(bench.settings())),
                spec.build(),
                spec.weights("weight").block("block").delta1(0.2).delta0(-0.1).build());
        Map<String, Runnable> checks = own.onAnyTrial();
        checks.put("labels", own::labels);
        checks.put("covariate-units", own::covariateUnits);
        checks.put("clusters-of-one", own::clustersOfOne);
        checks.put("weights", own::weights);
        checks.put("blocks", own::blocks);
        checks.put("variances", own::variances);
        checks.put("several-outcomes", own::severalOutcomes);
        return checks;
    }

    /** Returns the checks that can run on the author's own trial. */
    public static Map<String, Runnable> on(Bench bench, String id, Table table, Specification specification) {
        Specification spec = specification.toBuilder()
                .estimators(List.of(id))
                .settings(bench.settings())
                .build();
        return new EstimatorChecks(bench, find(bench, id), () -> table, spec, spec).onAnyTrial();
    }

    private static Estimator find(Bench bench, String id) {
        return bench.cacekit().engine().estimators(List.of(id)).get(0);
    }

    private Map<String, Runnable> onAnyTrial() {
        Map<String, Runnable> checks = StackChecks.of(bench, run -> define(run).stack());
        Function<Settings, List<Estimate>> analysis =
                settings -> bench.estimate(trial(), full.toBuilder().settings(settings));
        checks.put("gradient", () -> StackChecks.onEachBackend(bench, this::gradient));
        checks.put("row-order", this::rowOrder);
        checks.put("backends-and-solvers", () -> Expect.sameOnAll(bench, analysis));
        checks.put("plain-path", () -> Expect.sameOnThePlainPath(bench, analysis));
        return checks;
    }

    private record Defined(Estimand estimand, Stack stack) {}

    private Defined define(Run run) {
        Study study = Bench.study(run, trial(), full);
        Estimand estimand = study.trial().define(estimator);
        return new Defined(estimand, new Stack(estimand.stack(), study.data(), run));
    }

    private void gradient(Run run) {
        Defined defined = define(run);
        Estimand estimand = Expect.copyBySerializing(defined.estimand());
        Parameters root = defined.stack().root();
        Parameters gradient = estimand.gradient(root);
        double size = estimand.stack().stream()
                .mapToDouble(block -> Vectors.largest(gradient.of(block)))
                .sum();
        for (Block block : estimand.stack()) {
            for (int k = 0; k < block.parameters().size(); k++) {
                double step = 1e-6 * Math.max(1, Math.abs(root.get(block, k)));
                double[] up = root.of(block);
                double[] down = root.of(block);
                up[k] += step;
                down[k] -= step;
                double rise = estimand.value(root.with(block, up)) - estimand.value(root.with(block, down));
                assertThat(gradient.get(block, k))
                        .as(
                                "the estimand's slope in %s of %s",
                                block.parameters().get(k), block.name())
                        .isCloseTo(rise / (up[k] - down[k]), within(Crosscheck.JACOBIAN_TOLERANCE * size));
            }
        }
    }

    private void rowOrder() {
        unmoved("with the rows shuffled", Rewrites.shuffled(trial()), spec());
    }

    private void labels() {
        Table renamed = trial();
        for (String name : List.of("cluster", "block", "kind", "t", "r")) {
            renamed = Rewrites.with(renamed, Rewrites.renamed(trial().column(name), name));
        }
        Specification.Builder spec =
                spec().block("block").treatedValue(labelOfOne(renamed, "t")).receivedValue(labelOfOne(renamed, "r"));
        Expect.same(
                "with all groups renamed",
                bench.estimate(renamed, spec),
                bench.estimate(trial(), spec().block("block")));
    }

    private void covariateUnits() {
        Table moved = Rewrites.mapped(Rewrites.mapped(trial(), "x1", x -> 1e6 - 250 * x), "x2", x -> 1e-5 * (x + 3));
        unmoved("with the covariates shifted and scaled", moved, spec());
    }

    private void clustersOfOne() {
        Table alone = Rewrites.with(trial(), Rewrites.rowNumbers(trial(), "cluster"));
        Settings quick = bench.settings().withVariance("sandwich");
        Expect.same(
                "with each person named as a cluster",
                bench.estimate(alone, spec().settings(quick)),
                bench.estimate(trial(), spec().settings(quick).cluster(null)));
    }

    private void weights() {
        // The adjusted jackknife takes repeated rows for independent outcomes, which a weighted row is not.
        Specification.Builder spec = spec().settings(bench.settings().withVariance("jackknife"));
        List<Estimate> repeated = bench.estimate(Rewrites.repeated(trial(), "weight"), spec);
        String hint = "; every score must be multiplied by Trial.designWeight()";
        Expect.same(
                "with weights in place of repeated rows" + hint,
                bench.estimate(trial(), spec.weights("weight")),
                repeated);
        Table rescaled = Rewrites.mapped(trial(), "weight", w -> w / 700);
        Expect.same("with the weights rescaled", bench.estimate(rescaled, spec), repeated);
    }

    /** Blocks amount to weights of one over the chance of a person's arm, and indicators in the outcome model. */
    private void blocks() {
        NumberColumn block = Rewrites.numbers(trial(), "block");
        NumberColumn t = Rewrites.numbers(trial(), "t");
        Column weight = Rewrites.computed(trial(), "weight", i -> {
            int[] peers = Indices.where(block.size(), other -> block.get(other) == block.get(i));
            return (double) peers.length / Indices.where(peers.length, p -> t.get(peers[p]) == t.get(i)).length;
        });
        List<Term> covariates = spec().build().covariates();
        Specification.Builder byHand = spec().weights("weight")
                .covariates("factor(block)," + Term.format(covariates))
                .receiptCovariates(covariates);
        Expect.same(
                "with blocks in place of their weights and indicators",
                bench.estimate(trial(), spec().block("block").blockUptake(false)),
                bench.estimate(Rewrites.with(trial(), weight), byHand));
    }

    /** The methods estimate one thing, so on a regular trial none is far from the sandwich. */
    private void variances() {
        Settings settings = bench.settings().withReplications(40);
        double sandwich = bench.estimate(trial(), spec().settings(settings.withVariance("sandwich")))
                .get(0)
                .stdError();
        for (String method : List.of("jackknife", "bootstrap")) {
            Estimate found = bench.estimate(trial(), spec().settings(settings.withVariance(method)))
                    .get(0);
            assertThat(found.stdError())
                    .as("the %s standard error, beside a sandwich of %s", method, sandwich)
                    .isBetween(sandwich / 2, sandwich * 2);
        }
    }

    /** Outcomes of the same people share the fits of blocks that say they do not read the outcome. */
    private void severalOutcomes() {
        NumberColumn y = Rewrites.numbers(trial(), "y");
        Table both = Rewrites.with(trial(), Rewrites.computed(trial(), "(other)", i -> y.get(i) + Math.sin(i)));
        Expect.same(
                "after another outcome; check what its blocks' reads() say",
                bench.estimate(both, spec().outcomes(List.of("(other)", "y"))).subList(1, 2),
                bench.estimate(both, spec()));
    }

    private void unmoved(String what, Table changed, Specification.Builder spec) {
        Expect.same(what, bench.estimate(changed, spec), bench.estimate(trial(), spec));
    }

    private Table trial() {
        return trial.get();
    }

    private Specification.Builder spec() {
        return plain.toBuilder();
    }

    private String labelOfOne(Table renamed, String name) {
        NumberColumn column = Rewrites.numbers(trial(), name);
        return renamed.column(name).text(Indices.where(column.size(), i -> column.get(i) == 1)[0]);
    }
}
