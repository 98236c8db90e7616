package org.cacekit.spark;

import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.cacekit.api.ComputationException;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Specification;
import org.cacekit.diagnostics.Diagnoses;
import org.cacekit.diagnostics.Diagnostics;
import org.cacekit.estimators.Cacekit;
import org.cacekit.io.Preparation;
import org.cacekit.io.ReadOptions;
import org.cacekit.output.support.TidyRows;
import org.cacekit.spark.internal.Input;
import org.cacekit.spark.internal.SparkVersion;

/**
 * Runs analyses on data that lie in Spark. Rows stay on the executors, and only parameters and sums travel.
 *
 * <pre>{@code
 * SparkCacekit cacekit = SparkCacekit.of(Cacekit.create(new EjmlModule()));
 * Results results = cacekit.estimate(spark.read().parquet("trial"), specification);
 * SparkCacekit.tidy(spark, results).show();
 * }</pre>
 *
 * <p>An instance is immutable and safe to use from many threads. Whatever a call caches is released before it returns
 * or throws. If the calling thread is interrupted, its jobs are cancelled and it stops with a {@link
 * java.util.concurrent.CancellationException}. A Dataset may be read more than once, and must give the same rows each time.
 *
 * <p>If a column in use other than the cluster or block holds strings, one pass finds out whether they are numbers or
 * dates. With filters or definitions, another counts whom they leave out. An id that is a float, an id or assignment
 * under {@code --na}, and a timestamp in an expression each take one more.
 *
 * <p>One shuffle then brings each cluster together. Without clusters, a shuffle is needed only to check a column that
 * looks like them. The rows are packed by column and cached in memory, spilling to disk, and a few passes check and
 * count them. For each outcome and subgroup they are encoded and cached again, and each step of the solver is one pass.
 * Estimators share passes, whose number follows the longest chain of models that depend on each other.
 *
 * <p>Matched pairs, and other blocks with a single cluster in an arm, must lie whole in one task. They take a second
 * read and shuffle for each outcome and subgroup, and another for a balance table.
 *
 * <p>Sums are merged in a tree, sixteen at a time and in the order of the partitions, so a retried task changes no bit.
 * What a plug-in throws on an executor is not retried. It comes back to the driver, where it takes down only the
 * estimates that rest on that plug-in.
 */
public final class SparkCacekit {
    private final Cacekit cacekit;
    private final ReadOptions options;
    private final Preparation preparation;

    private SparkCacekit(Cacekit cacekit, ReadOptions options, Preparation preparation) {
        this.cacekit = cacekit;
        this.options = options;
        this.preparation = preparation;
    }

    /**
     * Returns an instance with the components of a local one, whose jars the executors must have too.
     *
     * @throws OptionException if Spark is older than version 4
     */
    public static SparkCacekit of(Cacekit cacekit) {
        SparkVersion.require();
        return new SparkCacekit(Objects.requireNonNull(cacekit), ReadOptions.defaults(), Preparation.none());
    }

    /** Returns an instance that applies these filters and definitions to the data, in place of any before. */
    public SparkCacekit with(Preparation steps) {
        return new SparkCacekit(cacekit, options, Objects.requireNonNull(steps));
    }

    /**
     * Returns an instance that reads values by these options: the missing tokens, the marks in numbers and the order
     * of dates. The others concern files, which Spark has already read, and have no effect.
     */
    public SparkCacekit with(ReadOptions values) {
        return new SparkCacekit(cacekit, Objects.requireNonNull(values), preparation);
    }

    /**
     * Analyses a trial, with the results that {@link Cacekit#estimate(Table, Specification)} gives up to rounding. Null
     * and NaN are missing, and strings are read as the cells of a CSV file are.
     *
     * @throws OptionException if a column or id is unknown, or an option does not run on Spark
     * @throws DataException if the data contradict the design, give no estimate at all, or hold too large a cluster
     * @throws ComputationException if a fit does not converge, or Spark gives up on a job
     */
    public Results estimate(Dataset<Row> data, Specification specification) {
        return estimate(data, specification, Progress.NONE);
    }

    /** Analyses a trial as {@link #estimate(Dataset, Specification)} does, and tells a listener how far it has come. */
    public Results estimate(Dataset<Row> data, Specification specification, Progress progress) {
        return input(data).estimate(cacekit, specification, progress);
    }

    /**
     * Checks a trial's assumptions, with the balance table, receipt models and verdict that {@link
     * Diagnostics#diagnose(Table, Specification)} gives. It fails as {@link #estimate(Dataset, Specification)} does.
     */
    public Diagnoses diagnose(Dataset<Row> data, Specification specification) {
        return input(data).diagnose(cacekit, specification);
    }

    /**
     * Returns results in the columns of the command line's CSV: a row for each estimate, unavailable estimator and
     * subgroup test. Warnings are in the results only.
     */
    public static Dataset<Row> tidy(SparkSession spark, Results results) {
        return spark.createDataFrame(
                TidyRows.of(results).stream().map(RowFactory::create).toList(), StructType.fromDDL(TidyRows.SCHEMA));
    }

    private Input input(Dataset<Row> data) {
        return new Input(data, "the data", options, preparation);
    }
}
