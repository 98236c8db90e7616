package org.cacekit.spark.internal;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Specification;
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
    public interface Task<R> {
        R run(Source source, Registry registry, Tools tools);
    }

    public Results estimate(Cacekit cacekit, Specification spec, Progress progress) {
        return with(cacekit, spec, progress, (source, registry, tools) -> Analyst.run(source, spec, registry, tools));
    }

    /** Runs a task, after refusing what can be refused without reading a row. */
    public <R> R with(Cacekit cacekit, Specification spec, Progress progress, Task<R> task) {
        if (!(data instanceof org.apache.spark.sql.classic.Dataset)) {
            throw new OptionException("cacekit needs RDDs, which Spark Connect lacks. Use a classic session.");
        }
        if (data.isStreaming()) {
            throw new OptionException("A streaming Dataset has no last row. Save it, and analyse that copy.");
        }
        Registry registry = Registries.of(cacekit);
        registry.estimators(spec.estimators());
        try (Tools tools = registry.tools(spec.settings(), progress)) {
            if (tools.variance() instanceof Bootstrap) {
                throw SparkPieces.notOnSpark("--variance " + tools.variance().id());
            }
            return Jobs.run(
                    data.sparkSession().sparkContext(),
                    name,
                    () -> task.run(new SparkSource(data, name, spec, new Spelling(missingTokens)), registry, tools));
        }
    }
}
