package org.cacekit.cli.internal.sensitivity;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cacekit.api.OptionException;
import org.cacekit.api.spec.Specification;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.cli.internal.options.HelpOption;
import org.cacekit.cli.internal.options.OutputOptions;
import org.cacekit.common.Names;
import org.cacekit.diagnostics.sensitivity.Sensitivity;
import org.cacekit.diagnostics.sensitivity.SensitivityResults;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.sensitivity.DeltaGrid;
import org.cacekit.output.support.sensitivity.PrintableSensitivity;
import org.cacekit.plans.support.options.AnalysisOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code cacekit sensitivity}. */
@Command(
        description = "Show how far ignorability must fail to change the conclusion.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExample:%n",
        footer = {
            "  cacekit sensitivity examples/tutoring.csv --outcome math_score \\",
            "      --treatment offered --receipt tutored --cluster school \\",
            "      --covariates pretest,low_income,grade"
        })
public final class SensitivityCommand implements Runnable {
    private final Console console;

    @Mixin
    private AnalysisOptions analysis = new AnalysisOptions();

    @Mixin
    private GridOptions grid = new GridOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    HelpOption help = new HelpOption();

    public SensitivityCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Consumer<Printable> destination = output.open(console, analysis.inputs());
        DeltaGrid deltas = grid.grid();
        AnalysisOptions.Loaded loaded = analysis.load(console);
        Specification spec = loaded.parts().get(0).specification();
        if (spec.delta1() != 0 || spec.delta0() != 0) {
            throw new OptionException(
                    "sensitivity varies the deltas itself. Give their values with --delta1-grid and --delta0-grid.");
        }
        SensitivityResults results = analyse(loaded);
        List<String> left = new ArrayList<>(spec.estimators());
        left.removeAll(results.provenance().specification().estimators());
        results.analyses().forEach(each -> each.bounds().forEach(bound -> left.remove(bound.estimator())));
        if (!left.isEmpty()) {
            console.warn("A sensitivity analysis does not cover " + Names.list(left)
                    + ": only effects that move with the deltas have curves.");
        }
        Map<String, Object> options = new LinkedHashMap<>(analysis.extraOptions());
        options.putAll(grid.describe());
        destination.accept(new PrintableSensitivity(results, deltas, options));
    }

    private SensitivityResults analyse(AnalysisOptions.Loaded loaded) {
        Sensitivity sensitivity = new Sensitivity(loaded.cacekit()).withOddsRatios(grid.oddsRatios());
        List<SensitivityResults> parts = loaded.parts().stream()
                .map(part -> sensitivity.analyse(part.table(), part.specification(), console.progress()))
                .toList();
        return new SensitivityResults(
                loaded.provenance(parts.get(0).provenance()),
                parts.stream().flatMap(part -> part.analyses().stream()).toList());
    }
}
