package org.cacekit.plans.support.options;

import java.nio.file.Path;
import java.util.Optional;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.spec.Missing;
import org.cacekit.common.Names;
import org.cacekit.engine.Run;
import org.cacekit.engine.impute.CompletedSets;
import org.cacekit.options.OutputFile;
import org.cacekit.options.OutputFiles;
import org.cacekit.output.support.Extensions;
import org.cacekit.output.support.ImputationsCsv;
import org.cacekit.plans.support.options.AnalysisOptions.Loaded;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that saves the completed data sets. */
final class ImputationsOption {
    private static final String NAME = "--save-imputations";

    @Option(
            names = NAME,
            paramLabel = "FILE",
            description = "Also write the data sets that --missing impute completes, stacked, as CSV.")
    private @Nullable Path path;

    private Optional<OutputFile> file = Optional.empty();

    void addTo(OutputFiles files) {
        if (path != null) {
            file = Optional.of(files.add(NAME, path));
            Extensions.require(NAME, path, ".csv");
        }
    }

    void check(Loaded loaded, Run run) {
        if (file.isEmpty()) {
            return;
        }
        if (loaded.request().missing() != Missing.IMPUTE) {
            throw new OptionException(NAME + " saves what --missing impute draws. Add that, or remove it.");
        }
        if (loaded.table().names().stream().map(Names::fold).anyMatch(ImputationsCsv.SET::equals)) {
            throw new OptionException(NAME
                    + " numbers the sets in a column 'imputation', but the analysis uses one. Rename that column.");
        }
        if (sets(loaded, run).count() == 1) {
            throw new OptionException(NAME + " has nothing to save, since no covariate has a gap. Remove it.");
        }
    }

    /** Returns what writes the file. The seed gives the same sets again, so none is kept until then. */
    Runnable saving(Loaded loaded) {
        return file.isEmpty() ? () -> {} : () -> write(loaded, file.orElseThrow());
    }

    private static void write(Loaded loaded, OutputFile target) {
        try (Run run = loaded.start(Progress.NONE)) {
            CompletedSets sets = sets(loaded, run);
            target.write(out -> ImputationsCsv.write(
                    set -> (set == 0 ? sets.incomplete().orElseThrow() : sets.get(set - 1)).table(NAME),
                    sets.count(),
                    loaded.request(),
                    out));
        }
    }

    private static CompletedSets sets(Loaded loaded, Run run) {
        return run.completedSets(run.source(loaded.table(), loaded.request()), loaded.request());
    }
}
