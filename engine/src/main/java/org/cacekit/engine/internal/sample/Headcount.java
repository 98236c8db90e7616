package org.cacekit.engine.internal.sample;

import java.io.Serializable;
import org.cacekit.api.result.Flow;
import org.cacekit.common.Vectors;
import org.cacekit.engine.source.Rows;

/** The people and clusters of each arm among some rows, controls first. Without clusters, each person counts as one. */
final class Headcount implements Serializable {
    private static final long serialVersionUID = 1L;

    final long[] people = new long[2];
    final long[] clusters = new long[2];

    /** Counts rows whose arm is known. Those without a cluster count as people alone. */
    static Headcount of(Rows rows, Selection selection) {
        Headcount count = new Headcount();
        double[] treated = selection.treatment().decode(rows);
        count.people[1] = (long) Vectors.sum(treated);
        count.people[0] = rows.size() - count.people[1];
        if (selection.spec().cluster().isEmpty()) {
            System.arraycopy(count.people, 0, count.clusters, 0, 2);
            return count;
        }
        Rows clustered = rows.withValue(selection.spec().cluster().get());
        double[] arm = clustered.size() == rows.size()
                ? treated
                : selection.treatment().decode(clustered);
        int[] starts = selection.clusterStarts(clustered);
        for (int j = 0; j + 1 < starts.length; j++) {
            count.clusters[(int) arm[starts[j]]]++;
        }
        return count;
    }

    /** Adds another count, or with a sign of -1 takes it away. */
    Headcount add(int sign, Headcount other) {
        for (int arm = 0; arm < 2; arm++) {
            people[arm] += sign * other.people[arm];
            clusters[arm] += sign * other.clusters[arm];
        }
        return this;
    }

    Flow.Count in(int arm) {
        return new Flow.Count(people[arm], clusters[arm]);
    }

    long total() {
        return people[0] + people[1];
    }
}
