package org.cacekit.io.internal;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.common.ClusterCandidates;
import org.cacekit.common.Workers;

/**
 * A file format that is read.
 *
 * <p>Readers may let an {@link IOException} escape, which becomes a message that names the file. They call {@link
 * Workers#stopIfInterrupted()} now and then.
 */
public interface FileFormat {
    /** Returns what messages call such a file: "a Stata file". */
    String description();

    /** Returns the options that this format obeys. The others are refused before it is asked to read. */
    Set<Flag> flags();

    /** Returns the names of all columns, given some that it should have. */
    List<String> header(InputFile source, Set<String> expected, Overrides options) throws IOException;

    /** Reads the columns, in the map's order and under the map's names. */
    Contents read(InputFile source, Map<String, ColumnUse> columns, Overrides options) throws IOException;

    /**
     * Returns the text of some rows, for {@link ClusterCandidates}, in the columns of {@link ClusterSearch#toSample}.
     *
     * @param read the columns that were read
     * @param wanted those of them that are to be in the sample
     */
    Map<String, List<String>> sample(InputFile source, List<String> read, List<String> wanted, Overrides options)
            throws IOException;
}
