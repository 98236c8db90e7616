package org.cacekit.api.trial;

import java.io.Serializable;
import org.cacekit.api.equations.Batch;

/** Computes the columns that a part {@linkplain Trial#addColumns adds} to a trial. It is called from many threads, and is serialized for Spark. */
@FunctionalInterface
public interface ColumnMaker extends Serializable {
    /** Returns each column's finite values for the rows of a batch. cacekit keeps copies. */
    double[][] values(Batch batch);
}
