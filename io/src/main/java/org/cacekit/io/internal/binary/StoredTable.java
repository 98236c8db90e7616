package org.cacekit.io.internal.binary;

import java.io.IOException;
import java.util.List;
import org.cacekit.io.internal.Places;

/** An open file whose column names are known, and whose rows can be read once. */
public interface StoredTable {
    /** Returns the names of all columns. */
    List<String> names();

    /** Adds one cell to each field for every row, and returns where the user finds the rows. */
    Places fill(List<StoredField> fields) throws IOException;
}
