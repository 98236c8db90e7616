package org.cacekit.plans.support;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cacekit.api.CacekitException;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Specification;
import org.cacekit.engine.Run;
import org.cacekit.options.OptionKeys;
import org.cacekit.options.OutputFiles;
import org.cacekit.output.support.estimate.View;
import org.cacekit.plans.support.options.AnalysisOptions;
import org.cacekit.plans.support.options.AnalysisOptions.Loaded;
import org.cacekit.plans.support.options.Environment;
import org.cacekit.plans.support.options.EstimateOptions;

/** One analysis of a plan, as the options of {@code estimate}. */
final class PlannedAnalysis {
    private final PlanSection section;
    private final Optional<String> label;
    private final EstimateOptions options = new EstimateOptions();

    /** Takes the analysis's section, with the keys that it inherits. */
    PlannedAnalysis(PlanSection section, PlanKeys keys, Path folder) {
        this.section = section;
        label = section.text(PlanKeys.LABEL);
        String data = section.text(PlanKeys.DATA)
                .orElseThrow(() -> section.mistake("The analysis has no 'data'. Name its file here or above."));
        section.check(() -> new OptionKeys(options)
                .withPathsFrom(folder)
                .set(
                        section.only(keys.ofAnalysis).values(),
                        folder.resolve(data).toString()));
        options.analysis().data().joinFrom(folder);
    }

    List<Path> inputs() {
        return section.blaming(options.analysis()::inputs);
    }

    void addTo(OutputFiles files) {
        section.check(() -> options.addTo(files));
    }

    /** Reads the data, and finds whatever can be found wrong without fitting a model. */
    void check(Environment environment, Map<String, ColumnUse> moreColumns) {
        section.check(() -> {
            Loaded read = options.analysis().read(environment, moreColumns);
            Specification spec = read.request();
            read.cacekit().engine().estimators(spec.estimators());
            read.cacekit().engine().complete(spec);
            try (Run run = read.start(Progress.NONE)) {
                if (hasTwoArms(read)) {
                    run.prepare(run.source(read.table(), spec), spec).close();
                    options.check(read, run);
                }
            }
        });
    }

    /** Returns what {@code estimate} gives, or a row that says why it gives nothing. */
    EstimateOptions.Estimated estimate(Environment environment) {
        return fit(
                environment,
                Map.of(),
                loaded -> {
                    EstimateOptions.Estimated estimated = options.estimate(loaded, environment.progress(), false);
                    return new EstimateOptions.Estimated(
                            view(loaded, estimated.view().results()), Optional.empty(), estimated.save());
                },
                (read, none) -> new EstimateOptions.Estimated(view(read, none), Optional.empty(), () -> {}));
    }

    /**
     * Reads the data again, which saves holding those of all analyses at once, and does some work on them.
     *
     * @param otherwise takes results that hold only the reason, if the data give no estimate
     */
    <T> T fit(
            Environment environment,
            Map<String, ColumnUse> moreColumns,
            Function<Loaded, T> work,
            BiFunction<Loaded, Results, T> otherwise) {
        AnalysisOptions analysis = options.analysis();
        return section.blaming(() -> {
            Loaded read = analysis.read(environment, moreColumns);
            try {
                return work.apply(analysis.select(read, environment.progress()));
            } catch (CacekitException failure) {
                if (failure instanceof OptionException && hasTwoArms(read)) {
                    throw failure;
                }
                try (Run run = read.start(Progress.NONE)) {
                    return otherwise.apply(
                            read,
                            Results.withoutEstimates(
                                    run.provenance(run.source(read.table(), read.request()), read.request()),
                                    String.valueOf(failure.getMessage()).replaceFirst("^.* gives no estimate: ", "")));
                }
            }
        });
    }

    View view(Loaded loaded, Results results) {
        return options.analysis().view(loaded, label.map(results::withLabel).orElse(results));
    }

    /** A sample with nobody to compare is no mistake in the plan, which may have been written before the data came. */
    private static boolean hasTwoArms(Loaded read) {
        Column assignment = read.table().column(read.request().treatment());
        return IntStream.range(0, assignment.size())
                .filter(row -> !assignment.isMissing(row))
                .mapToObj(assignment::text)
                .distinct()
                .skip(1)
                .findFirst()
                .isPresent();
    }
}
