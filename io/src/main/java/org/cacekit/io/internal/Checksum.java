package org.cacekit.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** The SHA-256 of a file, worked out beside the reading if there is a thread to spare. */
public final class Checksum implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final FutureTask<String> task;

    private Checksum(Path file) {
        task = new FutureTask<>(() -> digest(file));
    }

    /** Starts on a file. */
    public static Checksum start(Path file, int threads) {
        Checksum checksum = new Checksum(file);
        if (threads > 1) {
            Thread thread = new Thread(checksum.task, "cacekit-checksum");
            thread.setDaemon(true);
            thread.start();
        }
        return checksum;
    }

    /** Waits for the digest and returns it in hexadecimal. */
    public String hex() throws IOException {
        task.run(); // Does nothing if another thread has begun.
        try {
            String hex = task.get();
            ReadFailures.stopIfInterrupted();
            return hex;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw ReadFailures.cancelled();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IOException(ReadFailures.detail(e.getCause()), e);
        }
    }

    @Override
    public void close() {
        task.cancel(true);
    }

    private static String digest(Path file) throws IOException, NoSuchAlgorithmException {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        byte[] buffer = new byte[BUFFER_BYTES];
        try (InputStream in = Files.newInputStream(file)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                ReadFailures.stopIfInterrupted();
                digest.update(buffer, 0, count);
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
