package org.cacekit.options;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.support.Names;

/** A file to write results to. It is checked before any work is done, and replaced in one step or not at all. */
public final class OutputFile {
    private final Path path;

    /** Writes a file's content. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    /** Refuses a path that is one of the inputs, is a folder, or lies in none. */
    public OutputFile(Path path, List<Path> inputs) {
        this.path = path;
        String name = "--output " + Names.quote(path.toString());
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
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public void write(Content content) {
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                // A device or a pipe cannot be replaced.
                write(content, path);
                return;
            }
            Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
            Path draft = target.resolveSibling(
                    ".cacekit-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".tmp");
            try {
                write(content, Files.createFile(draft));
                if (Files.exists(target)
                        && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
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

    private static void write(Content content, Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file, StandardCharsets.UTF_8)) {
            content.writeTo(out);
        }
    }

    private DataException failure(IOException e) {
        String why = e instanceof AccessDeniedException ? "permission denied" : String.valueOf(e.getMessage());
        return new DataException(
                "--output " + Names.quote(path.toString()) + " cannot be written: " + why + ". Choose another place.",
                e);
    }
}
