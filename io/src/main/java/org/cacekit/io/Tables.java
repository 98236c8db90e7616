package org.cacekit.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cacekit.api.DataException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Origin;
import org.cacekit.api.data.Table;
import org.cacekit.common.Names;
import org.cacekit.io.internal.Checksum;
import org.cacekit.io.internal.ClusterSearch;
import org.cacekit.io.internal.Contents;
import org.cacekit.io.internal.FileFormat;
import org.cacekit.io.internal.InputFile;
import org.cacekit.io.internal.Places;
import org.cacekit.io.internal.ReadFailures;
import org.cacekit.io.internal.UnknownColumns;
import org.cacekit.io.support.InputColumns;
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
        return open(file, source -> read(source, columns, steps, options));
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
        return open(in, name, source -> read(source, columns, steps, options));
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
        return open(file, source -> read(source, null, steps, options));
    }

    /** Reads every column of a stream, which is left open, as {@link #readAll(Path, ReadOptions)} does for a file. */
    public static Table readAll(InputStream in, String name, ReadOptions options) {
        return readAll(in, name, Preparation.none(), options);
    }

    /** Reads every column of a stream, which is left open, and returns the prepared table. */
    public static Table readAll(InputStream in, String name, Preparation steps, ReadOptions options) {
        return open(in, name, source -> read(source, null, steps, options));
    }

    /** Returns the names of all columns of a file, in order. */
    public static List<String> header(Path file, ReadOptions options) {
        return open(file, source -> List.copyOf(Formats.of(source, options).header(source, options)));
    }

    private interface Work<T> {
        T on(InputFile source) throws IOException;
    }

    private static <T> T open(Path file, Work<T> work) {
        try (InputFile source = InputFile.of(file)) {
            return work.on(source);
        } catch (IOException | UncheckedIOException e) {
            throw ReadFailures.of(InputFile.nameOf(file), e);
        }
    }

    private static <T> T open(InputStream in, String name, Work<T> work) {
        try (InputFile source = InputFile.of(in, name)) {
            return work.on(source);
        } catch (IOException | UncheckedIOException e) {
            throw ReadFailures.of(Names.printable(name), e);
        }
    }

    /** Reads some columns, or with null all. */
    private static Table read(
            InputFile source, @Nullable Map<String, ColumnUse> wanted, Preparation steps, ReadOptions options)
            throws IOException {
        FileFormat format = Formats.of(source, options);
        try (Checksum checksum = options.checksum() ? Checksum.start(source.original(), options.threads()) : null) {
            Map<String, ColumnUse> uses = wanted == null ? Map.of() : columns(format, source, wanted, steps, options);
            Contents contents = wanted == null
                    ? UnknownColumns.readAll(format, source, options)
                    : UnknownColumns.read(format, source, uses, options);
            contents =
                    UnknownColumns.withSpellings(contents, steps.comparedBySpelling(), uses, format, source, options);
            List<String> assignment = options.assignment().map(steps::inputsOf).orElse(List.of());
            if (options.searchesForClusters()) {
                contents = ClusterSearch.addTo(contents, format, source, assignment, options);
            }
            Origin origin = new FileOrigin(source.name(), checksum == null ? null : checksum.hex(), contents.places());
            return steps.apply(contents.table(origin, uses, assignment, options));
        }
    }

    /** Returns the columns of the input that are needed, each once. Most requests need no look at the header. */
    private static Map<String, ColumnUse> columns(
            FileFormat format, InputFile source, Map<String, ColumnUse> wanted, Preparation steps, ReadOptions options)
            throws IOException {
        Map<String, ColumnUse> columns = steps.columns(
                InputColumns.dependOnHeader(wanted)
                        ? InputColumns.of(wanted, steps.names(format.header(source, options)))
                        : wanted);
        boolean analysed = options.assignment().isPresent() || !steps.isEmpty();
        return analysed && InputColumns.haveLookalikes(columns.keySet(), steps.defined())
                ? InputColumns.once(columns, steps.defined(), format.header(source, options), source.name())
                : columns;
    }

    private record FileOrigin(String name, @Nullable String digest, Places places) implements Origin {
        @Override
        public Optional<String> sha256() {
            return Optional.ofNullable(digest);
        }

        @Override
        public String place(int row) {
            return places.of(row);
        }
    }
}
