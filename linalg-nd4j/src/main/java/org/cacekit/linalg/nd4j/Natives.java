package org.cacekit.linalg.nd4j;

import com.google.common.base.Throwables;
import java.util.stream.Stream;
import org.cacekit.api.ComputationException;
import org.cacekit.common.Names;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.cpu.nativecpu.blas.CpuLapack;
import org.nd4j.linalg.factory.Nd4j;

/** Starts ND4J once, as the application has set it up, and checks that it computes correctly on this processor. */
final class Natives {
    private static final String LOGGING_NOTICES = "slf4j.internal.verbosity";

    @SuppressWarnings("StaticAssignmentOfThrowable") // Kept only as the cause of each new failure.
    private static final @Nullable Throwable FAILURE = load();

    private Natives() {}

    static void require() {
        if (FAILURE != null) {
            throw new ComputationException(
                    "The nd4j backend's native libraries do not work here ("
                            + Names.printable(String.valueOf(Throwables.getRootCause(FAILURE)))
                            + "). Use --backend ejml.",
                    FAILURE);
        }
    }

    private static @Nullable Throwable load() {
        // ND4J logs through SLF4J, which would print that an application without a logger has none.
        boolean hush = !hasLogger() && System.getProperties().putIfAbsent(LOGGING_NOTICES, "ERROR") == null;
        try {
            if (!(Nd4j.getBlasWrapper().lapack() instanceof CpuLapack)) {
                throw new IllegalStateException("ND4J is not running on its CPU backend");
            }
            // While this class loads, the backend finds no failure and goes ahead.
            SelfTest.run(new Nd4jBackend());
            return null;
        } catch (LinkageError | RuntimeException e) {
            return e;
        } finally {
            if (hush) {
                System.clearProperty(LOGGING_NOTICES);
            }
        }
    }

    private static boolean hasLogger() {
        return Stream.of(
                        "/META-INF/services/org.slf4j.spi.SLF4JServiceProvider",
                        "/org/slf4j/impl/StaticLoggerBinder.class")
                .anyMatch(name -> Natives.class.getResource(name) != null);
    }
}
