package org.cacekit.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void resultsComeInTheOrderOfTheTasks() {
        List<Integer> results = new ArrayList<>();
        try (Workers workers = new Workers(3)) {
            workers.run(100, task -> task * task, results::add);
        }
        assertThat(results)
                .isEqualTo(
                        IntStream.range(0, 100).map(task -> task * task).boxed().toList());
    }

    /** The tasks ignore the interruption and outlast it, as a plug-in's long loop would. */
    @Test
    void aCancelledCallReturnsOnlyWhenItsThreadsHaveEnded() {
        Thread caller = Thread.currentThread();
        List<Thread> threads = new CopyOnWriteArrayList<>();
        assertThatThrownBy(() -> {
                    try (Workers workers = new Workers(2)) {
                        workers.run(
                                2,
                                task -> {
                                    threads.add(Thread.currentThread());
                                    caller.interrupt();
                                    for (long end = System.nanoTime() + 100_000_000; System.nanoTime() < end; ) {
                                        Thread.onSpinWait();
                                    }
                                    return task;
                                },
                                result -> {});
                    }
                })
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(threads).isNotEmpty().noneMatch(Thread::isAlive);
    }
}
