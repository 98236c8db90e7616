package org.cacekit.cli.internal.simulate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.OptionException;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.options.AssumptionOptions;
import org.cacekit.options.GapOptions;
import org.cacekit.options.ModelOptions;
import org.cacekit.options.SettingsOptions;
import org.cacekit.output.support.OptionsUsed;
import org.cacekit.verification.simulation.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How each simulated trial is analysed. The scenario names the columns, and --replications counts trials. */
final class FitOptions {
    private static final int FEWEST_SAMPLES = 20;
    private static final int MOST_SAMPLES = 1_000_000;

    private static final List<String> ASSUMED = List.of(
            "missing imputations receipt-model block-uptake checks receipt-odds-ratio scale attrition response-covariates assignment-probability variance-cluster set"
                    .split(" ", -1));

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

    @Mixin
    private GapOptions gaps = new GapOptions();

    @Mixin
    private AssumptionOptions assumptions = new AssumptionOptions();

    @Option(names = "--assignment-probability", paramLabel = "X", description = "As for estimate, but only a number.")
    private @Nullable String assignmentProbability;

    @Option(names = "--variance-cluster", paramLabel = "COLUMN", description = "As for estimate: block, for instance.")
    private @Nullable String varianceCluster;

    @Option(names = "--set", paramLabel = "ID.NAME=VALUE", description = "An option of a plug-in. May be repeated.")
    private List<String> assignments = new ArrayList<>();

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
        Settings settings = SettingsOptions.assign(usual, assignments)
                .withVariance(variance)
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
        Specification.Builder builder = own.toBuilder()
                .covariates(covariates == null ? own.covariates() : Term.parse(covariates))
                .receiptCovariates(receiptCovariates == null ? own.covariates() : Term.parse(receiptCovariates))
                .equalClusters(equalClusters)
                .delta1(delta1)
                .delta0(delta0)
                .estimators(estimators)
                .varianceCluster(varianceCluster)
                .settings(settings());
        if (assignmentProbability != null) {
            builder.assignmentProbability(
                    ModelOptions.number(assignmentProbability)
                            .orElseThrow(
                                    () -> new OptionException(
                                            "--assignment-probability takes only a number here, since a simulated trial has no such column.")));
        }
        gaps.applyTo(builder);
        assumptions.applyTo(builder);
        return builder.build();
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
        options.putAll(departures(spec));
        options.put("variance", spec.settings().variance());
        if (spec.settings().variance().equals("bootstrap")) {
            options.put("bootstrap-samples", spec.settings().replications());
        }
        options.put("level", spec.settings().level());
        return options;
    }

    /** Returns the options of the design and the assumptions that are not at their defaults. */
    static Map<String, Object> departures(Specification spec) {
        Map<String, Object> options = OptionsUsed.of(spec);
        options.keySet().retainAll(ASSUMED);
        options.entrySet()
                .removeIf(option -> option.getKey().equals("missing")
                        ? option.getValue().equals("indicator")
                        : List.of("logit", "auto", "on", 1.0, "difference", "drop")
                                .contains(option.getValue()));
        options.replaceAll((name, value) -> value instanceof Double number ? ScenarioOptions.written(number) : value);
        return options;
    }
}
