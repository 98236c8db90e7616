package org.cacekit.engine.internal.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.cacekit.api.Progress;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Cluster;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Workers;
import org.cacekit.engine.internal.fold.LocalPieces;
import org.cacekit.engine.internal.solve.Newton;
import org.cacekit.linalg.ejml.EjmlBackend;
import org.junit.jupiter.api.Test;

class SolvedStackTest {
    private static final Batch DATA = Batch.of(
            Map.of("x", new double[] {1, 2, 6}, TrialColumns.OUTCOME, new double[] {4, 4, 1}), new int[] {0, 1, 2, 3});

    private final AtomicInteger scores = new AtomicInteger();

    /** The mean of a column, less that of another block. */
    private record Mean(String name, String column, List<Block> dependencies, AtomicInteger calls) implements Block {
        @Override
        public List<String> parameters() {
            return List.of("mean");
        }

        @Override
        public boolean reads(String other) {
            return other.equals(column);
        }

        @Override
        public void addScore(Cluster cluster, Parameters theta, double[] score) {
            calls.incrementAndGet();
            score[0] += cluster.column(column)[0]
                    - theta.get(this, 0)
                    - dependencies.stream()
                            .mapToDouble(block -> theta.get(block, 0))
                            .sum();
        }
    }

    private Block mean(String column, Block... less) {
        return new Mean("mean of " + column, column, List.of(less), scores);
    }

    private static SolvedStack solve(Batch data, KnownSums known, Block... blocks) {
        Tools tools = new Tools(new EjmlBackend(), new Newton(), Settings.defaults(), new Workers(1), Progress.NONE);
        return SolvedStack.of(List.of(blocks), LocalPieces.serial(List.of(data)), () -> 3, tools, known);
    }

    private static double value(Fit fit, Block block) {
        return fit.solution().parameters().get(block, 0);
    }

    @Test
    void onlyABlockThatDoesNotReadTheOutcomeIsSparedItsPasses() {
        KnownSums known = KnownSums.forAnyOutcome();
        Block x = mean("x");
        Block y = mean(TrialColumns.OUTCOME, x);
        assertThat(value(solve(DATA, known, y), y)).isCloseTo(3 - 3, within(1e-9));
        Batch other = DATA.with(TrialColumns.OUTCOME, new double[] {9, 9, 12});
        scores.set(0);
        assertThat(value(solve(other, known, x), x)).isCloseTo(3, within(1e-9));
        assertThat(scores).hasValue(0);
        assertThat(value(solve(other, known, y), y)).isCloseTo(10 - 3, within(1e-9));
    }

    @Test
    void aCallerCannotSpoilAJacobian() {
        Block x = mean("x");
        SolvedStack fit = solve(DATA, KnownSums.forAnyOutcome(), x);
        fit.jacobian(x, x)[0][0] = 0;
        assertThat(fit.jacobian(x, x)[0][0]).isCloseTo(3, within(1e-6));
    }

    @Test
    void aBlockThatFailsTakesDownOnlyWhatRestsOnIt() {
        Block x = mean("x");
        Block broken = mean("absent");
        Block resting = mean(TrialColumns.OUTCOME, broken);
        SolvedStack fit = solve(DATA, KnownSums.none(), resting, x);
        assertThat(fit.blocks()).containsExactly(x);
        assertThat(value(fit, x)).isCloseTo(3, within(1e-9));
        assertThat(fit.defect(resting).orElseThrow()).contains("mean of absent", "no column", "Mean");
    }

    @Test
    void aRefitWithoutAUnitIsThatOfTheRest() {
        Block x = mean("x");
        assertThat(value(solve(DATA, KnownSums.none(), x).without(2), x)).isCloseTo(1.5, within(1e-9));
    }
}
