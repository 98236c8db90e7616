package org.cacekit.linalg.nd4j;

import java.util.List;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.cacekit.api.ComputationException;
import org.cacekit.api.support.Names;
import org.cacekit.api.support.Vectors;
import org.jspecify.annotations.Nullable;

/** Loads the native libraries once, and checks that they compute correctly on this processor. */
final class Natives {
    @SuppressWarnings("StaticAssignmentOfThrowable") // Kept only as the cause of each new failure.
    private static final @Nullable Throwable FAILURE = load();

    private Natives() {}

    static void require() {
        if (FAILURE != null) {
            throw new ComputationException(
                    "The nd4j backend's native libraries do not work here (" + Names.printable(String.valueOf(FAILURE))
                            + "). Use --backend ejml.",
                    FAILURE);
        }
    }

    private static @Nullable Throwable load() {
        try {
            Loader.load(openblas.class);
            openblas.blas_set_num_threads(1);
            selfTest();
            return null;
        } catch (LinkageError | RuntimeException e) {
            return e;
        }
    }

    /** OpenBLAS picks its kernels by processor, and has misjudged new ones. Small whole numbers must come out exact. */
    private static void selfTest() {
        double[][] columns = new double[37][301];
        for (int k = 0; k < columns.length; k++) {
            for (int i = 0; i < columns[k].length; i++) {
                columns[k][i] = (i * (k + 3) + k) % 11 - 5;
            }
        }
        for (double[][] right : List.of(columns, columns.clone())) {
            double[][] sum = new double[columns.length][columns.length];
            Blas.addCrossProduct(columns, right, Vectors.filled(columns[0].length, 1), 0, columns[0].length, sum);
            for (int j = 0; j < sum.length; j++) {
                for (int k = 0; k < sum.length; k++) {
                    if (sum[j][k] != Vectors.dot(columns[j], columns[k])) {
                        throw new IllegalStateException("OpenBLAS computes wrong products on this processor");
                    }
                }
            }
        }
    }
}
