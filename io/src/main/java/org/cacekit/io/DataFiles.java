package org.cacekit.io;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.io.internal.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Reads files for many analyses, which may differ in their columns, joins, definitions and filters. Each file is read
 * from its place once, into a temporary copy that only its owner can read, and is unpacked and hashed once. Every table
 * is made from that copy, so all come from the same bytes, and each is what {@link Tables} gives for the same arguments.
 *
 * <p>It is safe to use from many threads, and fails as {@link Tables} does. Closing it deletes the copies, and leaves
 * the tables whole.
 */
public final class DataFiles implements AutoCloseable {
    private final boolean copies;
    private final Map<Path, FileSource> opened = new HashMap<>();

    /** Starts with no files. */
    public DataFiles() {
        this(true);
    }

    /** For one table, the files can be read where they are. */
    DataFiles(boolean copies) {
        this.copies = copies;
    }

    /** Returns what {@link Tables#read(Path, Map, Preparation, ReadOptions)} does. */
    public Table read(Path file, Map<String, ColumnUse> columns, Preparation steps, ReadOptions options) {
        return table(open(file), columns, steps, options);
    }

    /** Returns what {@link Tables#header(Path, Preparation, ReadOptions)} does. */
    public List<String> header(Path file, Preparation steps, ReadOptions options) {
        return steps.names(
                steps.joins().isEmpty()
                        ? open(file).header(Set.of(), options)
                        : new JoinReader(open(file), steps, options, this::open).header());
    }

    @Override
    public synchronized void close() {
        opened.values().forEach(FileSource::close);
        opened.clear();
    }

    /** Returns the prepared table with some columns, or with null all. */
    Table table(DataSource main, @Nullable Map<String, ColumnUse> columns, Preparation steps, ReadOptions options) {
        return steps.joins().isEmpty()
                ? TableReader.read(main, columns, steps, options)
                : new JoinReader(main, steps, options, this::open).read(columns);
    }

    private synchronized DataSource open(Path file) {
        // Only "." is dropped, since ".." after a link leads elsewhere than it seems to.
        Path whole = file.toAbsolutePath();
        return opened.computeIfAbsent(
                whole.toString().contains("..") ? whole : whole.normalize(), path -> FileSource.of(file, copies));
    }
}
