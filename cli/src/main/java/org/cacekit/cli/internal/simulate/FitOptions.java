package org.cacekit.cli.internal.simulate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.OptionException;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.verification.simulation.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How each simulated trial is analysed. The scenario names the columns, and --replications counts trials. */
final class FitOptions {
    private static final int FEWEST_SAMPLES = 20;
    private static final int MOST_SAMPLES = 1_000_000;

    private final Settings usual = Settings.defaults();

    @Option(
            names = "--estimators",
            split = ",",
            paramLabel = "ID",
            description = "Only these, which is faster; see 'cacekit list'.")
    private List<String> estimators = new ArrayList<>();

    @Option(
            names = "--covariates",
            paramLabel = "TERMS",
            description = "The outcome model's; all of x1, x2, .. by default.")
    private @Nullable String covariates;

    @Option(
            names = "--receipt-covariates",
            paramLabel = "TERMS",
            description = "The receipt models'; all by default, whatever --covariates says.")
    private @Nullable String receiptCovariates;

    @Option(names = "--equal-clusters", description = "Let each cluster count equally, not each person.")
    private boolean equalClusters;

    @Option(names = "--delta1", paramLabel = "X", description = "The assumed failure of ignorability if treated.")
    private double delta1;

    @Option(names = "--delta0", paramLabel = "X", description = "The same for controls.")
    private double delta0;

    @Option(names = "--variance", paramLabel = "NAME", description = "As for estimate; auto by default.")
    private String variance = usual.variance();

    @Option(
            names = "--bootstrap-samples",
            paramLabel = "N",
            description = "For each trial, with --variance bootstrap; 999 by default.")
    private @Nullable Integer bootstrapSamples;

    @Option(names = "--level", paramLabel = "SHARE", description = "Of intervals and tests; 0.95 by default.")
    private double level = usual.level();

    @Option(names = "--seed", paramLabel = "N", description = "Of the trials; 1 by default.")
    private long seed = usual.seed();

    @Option(names = "--backend", paramLabel = "NAME", description = "As for estimate; ejml by default.")
    private @Nullable String backend;

    @Option(names = "--solver", paramLabel = "NAME", description = "As for estimate; newton by default.")
    private String solver = usual.solver();

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Trials at a time; one per core by default. Results do not depend on it.")
    private int threads = usual.threads();

    Settings settings() {
        Settings settings = usual.withVariance(variance)
                .withLevel(level)
                .withSeed(seed)
                .withSolver(solver)
                .withThreads(threads);
        if (bootstrapSamples != null) {
            if (!variance.equals("bootstrap") || bootstrapSamples < FEWEST_SAMPLES || bootstrapSamples > MOST_SAMPLES) {
                throw new OptionException("--bootstrap-samples needs --variance bootstrap and a number from "
                        + FEWEST_SAMPLES + " to " + MOST_SAMPLES + ".");
            }
            settings = settings.withReplications(bootstrapSamples);
        }
        return backend == null ? settings : settings.withBackend(backend);
    }

    Specification specification(Scenario scenario) {
        Specification own = scenario.specification();
        return own.toBuilder()
                .covariates(covariates == null ? own.covariates() : Term.parse(covariates))
                .receiptCovariates(receiptCovariates == null ? own.covariates() : Term.parse(receiptCovariates))
                .equalClusters(equalClusters)
                .delta1(delta1)
                .delta0(delta0)
                .estimators(estimators)
                .settings(settings())
                .build();
    }

    /** Returns the options that give an analysis, by name without dashes. */
    static Map<String, Object> describe(Specification spec) {
        Map<String, Object> options = new LinkedHashMap<>();
        if (!spec.estimators().isEmpty()) {
            options.put("estimators", String.join(",", spec.estimators()));
        }
        options.put("covariates", Term.format(spec.covariates()));
        options.put("receipt-covariates", Term.format(spec.receiptCovariatesTreatment()));
        options.put("equal-clusters", spec.equalClusters());
        options.put("delta1", spec.delta1());
        options.put("delta0", spec.delta0());
        options.put("variance", spec.settings().variance());
        if (spec.settings().variance().equals("bootstrap")) {
            options.put("bootstrap-samples", spec.settings().replications());
        }
        options.put("level", spec.settings().level());
        return options;
    }
}
