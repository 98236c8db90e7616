package org.cacekit.spark.benchmark;

import java.util.Locale;
import org.apache.spark.executor.TaskMetrics;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerApplicationEnd;
import org.apache.spark.scheduler.SparkListenerBlockUpdated;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.storage.BlockUpdatedInfo;

/** Prints what each Spark job took and sent. Jobs must run one after another, as cacekit's do. */
public final class Traffic extends SparkListener {
    private long started;
    private long tasks;
    private long failed;
    private long cpuNanos;
    private long broadcast;
    private long results;
    private long shuffled;
    private long allCpuNanos;

    @Override
    public void onJobStart(SparkListenerJobStart job) {
        started = job.time();
        if (job.jobId() == 0) {
            System.out.println("job seconds task_cpu tasks failed broadcast_bytes result_bytes shuffle_bytes");
        }
    }

    @Override
    public void onBlockUpdated(SparkListenerBlockUpdated update) {
        BlockUpdatedInfo block = update.blockUpdatedInfo();
        if (block.blockId().isBroadcast()
                && block.blockManagerId().isDriver()
                && block.storageLevel().isValid()) {
            broadcast += block.memSize() + block.diskSize();
        }
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd task) {
        TaskMetrics metrics = task.taskMetrics();
        tasks++;
        failed += task.taskInfo().failed() ? 1 : 0;
        if (metrics != null) {
            cpuNanos += metrics.executorCpuTime() + metrics.executorDeserializeCpuTime();
            results += metrics.resultSize();
            shuffled += metrics.shuffleWriteMetrics().bytesWritten();
        }
    }

    @Override
    public void onJobEnd(SparkListenerJobEnd job) {
        System.out.printf(
                Locale.ROOT,
                "%3d %7.1f %8.1f %5d %6d %15d %12d %13d%n",
                job.jobId(),
                (job.time() - started) / 1e3,
                cpuNanos / 1e9,
                tasks,
                failed,
                broadcast,
                results,
                shuffled);
        allCpuNanos += cpuNanos;
        tasks = failed = cpuNanos = broadcast = results = shuffled = 0;
    }

    @Override
    public void onApplicationEnd(SparkListenerApplicationEnd end) {
        System.out.printf(Locale.ROOT, "CPU seconds in tasks: %.0f%n", allCpuNanos / 1e9);
    }
}
