package org.cacekit.linalg.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.cacekit.api.ComputationException;
import org.cacekit.api.linalg.Backend;
import org.cacekit.common.Vectors;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.api.memory.conf.WorkspaceConfiguration;
import org.nd4j.linalg.factory.Nd4j;

/** The backend inside an application that has set ND4J up its own way. The contract kit checks the arithmetic. */
class Nd4jBackendTest {
    private final Backend backend = new Nd4jBackend();

    /** On the stack of an ordinary Java thread, OpenBLAS's parallel LU of this size ends the process. */
    @Test
    void aLargeMatrixIsFactoredOnTheApplicationsThreads() {
        int before = Nd4j.factory().blas().getMaxThreads();
        Nd4j.factory().blas().setMaxThreads(2);
        try {
            solvesOnesPlusIdentity(1100);
            assertThat(Nd4j.factory().blas().getMaxThreads()).isEqualTo(2);
        } finally {
            Nd4j.factory().blas().setMaxThreads(before);
        }
    }

    @Test
    void itTakesNothingFromTheCallersWorkspace() {
        WorkspaceConfiguration room =
                WorkspaceConfiguration.builder().initialSize(1 << 24).build();
        try (MemoryWorkspace workspace = Nd4j.getWorkspaceManager().getAndActivateWorkspace(room, "caller")) {
            solvesOnesPlusIdentity(300);
            assertThat(workspace.getThisCycleAllocations()).isZero();
        }
        Nd4j.getWorkspaceManager().destroyAllWorkspacesForCurrentThread();
        solvesOnesPlusIdentity(300);
    }

    @Test
    void whatAnEarlierCallLeftInReusedMemoryDoesNotCount() {
        double[][] x = {{1, 2}, {3, 4}};
        for (double[][] right : new double[][][] {x, x.clone()}) {
            for (int i = 0; i < 3; i++) {
                backend.addCrossProduct(x, right, new double[] {Double.NaN, 1}, 0, 2, new double[2][2]);
            }
            double[][] sum = new double[2][2];
            backend.addCrossProduct(x, right, new double[] {1, 1}, 0, 2, sum);
            assertThat(sum).isDeepEqualTo(new double[][] {{5, 11}, {11, 25}});
        }
    }

    @Test
    void aFailureOfLapackIsAComputationException() {
        assertThatThrownBy(() -> backend.singularValues(new double[][] {{1, 0}, {0, Double.NaN}}))
                .isInstanceOf(ComputationException.class)
                .hasMessageContaining("no singular values");
    }

    private void solvesOnesPlusIdentity(int n) {
        double[][] matrix = new double[n][];
        Arrays.setAll(matrix, i -> Vectors.filled(n, 1));
        for (int i = 0; i < n; i++) {
            matrix[i][i] = 2;
        }
        double[] b = Vectors.filled(n, n + 1);
        assertThat(backend.lu(matrix, 0).solve(b)).containsExactly(Vectors.filled(n, 1), within(1e-10));
        assertThat(backend.cholesky(matrix, 0).solve(b)).containsExactly(Vectors.filled(n, 1), within(1e-10));
    }
}
