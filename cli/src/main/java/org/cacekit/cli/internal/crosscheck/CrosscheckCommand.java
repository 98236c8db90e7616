package org.cacekit.cli.internal.crosscheck;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.cli.internal.options.HelpOption;
import org.cacekit.cli.internal.options.OutputOptions;
import org.cacekit.output.support.Printable;
import org.cacekit.plans.support.options.AnalysisOptions;
import org.cacekit.verification.crosscheck.Agreement;
import org.cacekit.verification.crosscheck.Crosscheck;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cacekit crosscheck}. */
@Command(
        description = {
            "Repeat an analysis on every backend and solver and without shortcuts, and compare.",
            "--backend and --solver choose the reference. The exit status is 1 if a pair disagrees with it or cannot"
                    + " run, or if a Jacobian is off its numerical differences."
        },
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExample:%n",
        footer = {
            "  cacekit crosscheck examples/tutoring.csv --outcome math_score \\",
            "      --treatment offered --receipt tutored --cluster school \\",
            "      --covariates pretest,low_income,grade --tolerance 1e-9"
        })
public final class CrosscheckCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    private AnalysisOptions analysis = new AnalysisOptions();

    @Option(
            names = "--tolerance",
            paramLabel = "X",
            description = "The disagreement allowed, in standard errors; 1e-7 by default.")
    private double tolerance = Crosscheck.DEFAULT_TOLERANCE;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    HelpOption help = new HelpOption();

    public CrosscheckCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Consumer<Printable> destination = output.open(console, analysis.inputs());
        AnalysisOptions.Loaded loaded = analysis.load(console);
        Agreement agreement =
                Crosscheck.run(loaded.cacekit(), loaded.table(), loaded.specification(), tolerance, console.progress());
        destination.accept(new PrintableAgreement(agreement, analysis.extraOptions()));
        List<String> failures = agreement.failures();
        if (failures.isEmpty()) {
            return 0;
        }
        String more = failures.size() == 1 ? "" : " The output lists " + (failures.size() - 1) + " more.";
        console.err().println("error: The cross-check failed. " + failures.get(0) + more);
        return 1;
    }
}
