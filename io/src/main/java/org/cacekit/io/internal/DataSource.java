package org.cacekit.io.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Origin;

/** A file, or a table in memory, from which columns can be read any number of times. */
public interface DataSource {
    /** Returns the name to use in messages. */
    String name();

    /**
     * Returns the names of all columns.
     *
     * @param expected some names that it should have, which help to find the header below a title
     */
    List<String> header(Set<String> expected, Overrides options);

    /** Reads the columns, in the map's order and under the map's names. */
    Contents read(Map<String, ColumnUse> columns, Overrides options);

    /** Returns what {@link FileFormat#sample} does. */
    Map<String, List<String>> sample(List<String> read, List<String> wanted, Overrides options);

    /** Returns the SHA-256 of the input, if it has one. That may take a pass. */
    Optional<String> sha256();

    /** Returns the origin of something that was read from here. */
    Origin origin(Contents contents, boolean withChecksum);
}
