package org.cacekit.cli.internal.simulate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.spec.Specification;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.cli.internal.console.Toolkit;
import org.cacekit.cli.internal.options.HelpOption;
import org.cacekit.cli.internal.options.OutputOptions;
import org.cacekit.engine.Run;
import org.cacekit.estimators.Cacekit;
import org.cacekit.options.PluginOptions;
import org.cacekit.output.support.Json;
import org.cacekit.output.support.Printable;
import org.cacekit.verification.simulation.Performance;
import org.cacekit.verification.simulation.Scenario;
import org.cacekit.verification.simulation.Simulation;
import org.cacekit.verification.support.PaperTables;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code cacekit simulate}. */
@Command(
        description = {
            "Measure bias, coverage and power in simulated trials.",
            "The defaults are those of table 2 in Schochet (2022)."
        },
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExample:%n",
        footer = {"  cacekit simulate --clusters 30 --icc 0.15 --estimators itt,cace-t \\", "      --replications 500"})
public final class SimulateCommand implements Callable<Integer> {
    private static final Set<String> WITH_PAPER_TABLES = Set.of(
            "--paper-tables",
            "--replications",
            "--seed",
            "--backend",
            "--solver",
            "--threads",
            "--plugin",
            "--format",
            "--output");

    private final Console console;

    @Spec
    private @Nullable CommandSpec command;

    @Option(
            names = "--paper-tables",
            description =
                    "Repeat the paper's tables 2, D.1 and D.2, and exit with 1 if a cell differs without explanation.")
    private boolean paperTables;

    @Option(names = "--replications", paramLabel = "N", description = "Trials to draw; 1000 by default.")
    private int replications = 1000;

    @Option(
            names = "--outcome-covariates",
            paramLabel = "WHICH",
            description = "Fit the outcome models with, without or both (the default).")
    private String outcomeCovariates = "both";

    @Mixin
    private ScenarioOptions design = new ScenarioOptions();

    @Mixin
    private FitOptions fit = new FitOptions();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    HelpOption help = new HelpOption();

    public SimulateCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Consumer<Printable> destination = output.open(console, plugins.jars());
        Cacekit cacekit = Toolkit.with(plugins);
        if (!paperTables) {
            destination.accept(simulate(cacekit));
            return 0;
        }
        for (OptionSpec given :
                Objects.requireNonNull(command).commandLine().getParseResult().matchedOptions()) {
            if (!WITH_PAPER_TABLES.contains(given.longestName())) {
                throw new OptionException(
                        "--paper-tables fixes the design and the analysis. Remove " + given.longestName() + ".");
            }
        }
        PrintableTables tables = new PrintableTables(
                PaperTables.run(cacekit, fit.settings(), replications, console.progress()),
                replications,
                provenance(cacekit, Map.of("paper-tables", true)));
        destination.accept(tables);
        return tables.count(PaperTables.Verdict.DIFFERS) == 0 ? 0 : 1;
    }

    private Printable simulate(Cacekit cacekit) {
        Scenario scenario = design.scenario();
        Simulation simulation = Simulation.of(scenario).withSpecification(fit.specification(scenario));
        Specification spec = simulation.specification();
        Simulation.OutcomeCovariates models =
                ScenarioOptions.choice(Simulation.OutcomeCovariates.class, "--outcome-covariates", outcomeCovariates);
        List<Performance> results = simulation
                .withOutcomeCovariates(models)
                .withReplications(replications)
                .run(cacekit, console.progress());
        Map<String, Object> options = ScenarioOptions.describe(scenario);
        options.putAll(FitOptions.describe(spec));
        options.put("outcome-covariates", ScenarioOptions.word(models));
        return new PrintableSimulation(
                new SimulationDocument(scenario, spec, replications), results, provenance(cacekit, options));
    }

    private Json provenance(Cacekit cacekit, Map<String, Object> given) {
        Map<String, Object> options = new LinkedHashMap<>(given);
        options.put("replications", replications);
        options.putAll(plugins.describe());
        try (Run run = cacekit.engine().start(fit.settings(), Progress.NONE)) {
            return Toolkit.provenance(cacekit.engine().plugins())
                    .with("options", options)
                    .with("backend", run.backend().id())
                    .with("solver", run.solver().id())
                    .with("seed", run.settings().seed());
        }
    }
}
