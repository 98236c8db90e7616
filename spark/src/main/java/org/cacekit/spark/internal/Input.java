package org.cacekit.spark.internal;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Specification;
import org.cacekit.diagnostics.Checks;
import org.cacekit.diagnostics.Diagnoses;
import org.cacekit.diagnostics.Diagnostics;
import org.cacekit.engine.Run;
import org.cacekit.engine.source.Source;
import org.cacekit.estimators.Cacekit;
import org.cacekit.io.Preparation;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.support.parts.PartPreparation;
import org.cacekit.spark.internal.fold.Jobs;
import org.cacekit.spark.internal.fold.SparkPieces;
import org.cacekit.spark.internal.read.SparkSource;

/**
 * Data on Spark, and how to read them.
 *
 * @param name what messages and provenance call them
 * @param options those that concern values
 */
public record Input(Dataset<Row> data, String name, ReadOptions options, Preparation preparation) {
    public Input {
        PartPreparation.requireRowByRow(preparation);
    }

    /** Work on a source with the run of its specification. */
    @FunctionalInterface
    private interface Task<R> {
        R run(Source source, Run run);
    }

    public Results estimate(Cacekit cacekit, Specification spec, Progress progress) {
        refuseRefits(cacekit, spec);
        return with(cacekit, spec, progress, (source, run) -> run.analyse(source, spec, List.of(spec)));
    }

    public Balanced estimateWithBalance(Cacekit cacekit, Specification spec) {
        refuseRefits(cacekit, spec);
        return with(cacekit, spec, Progress.NONE, (source, run) -> Balanced.of(source, spec, run));
    }

    public Diagnoses diagnose(Cacekit cacekit, Specification spec) {
        return with(
                cacekit,
                spec,
                Progress.NONE,
                (source, run) -> Diagnostics.diagnose(source, spec, Checks.defaults(), run));
    }

    /** The pieces would refuse it too, but only after the whole fit. */
    private static void refuseRefits(Cacekit cacekit, Specification spec) {
        if (cacekit.variances().stream()
                .anyMatch(method -> method.id().equals(spec.settings().variance()) && method.refits())) {
            throw SparkPieces.notOnSpark("--variance " + spec.settings().variance());
        }
    }

    /** Runs a task, after refusing what can be refused without reading a row. */
    private <R> R with(Cacekit cacekit, Specification spec, Progress progress, Task<R> task) {
        if (!(data instanceof org.apache.spark.sql.classic.Dataset)) {
            throw new OptionException("cacekit needs RDDs, which Spark Connect lacks. Use a classic session.");
        }
        if (data.isStreaming()) {
            throw new OptionException("A streaming Dataset has no last row. Save it, and analyse that copy.");
        }
        Specification whole = cacekit.engine().complete(spec);
        try (Run run = cacekit.engine().start(spec.settings(), progress)) {
            return Jobs.run(
                    data.sparkSession().sparkContext(),
                    name,
                    () -> task.run(new SparkSource(data, name, whole, options, preparation), run));
        }
    }
}
