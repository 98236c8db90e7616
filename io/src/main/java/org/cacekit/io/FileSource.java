package org.cacekit.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Origin;
import org.cacekit.common.Names;
import org.cacekit.io.internal.Contents;
import org.cacekit.io.internal.DataSource;
import org.cacekit.io.internal.FileFormat;
import org.cacekit.io.internal.Flag;
import org.cacekit.io.internal.InputFile;
import org.cacekit.io.internal.Overrides;
import org.cacekit.io.internal.Places;
import org.cacekit.io.internal.ReadFailures;
import org.jspecify.annotations.Nullable;

/** An open file. It answers a request that it has had before from memory, unless memory has run short. */
final class FileSource implements DataSource, AutoCloseable {
    private final InputFile file;
    private final Map<List<Object>, SoftReference<Contents>> remembered = new HashMap<>();

    private FileSource(InputFile file) {
        this.file = file;
    }

    /** Opens a file. With {@code copy}, it is read now, and never again. */
    static FileSource of(Path path, boolean copy) {
        return new FileSource(worded(InputFile.nameOf(path), () -> InputFile.of(path, copy)));
    }

    static FileSource of(InputStream in, String name) {
        return new FileSource(worded(Names.printable(name), () -> InputFile.of(in, name)));
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public List<String> header(Set<String> expected, Overrides options) {
        return worded(name(), () -> List.copyOf(format(options).header(file, expected, options)));
    }

    @Override
    public synchronized Contents read(Map<String, ColumnUse> columns, Overrides options) {
        List<Object> request = List.of(
                List.copyOf(columns.keySet()),
                Map.copyOf(columns),
                options.encoding(),
                options.delimiter(),
                options.decimal(),
                options.thousands(),
                options.dateOrder(),
                options.headerLine(),
                options.missingTokens(),
                options.missingTokensByColumn(),
                options.sheet(),
                options.object());
        SoftReference<Contents> earlier = remembered.get(request);
        Contents contents = earlier == null ? null : earlier.get();
        if (contents == null) {
            contents = worded(name(), () -> format(options).read(file, columns, options));
            remembered.put(request, new SoftReference<>(contents));
        }
        return contents;
    }

    @Override
    public Map<String, List<String>> sample(List<String> read, List<String> wanted, Overrides options) {
        return worded(name(), () -> format(options).sample(file, read, wanted, options));
    }

    @Override
    public Optional<String> sha256() {
        return Optional.of(worded(name(), file::sha256));
    }

    @Override
    public Origin origin(Contents contents, boolean withChecksum) {
        return new FileOrigin(name(), withChecksum ? sha256().orElse(null) : null, contents.places());
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw ReadFailures.of(name(), e);
        }
    }

    /** Returns the file's format, having checked that the options apply to it. */
    private FileFormat format(Overrides options) {
        FileFormat format = Formats.of(file);
        Flag.refuseOthers(format.flags(), options, name(), format.description());
        return format;
    }

    private interface Work<T> {
        T run() throws IOException;
    }

    private static <T> T worded(String name, Work<T> work) {
        try {
            return work.run();
        } catch (IOException | UncheckedIOException e) {
            throw ReadFailures.of(name, e);
        }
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
