package org.cacekit.diagnostics.selection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.common.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FoldsTest {
    /** Clusters of three, each holding its own number as the outcome. Every third is treated. */
    private static List<Batch> clusters(int count) {
        double[] cluster =
                IntStream.range(0, 3 * count).map(i -> i / 3).asDoubleStream().toArray();
        double[] treated = Arrays.stream(cluster).map(j -> j % 3 == 0 ? 1 : 0).toArray();
        return List.of(Batch.of(
                Map.of(
                        TrialColumns.OUTCOME,
                        cluster,
                        TrialColumns.RECEIPT,
                        cluster,
                        TrialColumns.TREATED,
                        treated,
                        TrialColumns.CONTROL,
                        Arrays.stream(treated).map(t -> 1 - t).toArray(),
                        TrialColumns.RESPONDS,
                        Vectors.filled(cluster.length, 1),
                        TrialColumns.WEIGHT,
                        Vectors.filled(cluster.length, 1)),
                IntStream.rangeClosed(0, count).map(j -> 3 * j).toArray()));
    }

    private static Problem problem(Model model, long seed) {
        return new Folds(clusters(300), OptionalInt.empty(), seed).problem(model, List.of(), 0, Batch::column);
    }

    @ParameterizedTest
    @CsvSource({"200,,200", "201,,10", "50,5,5", "50,80,50"})
    void theCountFollowsTheUnitsUnlessItIsGiven(int units, Integer wanted, int expected) {
        assertThat(new Folds(clusters(units), wanted == null ? OptionalInt.empty() : OptionalInt.of(wanted), 1).count())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"OUTCOME,30", "TREATMENT_RECEIPT,10", "CONTROL_RECEIPT,20"})
    void eachFoldHasWholeClustersAndItsShareOfEachArm(Model model, int clusters) {
        Problem problem = problem(model, 1);
        assertThat(problem.folds()).hasSize(10).allSatisfy(fold -> {
            assertThat(fold.to() - fold.from()).isEqualTo(3 * clusters);
            assertThat(Arrays.stream(problem.y, fold.from(), fold.to()).distinct())
                    .hasSize(clusters);
        });
    }

    @Test
    void theSeedDecidesTheFolds() {
        assertThat(problem(Model.OUTCOME, 1).y)
                .isEqualTo(problem(Model.OUTCOME, 1).y)
                .isNotEqualTo(problem(Model.OUTCOME, 2).y);
    }
}
