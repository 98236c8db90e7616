package org.cacekit.io.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class CrewTest {
    @Test
    void reportsTheEarliestJobEvenIfItFailsLast() {
        Semaphore laterHasFailed = new Semaphore(0);
        Crew.Worker worker = job -> {
            if (job == 0) {
                laterHasFailed.acquireUninterruptibly();
            } else {
                laterHasFailed.release();
            }
            throw new IOException("job " + job);
        };
        assertThatThrownBy(() -> Crew.run(9, List.of(worker, worker))).hasMessage("job 0");
    }

    @Test
    void startsNoJobAfterAnInterrupt() {
        List<Integer> done = new ArrayList<>();
        Crew.Worker worker = job -> {
            done.add(job);
            Thread.currentThread().interrupt();
        };
        try {
            assertThatThrownBy(() -> Crew.run(9, List.of(worker))).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(done).containsExactly(0);
    }
}
