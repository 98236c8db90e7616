package org.cacekit.verification.benchmark;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.cacekit.api.linalg.Backend;
import org.cacekit.linalg.ejml.EjmlBackend;
import org.cacekit.linalg.nd4j.Nd4jBackend;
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

/** X'WX on one batch, on each backend. It takes rows * columns * (columns + 1) floating-point operations. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class KernelBenchmark {
    private static final int ROWS = 1024;

    @Param({"ejml", "nd4j"})
    public String backend;

    @Param({"21", "201"})
    public int columns;

    private Backend kernel;
    private double[][] x;
    private double[] weight;

    @Setup
    public void draw() {
        Random random = new Random(1);
        kernel = backend.equals("ejml") ? new EjmlBackend() : new Nd4jBackend();
        x = Stream.generate(() -> random.doubles(ROWS).toArray()).limit(columns).toArray(double[][]::new);
        weight = random.doubles(ROWS).toArray();
    }

    @Benchmark
    public double[][] crossProduct() {
        double[][] sum = new double[columns][columns];
        kernel.addCrossProduct(x, x, weight, 0, ROWS, sum);
        return sum;
    }
}
