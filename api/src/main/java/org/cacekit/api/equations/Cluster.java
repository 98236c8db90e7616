package org.cacekit.api.equations;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cacekit.api.linalg.Backend;

/** The rows of one independent unit. */
public final class Cluster {
    private final Batch batch;
    private final int index;
    private final Backend backend;

    Cluster(Batch batch, int index, Backend backend) {
        this.batch = batch;
        this.index = index;
        this.backend = backend;
    }

    /** Returns the number of rows. */
    public int size() {
        return batch.start(index + 1) - batch.start(index);
    }

    /** Returns a copy of a column's values in these rows. */
    public double[] column(String name) {
        return Arrays.copyOfRange(batch.column(name), batch.start(index), batch.start(index + 1));
    }

    /** Returns this cluster as a batch of its own, on which quantities can be evaluated. */
    public Evaluation at(Parameters theta) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        batch.columnNames().forEach(name -> columns.put(name, column(name)));
        return new Evaluation(Batch.of(columns, new int[] {0, size()}), theta, backend, false);
    }
}
