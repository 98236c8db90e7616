package org.cacekit.cli.internal.estimate;

import java.util.List;
import java.util.function.Consumer;
import org.cacekit.cli.internal.console.Client;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.cli.internal.options.HelpOption;
import org.cacekit.cli.internal.options.OutputOptions;
import org.cacekit.options.OutputFiles;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.estimate.PrintableResults;
import org.cacekit.plans.support.options.AnalysisOptions;
import org.cacekit.plans.support.options.EstimateOptions;
import org.cacekit.plans.support.options.LayoutOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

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
    private EstimateOptions options = new EstimateOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private LayoutOptions layout = new LayoutOptions();

    @Mixin
    HelpOption help = new HelpOption();

    public EstimateCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        AnalysisOptions analysis = options.analysis();
        OutputFiles files = new OutputFiles(analysis.inputs());
        Consumer<Printable> destination = output.open(console, files);
        options.addTo(files);
        if (!output.showsProvenance() && console.client().isEmpty()) {
            analysis.data().skipChecksum();
        }
        EstimateOptions.Estimated estimated = options.estimate(
                analysis.load(console),
                console.progress(),
                console.client().filter(Client::wantsScores).isPresent());
        PrintableResults results = layout.table(List.of(estimated.view()), null);
        estimated.save().run();
        console.client().ifPresent(client -> {
            client.details(new PrintableResults(results.table(), true));
            estimated.scores().filter(any -> client.wantsScores()).ifPresent(client::scores);
        });
        destination.accept(results);
    }
}
