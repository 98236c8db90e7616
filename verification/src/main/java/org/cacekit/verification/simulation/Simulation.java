package org.cacekit.verification.simulation;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cacekit.api.ComputationException;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.spec.Attrition;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.Estimator;
import org.cacekit.engine.Engine;
import org.cacekit.engine.Run;
import org.cacekit.estimators.Cacekit;

/**
 * Draws many trials from a scenario, analyses each as {@link Cacekit#estimate} does, and sums up. Immutable. Each
 * replication has its own random stream, so the results do not depend on the number of threads.
 *
 * <pre>{@code
 * List<Performance> results = Simulation.of(scenario).withReplications(4000).run(cacekit, Progress.NONE);
 * }</pre>
 */
public final class Simulation {
    private static final int MOST_REPLICATIONS = 1_000_000;

    /** Which outcome models are fitted. The receipt and response models keep their covariates in all of them. */
    public enum OutcomeCovariates {
        /** The specification's own. */
        WITH,
        /** The one with no covariates. */
        WITHOUT,
        /** Both, on the same trials. */
        BOTH
    }

    private final Scenario scenario;
    private final Specification specification;
    private final OutcomeCovariates outcomeCovariates;
    private final int replications;

    private Simulation(
            Scenario scenario, Specification specification, OutcomeCovariates outcomeCovariates, int replications) {
        this.scenario = scenario;
        this.specification = specification;
        this.outcomeCovariates = outcomeCovariates;
        this.replications = replications;
    }

    /** Returns 1,000 replications of the scenario's own specification, with and without outcome covariates. */
    public static Simulation of(Scenario scenario) {
        return new Simulation(scenario, scenario.specification(), OutcomeCovariates.BOTH, 1000);
    }

    /**
     * Returns this simulation with another analysis, best made from {@link Scenario#specification()}. Its settings also
     * give the seed and the number of threads. If it has subgroups, the estimates are still those of the whole sample,
     * and the test of equal effects is measured too.
     *
     * @throws OptionException if the truth of this analysis is not known
     */
    public Simulation withSpecification(Specification analysis) {
        Specification own = scenario.specification();
        if (!analysis.outcomes().equals(own.outcomes())
                || !analysis.treatment().equals(own.treatment())
                || !analysis.receipt().equals(own.receipt())) {
            throw new OptionException(
                    "A simulation analyses the outcome y, the treatment t and the receipt r. Start from the scenario's specification.");
        }
        if (!analysis.event().equals(own.event())
                || !analysis.horizon().equals(own.horizon())
                || analysis.summary() != own.summary()) {
            throw new OptionException(
                    "The true effects are known for the scenario's own event, horizon and summary. Set those in the scenario.");
        }
        if (analysis.equalClusters() && scenario.has(DesignParameter.WEIGHT_EFFECT)) {
            throw new OptionException(
                    "The true effects are not known with both --equal-clusters and --weight-effect. Remove one.");
        }
        for (DesignParameter gap : List.of(
                DesignParameter.BLOCK_EFFECT_GAP,
                DesignParameter.BLOCK_UPTAKE_GAP,
                DesignParameter.BLOCK_OUTCOME_GAP)) {
            if (analysis.equalClusters() && scenario.has(DesignParameter.LARGE_CLUSTERS) && scenario.has(gap)) {
                throw new OptionException("The true effects are not known with --equal-clusters, --large-clusters and "
                        + gap.option() + " together. Remove one.");
            }
        }
        if (analysis.scale() == Scale.RATIO
                && own.event().isEmpty()
                && scenario.get(DesignParameter.OUTCOME_MEAN) <= 0) {
            throw new OptionException(
                    "--scale ratio needs a positive control mean. Give one with --outcome-mean, in standard deviations of the outcome.");
        }
        Specification.Builder written = analysis.toBuilder();
        if (analysis.hasDefaultResponseCovariates()) {
            // No simulated person lacks receipt, so it always joins the default.
            written.responseCovariates(
                    Stream.concat(analysis.responseCovariates().stream(), Stream.of(Term.of(analysis.receipt())))
                            .toList());
        }
        return new Simulation(scenario, written.build(), outcomeCovariates, replications);
    }

