package org.cacekit.verification.benchmark;

import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlModule;
import org.cacekit.linalg.nd4j.Nd4jModule;
import org.cacekit.verification.simulation.DesignParameter;
import org.cacekit.verification.simulation.Scenario;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** All estimators and strata from a table in memory to results, once the JVM is warm. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3)
@Measurement(iterations = 5)
@Fork(1)
public class FitBenchmark {
    @Param({"ejml", "nd4j"})
    public String backend;

    @Param({"1", "2"})
    public int threads;

    /** Rows by covariates. */
    @Param({"1000000x20", "50000x200"})
    public String shape;

    private final Cacekit cacekit = Cacekit.create(new EjmlModule(), new Nd4jModule());
    private Table table;
    private Specification specification;

    @Setup
    public void draw() {
        int[] size = Pattern.compile("x")
                .splitAsStream(shape)
                .mapToInt(Integer::parseInt)
                .toArray();
        // The default clusters hold 60 people on average, and the design has two covariates of its own.
        Scenario scenario = Scenario.builder()
                .set(DesignParameter.CLUSTERS, Math.rint(size[0] / 60.0))
                .set(DesignParameter.NOISE_COVARIATES, size[1] - 2)
                .build();
        table = scenario.draw(1).table();
        specification = scenario.specification().toBuilder()
                .settings(Settings.defaults().withBackend(backend).withThreads(threads))
                .build();
    }

    @Benchmark
    public Results fit() {
        return cacekit.estimate(table, specification);
    }
}
