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
import org.cacekit.diagnostics.internal.Diagnostician;
import org.cacekit.estimators.Cacekit;
import org.cacekit.estimators.internal.Registries;
import org.cacekit.estimators.internal.analysis.Analyst;
import org.cacekit.estimators.internal.engine.Registry;
import org.cacekit.estimators.internal.engine.Tools;
import org.cacekit.estimators.internal.source.Source;
import org.cacekit.estimators.internal.variance.Bootstrap;
import org.cacekit.spark.internal.fold.Jobs;
import org.cacekit.spark.internal.fold.SparkPieces;
import org.cacekit.spark.internal.read.SparkSource;
import org.cacekit.spark.internal.read.Spelling;

/**
 * Data on Spark, and how to read them.
 *
 * @param name what messages and provenance call them
 * @param missingTokens values that mean missing, beside the usual ones
 */
public record Input(Dataset<Row> data, String name, List<String> missingTokens) {
    /** Work on a source with the tools of its specification. */
    @FunctionalInterface
    private interface Task<R> {
        R run(Source source, Registry registry, Tools tools);
    }

    public Results estimate(Cacekit cacekit, Specification spec, Progress progress) {
        refuseBootstrap(spec);
        return with(cacekit, spec, progress, (source, registry, tools) -> Analyst.run(source, spec, registry, tools));
    }

    public Balanced estimateWithBalance(Cacekit cacekit, Specification spec) {
        refuseBootstrap(spec);
        return with(
                cacekit, spec, Progress.NONE, (source, registry, tools) -> Balanced.of(source, spec, registry, tools));
    }

    public Diagnoses diagnose(Cacekit cacekit, Specification spec) {
        return with(
                cacekit,
                spec,
                Progress.NONE,
                (source, registry, tools) -> new Diagnostician(spec, Checks.defaults(), registry, tools).run(source));
    }

    /** The pieces would refuse it too, but only after the whole fit. */
    private static void refuseBootstrap(Specification spec) {
        if (spec.settings().variance().equals(new Bootstrap().id())) {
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
        Registry registry = Registries.of(cacekit);
        registry.estimators(spec.estimators());
        try (Tools tools = registry.tools(spec.settings(), progress)) {
            return Jobs.run(
                    data.sparkSession().sparkContext(),
                    name,
                    () -> task.run(new SparkSource(data, name, spec, new Spelling(missingTokens)), registry, tools));
        }
    }
}
