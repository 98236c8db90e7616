package org.cacekit.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.cacekit.api.DataException;
import org.cacekit.common.Names;
import org.cacekit.common.Workers;
import org.jspecify.annotations.Nullable;

/** The input as a regular file: a stream is copied and packed data unpacked into temporary files, which closing deletes. */
public final class InputFile implements AutoCloseable {
    private static final int HEAD_BYTES = 1024;
    private static final int BUFFER_BYTES = 1 << 16;

    private final String name;
    private final List<Path> temporary = new CopyOnWriteArrayList<>();
    private Path original;
    private Path path;
    private byte[] head = {};
    private long size;
    private @Nullable String sha256;

    private InputFile(String name, Path file) {
        this.name = name;
        original = file;
        path = file;
    }

    /** Opens a file, or something like one, such as a named pipe. With {@code copy}, it is read only now. */
    public static InputFile of(Path file, boolean copy) throws IOException {
        if (Files.isDirectory(file)) {
            throw new DataException(nameOf(file) + " is a folder. Name a data file.");
        }
        if (!copy && Files.isRegularFile(file)) {
            return new InputFile(nameOf(file), file).open(null);
        }
        try (InputStream in = Files.newInputStream(file)) {
            return of(in, nameOf(file));
        }
    }

    /** Reads a stream to its end. */
    public static InputFile of(InputStream in, String name) throws IOException {
        return new InputFile(Names.printable(name), Path.of("")).open(in);
    }

    /** Returns what messages call a file. */
    public static String nameOf(Path file) {
        return Names.printable(String.valueOf(file.getFileName() == null ? file : file.getFileName()));
    }

    /** Returns the name to use in messages. */
    public String name() {
        return name;
    }

    /** Returns the name's extension in lower case, without the point and before any ".gz", ".bz2" or ".xz"; or empty. */
    public String extension() {
        String stem = Packing.stem(name);
        return stem.contains(".") ? stem.substring(stem.lastIndexOf('.') + 1) : "";
    }

    /** Returns the regular file that holds the unpacked bytes. */
    public Path path() {
        return path;
    }

    /** Returns the SHA-256 of the bytes as the user gave them, in hexadecimal. The first call takes a pass. */
    public synchronized String sha256() throws IOException {
        if (sha256 == null) {
            try (InputStream in = Files.newInputStream(original)) {
                MessageDigest digest = MessageDigest.getInstance("SHA-256");
                transfer(in, new DigestOutputStream(OutputStream.nullOutputStream(), digest), Long.MAX_VALUE, "bytes");
                sha256 = HexFormat.of().formatHex(digest.digest());
            } catch (NoSuchAlgorithmException e) {
                throw new IllegalStateException("Every Java has SHA-256.", e);
            }
        }
        return sha256;
    }

    /** Returns the length of {@link #path()}, which is never 0. */
    public long size() {
        return size;
    }

    /** Returns the first 1,024 bytes, or all if there are fewer. */
    public byte[] head() {
        return head.clone();
    }

    /** Returns those bytes as one character each. */
    public String headAsText() {
        return new String(head, StandardCharsets.ISO_8859_1);
    }

    /** Tells whether the input starts with any of some bytes, each written as one character. */
    public boolean startsWith(String... magics) {
        return Arrays.stream(magics).anyMatch(headAsText()::startsWith);
    }

    /** Returns a new, empty file that only its owner can read, and that is deleted with this source. */
    public Path temporaryFile() {
        try {
            Path file = Files.createTempFile("cacekit", ".tmp");
            file.toFile().deleteOnExit(); // Ctrl-C must not leave a copy of the data behind.
            temporary.add(file);
            return file;
        } catch (IOException e) {
            throw new DataException(
                    name + " needs a temporary file, which cannot be made (" + ReadFailures.detail(e)
                            + "). Set the Java property java.io.tmpdir to a folder that you can write to.",
                    e);
        }
    }

    @Override
    public void close() throws IOException {
        for (Path file : temporary) {
            Files.deleteIfExists(file);
        }
    }

    private InputFile open(@Nullable InputStream stream) throws IOException {
        boolean opened = false;
        try {
            if (stream != null) {
                original = copy(stream, ReadLimits.UNPACKED_BYTES, "bytes");
            }
            use(original);
            Optional<Packing> packing = Packing.of(headAsText());
            if (packing.isPresent()) {
                use(unpack(packing.get()));
            }
            opened = true;
            return this;
        } finally {
            if (!opened) {
                close();
            }
        }
    }

    private void use(Path file) throws IOException {
        Workers.stopIfInterrupted();
        path = file;
        size = Files.size(file);
        try (InputStream in = Files.newInputStream(file)) {
            head = in.readNBytes(HEAD_BYTES);
        }
        if (head.length == 0) {
            throw new DataException(name + " is empty. Check the step that wrote it.");
        }
    }

    private Path unpack(Packing packing) throws IOException {
        try (InputStream packed = Files.newInputStream(path);
                InputStream in = Unpacker.unpack(packed, packing, name)) {
            return copy(in, ReadLimits.unpackedBytes(size), "unpacked bytes for a file of its size");
        }
    }

    private Path copy(InputStream in, long limit, String things) throws IOException {
        Path file = temporaryFile();
        try (OutputStream out = Files.newOutputStream(file)) {
            transfer(in, out, limit, things);
        }
        return file;
    }

    private void transfer(InputStream in, OutputStream out, long limit, String things) throws IOException {
        byte[] buffer = new byte[BUFFER_BYTES];
        long total = 0;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            Workers.stopIfInterrupted();
            total = ReadLimits.require(total + count, limit, things, name);
            out.write(buffer, 0, count);
        }
    }
}
