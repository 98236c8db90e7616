package org.cacekit.api.data;

import java.io.Serializable;
import java.util.Map;

/**
 * What a file has in the cells of a column, where the column's own values no longer show it. Filters and definitions
 * compare with this, so that a code that is declared missing can be recoded, and 1.10 can be told from 1.1.
 *
 * @param cells for a missing row, the code that made it so, such as 97 or .a; for any other, the spelling of its number.
 *     Either may be absent, but the spellings are there for all rows or for none
 * @param missingCodes some or all of the codes that mean missing, each with its label or the empty string
 */
public record AsWritten(TextColumn cells, Map<String, String> missingCodes) implements Serializable {

    /** Keeps a copy of the codes. */
    public AsWritten {
        missingCodes = Map.copyOf(missingCodes);
    }

    AsWritten pick(int[] rows) {
        return new AsWritten(cells.copy(cells.name(), rows), missingCodes);
    }
}
