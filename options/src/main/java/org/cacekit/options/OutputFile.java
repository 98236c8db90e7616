package org.cacekit.options;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.common.Names;

/** A file to write results to. It is checked before any work is done, and replaced in one step or not at all. */
public final class OutputFile {
    private final Path path;
    private final String name;

    /** Writes a file's content. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    /** Refuses a path that is one of the inputs, is read-only, is a folder, or lies in none. */
    public OutputFile(Path path, List<Path> inputs) {
        this("--output", path, inputs);
    }

    /** Does the same for a file that another option names. */
    public OutputFile(String option, Path path, List<Path> inputs) {
        this.path = path;
        name = option + " " + Names.quote(path.toString());
        Path folder = path.toAbsolutePath().getParent();
        if (Files.isDirectory(path) || folder == null || !Files.isDirectory(folder)) {
            throw new OptionException(
                    name + " is a folder, or lies in one that does not exist. Name a file in an existing folder.");
        }
        try {
            for (Path input : inputs) {
                if (Files.exists(path) && Files.exists(input) && Files.isSameFile(path, input)) {
                    throw new OptionException(name + " would overwrite the input. Choose another name.");
                }
            }
            if (isReadOnly()) {
                throw new OptionException(name + " is read-only. Choose another name, or allow writing to it.");
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Tells whether two files are one, though neither may exist yet. */
    public boolean isSameAs(OutputFile other) {
        try {
            return target().equals(other.target());
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public void write(Content content) {
        replace(file -> {
            try (Writer out = Files.newBufferedWriter(file, StandardCharsets.UTF_8, StandardOpenOption.WRITE)) {
                content.writeTo(out);
            }
        });
    }

    public void write(byte[] content) {
        replace(file -> Files.write(file, content, StandardOpenOption.WRITE));
    }

    /** Writes to a file that exists. It must not create one, which could bring back a draft that Ctrl-C has removed. */
    private interface Filling {
        void fill(Path file) throws IOException;
    }

    private void replace(Filling content) {
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                // A device or a pipe cannot be replaced.
                content.fill(path);
                return;
            }
            Path target = target();
            Path draft = target.resolveSibling(
                    ".cacekit-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".tmp");
            try {
                draft.toFile().deleteOnExit();
                content.fill(Files.createFile(draft));
                if (Files.exists(target) && hasPermissions()) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Replacing a file needs no right to write to it, and an administrator has that right whatever the file says. */
    private boolean isReadOnly() throws IOException {
        return Files.isRegularFile(path)
                && (!Files.isWritable(path)
                        || (hasPermissions()
                                && !PosixFilePermissions.toString(Files.getPosixFilePermissions(path))
                                        .contains("w")));
    }

    private boolean hasPermissions() {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    /** Returns the file with its links followed. A device or a pipe stands for itself. */
    private Path target() throws IOException {
        if (Files.exists(path)) {
            return Files.isRegularFile(path) ? path.toRealPath() : path.toAbsolutePath();
        }
        return path.toAbsolutePath().resolveSibling(".").toRealPath().resolve(path.getFileName());
    }

    private DataException failure(IOException e) {
        String why = e instanceof AccessDeniedException ? "permission denied" : String.valueOf(e.getMessage());
        return new DataException(name + " cannot be written: " + why + ". Choose another place.", e);
    }
}
