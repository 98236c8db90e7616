package org.cacekit.cli.internal.estimate;

import java.util.function.Consumer;
import org.cacekit.cli.internal.Console;
import org.cacekit.cli.internal.options.AnalysisOptions;
import org.cacekit.cli.internal.options.HelpOption;
import org.cacekit.cli.internal.options.OutputOptions;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.estimate.PrintableResults;
import org.cacekit.output.support.estimate.View;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cacekit estimate}. */
@Command(
        description = "Estimate the ITT and complier effects, and the principal strata.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExample:%n",
        footer = {
            "  cacekit estimate examples/tutoring.csv --outcome math_score \\",
            "      --treatment offered --receipt tutored --cluster school \\",
            "      --covariates pretest,low_income,grade"
        })
public final class EstimateCommand implements Runnable {
    private final Console console;

    @Mixin
    private AnalysisOptions analysis = new AnalysisOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Option(names = "--details", description = "Show every estimator, the strata and missing values too.")
    private boolean details;

    @Mixin
    HelpOption help = new HelpOption();

    public EstimateCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Consumer<Printable> destination = output.open(console, analysis.inputs());
        if (!output.showsProvenance()) {
            analysis.data().skipChecksum();
        }
        AnalysisOptions.Loaded loaded = analysis.load(console);
        View view =
                View.of(loaded.estimate(console.progress()), loaded.cacekit().estimators(), loaded.selected());
        destination.accept(new PrintableResults(view, details, analysis.extraOptions()));
    }
}
