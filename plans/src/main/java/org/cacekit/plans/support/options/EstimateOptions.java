package org.cacekit.plans.support.options;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cacekit.api.Progress;
import org.cacekit.api.data.Table;
import org.cacekit.engine.Run;
import org.cacekit.engine.ScoreTable;
import org.cacekit.options.OutputFile;
import org.cacekit.options.OutputFiles;
import org.cacekit.output.support.Extensions;
import org.cacekit.output.support.ScoresCsv;
import org.cacekit.output.support.estimate.View;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code estimate} that belong to one analysis. Any option that is added here is a key of plans too. */
public final class EstimateOptions {
    @Mixin
    private AnalysisOptions analysis = new AnalysisOptions();

    @Option(
            names = "--save-scores",
            paramLabel = "FILE",
            description = "Also write each person's chances of receipt and weights, as CSV.")
    private @Nullable Path scoresPath;

    @Mixin
    private ImputationsOption imputations = new ImputationsOption();

    private Optional<OutputFile> scoresFile = Optional.empty();

    /**
     * What an analysis gave.
     *
     * @param save writes the analysis's own files
     */
    public record Estimated(View view, Optional<Table> scores, Runnable save) {}

    public AnalysisOptions analysis() {
        return analysis;
    }

    /** Adds the analysis's own files to those that will be written. This comes before {@link #estimate}. */
    public void addTo(OutputFiles files) {
        if (scoresPath != null) {
            scoresFile = Optional.of(files.add("--save-scores", scoresPath));
            Extensions.require("--save-scores", scoresPath, ".csv");
        }
        imputations.addTo(files);
    }

    /** Refuses a file that these data cannot fill. */
    public void check(AnalysisOptions.Loaded loaded, Run run) {
        imputations.check(loaded, run);
    }

    /** Fits the models, and writes nothing yet. There are scores if the caller or an option wants them. */
    public Estimated estimate(AnalysisOptions.Loaded loaded, Progress progress, boolean withScores) {
        Optional<ScoreTable> perPerson =
                withScores || scoresFile.isPresent() ? Optional.of(new ScoreTable(loaded.table())) : Optional.empty();
        View view;
        try (Run run = loaded.start(progress)) {
            check(loaded, run);
            view = analysis.view(
                    loaded, loaded.estimate(run, List.copyOf(perPerson.stream().toList())));
        }
        boolean severalOutcomes = loaded.request().outcomes().size() > 1;
        Optional<Table> scores = perPerson.map(each -> each.table(severalOutcomes));
        Runnable saveImputations = imputations.saving(loaded);
        return new Estimated(view, scores, () -> {
            scoresFile.ifPresent(file -> file.write(out -> ScoresCsv.write(scores.orElseThrow(), out)));
            saveImputations.run();
        });
    }
}