    /** Returns the analysis that each trial gets, with any response covariates written out. */
    public Specification specification() {
        return specification;
    }

    /** Returns this simulation with another choice of outcome models. */
    public Simulation withOutcomeCovariates(OutcomeCovariates choice) {
        return new Simulation(scenario, specification, choice, replications);
    }

    /**
     * Returns this simulation with another number of trials.
     *
     * @throws OptionException unless it is from 2 to 1,000,000
     */
    public Simulation withReplications(int count) {
        if (count < 2 || count > MOST_REPLICATIONS) {
            throw new OptionException(
                    "--replications is " + count + ". Give a number from 2 to " + MOST_REPLICATIONS + ".");
        }
        return new Simulation(scenario, specification, outcomeCovariates, count);
    }

    /**
     * Returns each estimator's performance, first without outcome covariates and then with them. A fit that fails is
     * counted, and does not end the run. Where ratios are wanted, an estimator that gives none is left out unless named.
     *
     * @throws OptionException if the specification names an unknown column or id
     * @throws ComputationException if the backend cannot load
     */
    public List<Performance> run(Cacekit cacekit, Progress progress) {
        Engine engine = cacekit.engine();
        List<Estimator> estimators = engine.estimators(specification).stream()
                .filter(estimator -> specification.scale() == Scale.DIFFERENCE
                        || estimator.scale(Scale.RATIO) == Scale.RATIO
                        || !specification.estimators().isEmpty())
                .toList();
        List<Specification> models = models();
        List<Tally> tallies = models.stream()
                .flatMap(model -> estimators.stream().map(estimator -> new Tally(estimator, model)))
                .toList();
        List<UniformRandomProvider> streams =
                Generator.streams(specification.settings().seed(), replications);
        Generator generator = new Generator(scenario);
        AtomicInteger done = new AtomicInteger();
        try (Run run = engine.start(specification.settings(), progress)) {
            // A backend that cannot load must end the run, and not pass for a failure of every fit.
            run.backend().cholesky(new double[][] {{1}}, 0);
            run.inOrder(replications, i -> replicate(cacekit, generator, streams.get(i), models, estimators), found -> {
                for (int k = 0; k < found.size(); k++) {
                    tallies.get(k).add(found.get(k));
                }
                progress.update("replications", done.incrementAndGet(), replications);
            });
        }
        return tallies.stream().map(Tally::finish).toList();
    }

    private List<Replication> replicate(
            Cacekit cacekit,
            Generator generator,
            UniformRandomProvider random,
            List<Specification> models,
            List<Estimator> estimators) {
        SimulatedTrial trial = generator.draw(random);
        // The trials already fill the cores, and each needs bootstrap samples of its own.
        Settings settings = specification.settings().withThreads(1).withSeed(random.nextLong());
        return models.stream()
                .flatMap(model ->
                        Replication.of(
                                cacekit,
                                trial,
                                model.toBuilder().settings(settings).build(),
                                estimators)
                                .stream())
                .toList();
    }

    private List<Specification> models() {
        Specification.Builder bare = specification.toBuilder()
                .covariates(List.of())
                .receiptCovariatesTreatment(specification.receiptCovariatesTreatment())
                .receiptCovariatesControl(specification.receiptCovariatesControl());
        if (specification.attrition() == Attrition.WEIGHTS) {
            bare.responseCovariates(specification.responseCovariates());
        }
        Specification without = bare.build();
        return switch (outcomeCovariates) {
            case WITH -> List.of(specification);
            case WITHOUT -> List.of(without);
            case BOTH -> specification.covariates().isEmpty() ? List.of(without) : List.of(without, specification);
        };
    }
}
