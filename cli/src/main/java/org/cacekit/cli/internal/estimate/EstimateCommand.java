package org.cacekit.cli.internal.estimate;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Table;
import org.cacekit.cli.internal.console.Client;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.cli.internal.options.AnalysisOptions;
import org.cacekit.cli.internal.options.HelpOption;
import org.cacekit.cli.internal.options.OutputOptions;
import org.cacekit.engine.Run;
import org.cacekit.engine.ScoreTable;
import org.cacekit.options.OutputFile;
import org.cacekit.output.support.Extensions;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.ScoresCsv;
import org.cacekit.output.support.estimate.PrintableResults;
import org.cacekit.output.support.estimate.View;
import org.jspecify.annotations.Nullable;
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

    @Option(
            names = "--save-scores",
            paramLabel = "FILE",
            description = "Also write each person's chances of receipt and weights, as CSV.")
    private @Nullable Path scores;

    @Mixin
    HelpOption help = new HelpOption();

    public EstimateCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Consumer<Printable> destination = output.open(console, analysis.inputs());
        OutputFile scoresFile = scores == null ? null : scoresFile(scores);
        if (!output.showsProvenance() && console.client().isEmpty()) {
            analysis.data().skipChecksum();
        }
        AnalysisOptions.Loaded loaded = analysis.load(console);
        ScoreTable perPerson = new ScoreTable(loaded.table());
        Optional<Client> scoresClient = console.client().filter(Client::wantsScores);
        boolean scored = scoresFile != null || scoresClient.isPresent();
        View view;
        try (Run run = loaded.start(console.progress())) {
            view = View.of(
                    loaded.estimate(run, scored ? List.of(perPerson) : List.of()),
                    loaded.cacekit().estimators(),
                    loaded.selected());
        }
        if (scored) {
            Table table = perPerson.table(loaded.request().outcomes().size() > 1);
            scoresClient.ifPresent(client -> client.scores(table));
            if (scoresFile != null) {
                scoresFile.write(out -> ScoresCsv.write(table, out));
            }
        }
        console.client().ifPresent(client -> client.details(new PrintableResults(view, true, Map.of())));
        destination.accept(new PrintableResults(view, details, analysis.extraOptions()));
    }

    private OutputFile scoresFile(Path path) {
        OutputFile file = new OutputFile("--save-scores", path, analysis.inputs());
        if (output.writesTo(file)) {
            throw new OptionException("--save-scores and --output name the same file. Give each its own.");
        }
        Extensions.require("--save-scores", path, ".csv");
        return file;
    }
}
