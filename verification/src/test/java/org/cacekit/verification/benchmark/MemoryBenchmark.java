package org.cacekit.verification.benchmark;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.bytedeco.javacpp.Pointer;
import org.openjdk.jmh.annotations.AuxCounters;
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

/** How fast memory is read, and whether repeated fits hold on to any outside the Java heap. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class MemoryBenchmark {
    private static final int FITS = 10_000;

    @State(Scope.Benchmark)
    public static class Data {
        private final int[] values = new Random(1).ints(50_000_000).toArray();
    }

    @State(Scope.Benchmark)
    public static class SmallTrial {
        @Param({"ejml", "nd4j"})
        public String backend;

        private final FitBenchmark fits = new FitBenchmark();

        @Setup
        public void draw() {
            fits.backend = backend;
            fits.threads = 2;
            fits.shape = "1200x6";
            fits.draw();
        }
    }

    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Resident {
        public double megabytesBefore;
        public double megabytesAfter;
    }

    /** The time that one thread needs merely to read 200 MB, the size of a million rows by 25 columns. */
    @Benchmark
    @BenchmarkMode(Mode.AverageTime)
    @Warmup(iterations = 2, time = 1)
    @Measurement(iterations = 3, time = 1)
    @Fork(1)
    public int read(Data data) {
        int bits = 0;
        for (int value : data.values) {
            bits ^= value;
        }
        return bits;
    }

    /** The heap is fixed and resident from the start, so whatever the process gains is native memory. */
    @Benchmark
    @BenchmarkMode(Mode.SingleShotTime)
    @Warmup(iterations = 1)
    @Measurement(iterations = 1)
    @Fork(
            value = 1,
            jvmArgsAppend = {"-Xms128m", "-Xmx128m", "-XX:+AlwaysPreTouch", "-XX:TieredStopAtLevel=1"})
    public void tenThousandFits(SmallTrial trial, Resident resident) {
        resident.megabytesBefore = Pointer.physicalBytes() / 1e6;
        for (int fit = 0; fit < FITS; fit++) {
            trial.fits.fit();
        }
        resident.megabytesAfter = Pointer.physicalBytes() / 1e6;
    }
}
