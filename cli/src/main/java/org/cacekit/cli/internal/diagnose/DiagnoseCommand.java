package org.cacekit.cli.internal.diagnose;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cacekit.api.OptionException;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.cli.internal.options.HelpOption;
import org.cacekit.cli.internal.options.OutputOptions;
import org.cacekit.diagnostics.Checks;
import org.cacekit.diagnostics.Diagnoses;
import org.cacekit.diagnostics.Diagnostics;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.diagnose.PrintableBaseline;
import org.cacekit.output.support.diagnose.PrintableDiagnoses;
import org.cacekit.output.support.estimate.TableChoices;
import org.cacekit.plans.support.options.AnalysisOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cacekit diagnose}. */
@Command(
        description = "Check the receipt models: balance, overlap, fit and tests.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExample:%n",
        footer = {
            "  cacekit diagnose examples/tutoring.csv --outcome math_score \\",
            "      --treatment offered --receipt tutored --cluster school \\",
            "      --covariates pretest,low_income,grade --balance pretest:pretest"
        })
public final class DiagnoseCommand implements Runnable {
    private final Console console;

    @Mixin
    private AnalysisOptions analysis = new AnalysisOptions();

    @Mixin
    private CheckOptions further = new CheckOptions();

    @Option(names = "--baseline", description = "Give only the table of baseline characteristics by arm.")
    private boolean baseline;

    @Option(names = "--title", paramLabel = "TEXT", description = "The caption of that table.")
    private @Nullable String title;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    HelpOption help = new HelpOption();

    public DiagnoseCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        if (title != null && !baseline) {
            throw new OptionException("--title is the caption of the baseline table. Add --baseline, or remove it.");
        }
        Consumer<Printable> destination = output.open(console, analysis.inputs());
        Checks checks = further.checks();
        AnalysisOptions.Loaded loaded = analysis.load(console, checks.columns());
        Diagnostics diagnostics = new Diagnostics(loaded.cacekit());
        List<Diagnoses> parts = loaded.parts().stream()
                .map(part -> diagnostics.diagnose(part.table(), part.specification(), checks, console.progress()))
                .toList();
        Diagnoses diagnoses = new Diagnoses(
                loaded.provenance(parts.get(0).provenance()),
                parts.stream().flatMap(part -> part.analyses().stream()).toList());
        Map<String, Object> options = further.after(analysis.extraOptions());
        if (baseline) {
            options.put("baseline", true);
            options.putAll(new TableChoices(title, null, List.of()).options());
        }
        destination.accept(
                baseline
                        ? new PrintableBaseline(diagnoses, title, options)
                        : new PrintableDiagnoses(diagnoses, options));
    }
}
