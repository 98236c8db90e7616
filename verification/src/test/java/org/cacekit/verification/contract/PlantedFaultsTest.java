package org.cacekit.verification.contract;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Cluster;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.linalg.Factorization;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlModule;
import org.cacekit.verification.contract.PlantedEstimator.Fault;
import org.cacekit.verification.contract.internal.SampleTrial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The kit can fail, and the check that fails is the one that names the fault. */
class PlantedFaultsTest {
    @Test
    void whatTheFaultsArePlantedInIsSound() {
        contract(Fault.NONE).verify();
        Contract.forBackend(new AlteredBackend()).verify();
    }

    @ParameterizedTest
    @CsvSource({
        "OWN_SIGN, jacobian, equation 'mean' of 'planted' by parameter 'mean' of 'planted'",
        "CROSS_SIGN, jacobian, of 'treatment-arm receipt'",
        "OVERWRITES_JACOBIAN, batches, Jacobians of planted",
        "UNLISTED_DEPENDENCY, dependencies, List it among the dependencies",
        "NO_DESIGN_WEIGHT, weights, designWeight",
        "SKIPS_FIRST_ROW, row-order, rows shuffled",
        "BATCH_DIFFERS, batches, the batch's scores",
        "CHANGES_DATA, inputs-unchanged, the data after planted",
        "NOT_SERIALIZABLE, serializable, java.lang.Object",
        "RAW_COVARIATE, covariate-units, shifted and scaled",
        "DENIES_READING, several-outcomes, reads()",
        "NOT_PROPORTIONAL, plain-path, under bootstrap",
        "WRONG_SLOPE, gradient, slope in mean"
    })
    void anEstimatorsFaultIsFound(Fault fault, String check, String words) {
        fails(contract(fault), check, words);
    }

    @ParameterizedTest
    @MethodSource
    void aBackendsFaultIsFound(Backend backend, String check, String words) {
        fails(Contract.forBackend(backend), check, words);
    }

    static Stream<Arguments> aBackendsFaultIsFound() {
        Backend ignoresStart = new AlteredBackend() {
            @Override
            public void addCrossProduct(double[][] a, double[][] b, double[] w, int from, int to, double[][] sum) {
                super.addCrossProduct(a, b, w, 0, to, sum);
            }
        };
        Backend neverSingular = new AlteredBackend() {
            @Override
            public Factorization cholesky(double[][] matrix, double tolerance) {
                return super.lu(matrix, -1);
            }
        };
        Backend transposes = new AlteredBackend() {
            @Override
            public Factorization lu(double[][] matrix, double tolerance) {
                double[][] flipped = new double[matrix.length][matrix.length];
                IntStream.range(0, matrix.length).forEach(i -> Arrays.setAll(flipped[i], k -> matrix[k][i]));
                return super.lu(flipped, tolerance);
            }
        };
        Backend inPlace = new AlteredBackend() {
            @Override
            public double[] singularValues(double[][] matrix) {
                matrix[0][0] = 0;
                return super.singularValues(matrix);
            }
        };
        Backend pads = new AlteredBackend() {
            @Override
            public Factorization lu(double[][] matrix, double tolerance) {
                Factorization sound = super.lu(matrix, tolerance);
                return b -> sound.solve(Arrays.copyOf(b, matrix.length));
            }
        };
        Backend weighsEveryRow = AlteredBackend.withWeights(w -> w == 0 ? Double.MIN_VALUE : w);
        Backend floats = AlteredBackend.withWeights(w -> (float) w);
        return Stream.of(
                Arguments.of(AlteredBackend.withWeights(Math::abs), "product-weights", "negative"),
                Arguments.of(floats, "product-shapes", "product of normal weights"),
                Arguments.of(AlteredBackend.withWeights(w -> Double.isNaN(w) ? 0 : w), "product-not-a-number", "NaN"),
                Arguments.of(AlteredBackend.withWeights(w -> w), "serializable", "Spark"),
                Arguments.of(weighsEveryRow, "product-zero-weight", "Infinity in rows of zero weight"),
                Arguments.of(pads, "right-hand-side", "of length 4"),
                Arguments.of(ignoresStart, "product-ranges", "over rows 9 to 9"),
                Arguments.of(neverSingular, "dependent-column", "must throw SingularMatrixException"),
                Arguments.of(transposes, "lu", "the solution by lu"),
                Arguments.of(inPlace, "inputs-unchanged", "after singularValues"));
    }

    @Test
    void aFaultIsFoundOnTheAuthorsOwnTable() {
        Cacekit cacekit = AlteredBackend.toolkitWith(Estimator.class, new PlantedEstimator(Fault.CROSS_SIGN));
        Specification spec =
                SampleTrial.specification().outcome("x2").covariates("x1").build();
        fails(
                Contract.forEstimator(cacekit, "planted", SampleTrial.table(), spec),
                "jacobian",
                "treatment-arm receipt");
    }

    @Test
    void aFalseClaimToBeLinearIsFound() {
        Block block = new Block() {
            @Override
            public String name() {
                return "log mean";
            }

            @Override
            public List<String> parameters() {
                return List.of("log mean");
            }

            @Override
            public boolean isLinear() {
                return true;
            }

            @Override
            public void addScore(Cluster cluster, Parameters theta, double[] score) {
                score[0] += cluster.column("few")[0] - Math.exp(theta.get(this, 0));
            }
        };

        fails(
                Contract.forBlock(Cacekit.create(new EjmlModule()), block, Textbook.counts(), null),
                "linear",
                "log mean");
    }

    @Test
    void verifyListsEveryFailureButThoseLeftOut() {
        Contract contract = Contract.forBackend(AlteredBackend.withWeights(w -> Double.isNaN(w) ? 0 : w));

        assertThatThrownBy(contract::verify)
                .hasMessageContainingAll("2 of 16", "product-not-a-number:", "serializable:");
        contract.without("serializable").without("product-not-a-number").verify();
        assertThatThrownBy(() -> contract.without("serialisable"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("'serializable'");
    }

    private static Contract contract(Fault fault) {
        return Contract.forEstimator(
                AlteredBackend.toolkitWith(Estimator.class, new PlantedEstimator(fault)), "planted");
    }

    static void fails(Contract contract, String check, String words) {
        assertThatThrownBy(() -> contract.verify(check))
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith(check + ": ")
                .hasMessageContaining(words);
    }
}
