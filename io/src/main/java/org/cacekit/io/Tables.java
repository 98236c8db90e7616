package org.cacekit.io;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cacekit.api.DataException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.io.internal.DataSource;
import org.cacekit.io.internal.binary.MemorySource;
import org.jspecify.annotations.Nullable;

/**
 * Reads data files into tables. The format is told from the content, and any format may be packed with gzip,
 * bzip2 or xz.
 *
 * <p>Every method throws {@link DataException} for input that is unreadable, damaged or ambiguous, {@link
 * org.cacekit.api.OptionException} for an unknown column or an option that does not apply to the format, and {@link
 * java.util.concurrent.CancellationException} if the thread is interrupted.
 */
public final class Tables {
    private Tables() {}

    /**
     * Reads some columns of a file. They come in the map's order and under the map's names, which match the file's
     * exactly or else up to case and spacing. The table's origin has the SHA-256 of the file, and its warnings say what
     * the user should know about how it was read. A name that no column has may be a term such as {@code log(x)} or an
     * id such as {@code district:school}. The columns behind it are then read, and all come in the file's order.
     */
    public static Table read(Path file, Map<String, ColumnUse> columns, ReadOptions options) {
        return read(file, columns, Preparation.none(), options);
    }

    /** Reads what a file must give for the prepared table to have some columns, and returns that table. */
    public static Table read(Path file, Map<String, ColumnUse> columns, Preparation steps, ReadOptions options) {
        return fromFile(file, columns, steps, options);
    }

    /**
     * Reads some columns of a stream, as {@link #read(Path, Map, ReadOptions)} does for a file. The stream is read to
     * its end, through a temporary file that only its owner can read, and is left open.
     *
     * @param name what messages call the stream, such as "standard input"
     */
    public static Table read(InputStream in, String name, Map<String, ColumnUse> columns, ReadOptions options) {
        return read(in, name, columns, Preparation.none(), options);
    }

    /** Reads a stream, which is left open, as {@link #read(Path, Map, Preparation, ReadOptions)} does a file. */
    public static Table read(
            InputStream in, String name, Map<String, ColumnUse> columns, Preparation steps, ReadOptions options) {
        return fromStream(in, name, columns, steps, options);
    }

    /**
     * Takes a table that is in memory the way of a file: the options' missing values, the steps and the readers'
     * warnings all apply to it. Its text is taken as the levels of an R factor are.
     */
    public static Table read(Table data, Map<String, ColumnUse> columns, Preparation steps, ReadOptions options) {
        return from(new MemorySource(data), columns, steps, options);
    }

    /**
     * Reads every column of a file, each for {@link ColumnUse#ANY} use. A column that cannot be read, or whose name is
     * repeated, is left out with a warning.
     */
    public static Table readAll(Path file, ReadOptions options) {
        return readAll(file, Preparation.none(), options);
    }

    /** Reads every column of a file, and returns the prepared table. */
    public static Table readAll(Path file, Preparation steps, ReadOptions options) {
        return fromFile(file, null, steps, options);
    }

    /** Reads every column of a stream, which is left open, as {@link #readAll(Path, ReadOptions)} does for a file. */
    public static Table readAll(InputStream in, String name, ReadOptions options) {
        return readAll(in, name, Preparation.none(), options);
    }

    /** Reads every column of a stream, which is left open, and returns the prepared table. */
    public static Table readAll(InputStream in, String name, Preparation steps, ReadOptions options) {
        return fromStream(in, name, null, steps, options);
    }

    /** Takes every column of a table, as {@link #read(Table, Map, Preparation, ReadOptions)} does some. */
    public static Table readAll(Table data, Preparation steps, ReadOptions options) {
        return from(new MemorySource(data), null, steps, options);
    }

    /** Returns the names of all columns of a file, in order. */
    public static List<String> header(Path file, ReadOptions options) {
        return header(file, Preparation.none(), options);
    }

    /** Returns the names of all columns of the prepared table: the file's, the joined files' and the defined ones. */
    public static List<String> header(Path file, Preparation steps, ReadOptions options) {
        try (DataFiles files = new DataFiles(false)) {
            return files.header(file, steps, options);
        }
    }

    private static Table fromFile(
            Path file, @Nullable Map<String, ColumnUse> columns, Preparation steps, ReadOptions options) {
        try (FileSource source = FileSource.of(file, false)) {
            return from(source, columns, steps, options);
        }
    }

    private static Table fromStream(
            InputStream in,
            String name,
            @Nullable Map<String, ColumnUse> columns,
            Preparation steps,
            ReadOptions options) {
        try (FileSource source = FileSource.of(in, name)) {
            return from(source, columns, steps, options);
        }
    }

    /** Reads some columns, or with null all. */
    private static Table from(
            DataSource main, @Nullable Map<String, ColumnUse> columns, Preparation steps, ReadOptions options) {
        try (DataFiles files = new DataFiles(false)) {
            return files.table(main, columns, steps, options);
        }
    }
}
