package org.cacekit.spark;

import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cacekit.spark.Trials.ON_SPARK;
import static org.cacekit.spark.Trials.TRIAL;
import static org.cacekit.spark.Trials.dataset;
import static org.cacekit.spark.Trials.model;

import com.google.inject.multibindings.Multibinder;
import java.io.IOError;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.cacekit.api.ComputationException;
import org.cacekit.api.Progress;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.linalg.Factorization;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Specification;
import org.cacekit.engine.source.Grouping;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;
import org.cacekit.engine.source.Source;
import org.cacekit.estimators.Cacekit;
import org.cacekit.io.Preparation;
import org.cacekit.io.ReadOptions;
import org.cacekit.linalg.ejml.EjmlBackend;
import org.cacekit.linalg.ejml.EjmlModule;
import org.cacekit.spark.internal.fold.Partitions;
import org.cacekit.spark.internal.read.SparkSource;
import org.cacekit.spark.plugin.ExampleModule;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What the work costs, and what becomes of it when tasks fail. */
class ExecutionTest {
    private final SparkContext spark = Trials.spark(3).sparkContext();

    @AfterEach
    void cachesAreReleased() {
        assertThat(spark.getPersistentRDDs().size()).isZero();
    }

    @Test
    void clustersTakeOneShuffleAndMoreEstimatorsNoMorePasses() throws Exception {
        // Passes follow the longest chain of models, and these two hold it.
        Watcher two = watch(model().estimators(List.of("cace-tc", "cace-t-dr")));
        Watcher all = watch(model());

        assertThat(all.jobs).isLessThanOrEqualTo(two.jobs);
        assertThat(all.shuffles).hasSize(1);
        assertThat(all.rowsShuffled).isEqualTo(TRIAL.rows());
    }

    @Test
    void peopleTakeNoShuffleUnlessAColumnLooksLikeClusters() throws Exception {
        Specification spec = model().cluster(null)
                .block("district")
                .estimators(List.of("itt"))
                .build();
        Dataset<Row> withSchools = dataset(TRIAL, 3).select("y", "t", "r", "x", "z", "grade", "district", "school");

        assertThat(Watcher.of(spark, () -> ON_SPARK.estimate(withSchools.drop("school"), spec)).shuffles)
                .isEmpty();
        assertThat(Watcher.of(spark, () -> ON_SPARK.estimate(withSchools, spec)).shuffles)
                .hasSize(1);
    }

    @Test
    void retriedTasksChangeNoBit() throws Exception {
        Specification spec = model().build();
        Results steady = ON_SPARK.estimate(dataset(TRIAL, 3), spec);
        SparkCacekit flaky = withBackend(new Flaky(new EjmlBackend(), 1));
        Dataset<Row> data = dataset(TRIAL, 3).filter((FilterFunction<Row>) row -> {
            if (row.<Double>getAs("couple") == 200 && TaskContext.get().attemptNumber() == 0) {
                throw new IOException("a lost disk");
            }
            return true;
        });
        List<Results> retried = new ArrayList<>();

        Watcher watcher = Watcher.of(spark, () -> retried.add(flaky.estimate(data, spec)));

        assertThat(watcher.failedTasks).isGreaterThan(5);
        assertThat(retried.get(0).analyses()).isEqualTo(steady.analyses());
    }

    @Test
    void aTaskThatKeepsFailingEndsInOneLine() {
        SparkCacekit broken = withBackend(new Flaky(new EjmlBackend(), Integer.MAX_VALUE));

        assertThatThrownBy(() -> broken.estimate(dataset(TRIAL, 2), model().build()))
                .isInstanceOf(ComputationException.class)
                .hasMessage(
                        "Spark could not finish: java.io.IOException: a lost machine. The logs of its executors say more.");
    }

    @Test
    void anInterruptCancels() {
        Progress interrupter = (task, done, total) -> Thread.currentThread().interrupt();
        Specification spec =
                model().outcomes(List.of("y", "y2")).estimators(List.of("itt")).build();

        assertThatThrownBy(() -> ON_SPARK.estimate(dataset(TRIAL, 1), spec, interrupter))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void manyPartitionsAreMergedInATreeAndInOrder() throws Exception {
        List<Integer> numbers = IntStream.range(0, 100).boxed().toList();
        List<String> merged = new ArrayList<>();

        Watcher watcher = Watcher.of(
                spark,
                () -> merged.add(Partitions.fold(
                                JavaSparkContext.fromSparkContext(spark)
                                        .parallelize(numbers, 35)
                                        .rdd(),
                                new Joined())
                        .toString()));

        assertThat(merged).containsExactly(numbers.stream().map(n -> n + " ").collect(Collectors.joining()));
        assertThat(watcher.rowsShuffled).isEqualTo(35);
    }

    @Test
    void rowsWithoutAClusterAreSpreadOut() {
        Specification spec = model().build();
        Source source = new SparkSource(
                dataset(TRIAL, 5).withColumn("school", lit(null)),
                "the data",
                spec,
                ReadOptions.defaults(),
                Preparation.none());

        try (Pieces<Rows> rows = source.rows(Grouping.byCluster("school"));
                Pieces<Integer> sizes = rows.flatMap(piece -> List.of(piece.size()))) {
            assertThat(sizes.fold(new Joined()).toString().strip().split(" ", -1))
                    .hasSize(5)
                    .allSatisfy(size -> assertThat(Integer.parseInt(size)).isBetween(200, 400));
        }
    }

    private Watcher watch(Specification.Builder model) throws Exception {
        SparkCacekit builtIn = SparkCacekit.of(Cacekit.create(new EjmlModule()));
        return Watcher.of(spark, () -> builtIn.estimate(dataset(TRIAL, 3), model.build()));
    }

    private static SparkCacekit withBackend(Backend backend) {
        return SparkCacekit.of(Cacekit.create(
                new ExampleModule(),
                binder -> Multibinder.newSetBinder(binder, Backend.class)
                        .addBinding()
                        .toInstance(backend)));
    }

    private record Joined() implements Fold<Integer, StringBuilder> {
        @Override
        public StringBuilder empty() {
            return new StringBuilder();
        }

        @Override
        public void add(StringBuilder text, Integer number) {
            text.append(number).append(' ');
        }

        @Override
        public void merge(StringBuilder text, StringBuilder later) {
            text.append(later);
        }
    }

    /** Fails one partition's first attempts, after it has added to its sums. */
    private record Flaky(Backend real, int failures) implements Backend {
        @Override
        public String id() {
            return "flaky";
        }

        @Override
        public String description() {
            return "fails now and then";
        }

        @Override
        public void addCrossProduct(
                double[][] left, double[][] right, double[] weight, int from, int to, double[][] sum) {
            real.addCrossProduct(left, right, weight, from, to, sum);
            TaskContext task = TaskContext.get();
            if (task != null && task.partitionId() == 0 && task.attemptNumber() < failures) {
                throw new IOError(new IOException("a lost machine"));
            }
        }

        @Override
        public Factorization cholesky(double[][] matrix, double tolerance) {
            return real.cholesky(matrix, tolerance);
        }

        @Override
        public Factorization lu(double[][] matrix, double tolerance) {
            return real.lu(matrix, tolerance);
        }

        @Override
        public double[] singularValues(double[][] matrix) {
            return real.singularValues(matrix);
        }
    }
}
