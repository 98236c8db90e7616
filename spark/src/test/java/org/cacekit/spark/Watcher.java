package org.cacekit.spark;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/** Counts what Spark does while some work runs. */
final class Watcher extends SparkListener {
    int jobs;
    int failedTasks;
    long rowsShuffled;
    final Set<Integer> shuffles = new HashSet<>();

    static Watcher of(SparkContext spark, Runnable work) throws TimeoutException {
        Watcher watcher = new Watcher();
        spark.listenerBus().waitUntilEmpty();
        spark.addSparkListener(watcher);
        try {
            work.run();
            spark.listenerBus().waitUntilEmpty();
        } finally {
            spark.removeSparkListener(watcher);
        }
        return watcher;
    }

    @Override
    public void onJobStart(SparkListenerJobStart job) {
        jobs++;
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd task) {
        if (task.taskInfo().failed()) {
            failedTasks++;
        } else if (task.taskType().equals("ShuffleMapTask")) {
            shuffles.add(task.stageId());
            rowsShuffled += task.taskMetrics().shuffleWriteMetrics().recordsWritten();
        }
    }
}
