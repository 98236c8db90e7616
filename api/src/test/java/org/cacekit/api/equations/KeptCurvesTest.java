package org.cacekit.api.equations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A batch's kept values are never those of other coefficients, columns or curves. */
class KeptCurvesTest {
    private final Block block = new Block() {
        @Override
        public String name() {
            return "model";
        }

        @Override
        public List<String> parameters() {
            return List.of("slope");
        }

        @Override
        public void addScore(Cluster cluster, Parameters theta, double[] score) {}
    };
    private final Batch batch = Batch.of(Map.of("x", new double[] {1, 4}), new int[] {0, 2});

    private Quantity index(String column) {
        return Quantity.of(new LinearIndex(block, 0, List.of(column)));
    }

    private double[] value(Batch data, Quantity q, double slope) {
        return Evaluation.withShortcuts(data, Parameters.empty().with(block, slope), null)
                .value(q);
    }

    /** Returns the values once they have been asked for often enough to be kept. */
    private double[] kept(Quantity q, double slope) {
        value(batch, q, slope);
        return value(batch, q, slope);
    }

    @Test
    void valuesAreKeptOnlyWhileTheCoefficientsStay() {
        Quantity root = index("x").sqrt();
        double[] kept = kept(root, 9);
        assertThat(value(batch, root, 9)).isSameAs(kept).containsExactly(3, 6);
        assertThat(value(batch, root, 4)).containsExactly(2, 4);
        assertThat(value(batch, root, 9)).isNotSameAs(kept).containsExactly(3, 6);
    }

    @Test
    void theyOutliveAChangeOfOtherColumnsOnly() {
        Quantity root = index("x").sqrt();
        Quantity ofIndicator = index(Batch.indicator("x", 4)).sqrt();
        double[] kept = kept(root, 9);
        assertThat(kept(ofIndicator, 9)).containsExactly(0, 3);

        assertThat(value(batch.with("y", new double[] {7, 8}), root, 9)).isSameAs(kept);
        Batch swapped = batch.with("x", new double[] {4, 1});
        assertThat(value(swapped, root, 9)).containsExactly(6, 3);
        assertThat(value(swapped, ofIndicator, 9)).containsExactly(3, 0);
    }

    @Test
    void eachCurveHasItsOwnAndFewAreKept() {
        Quantity index = index("x");
        assertThat(kept(index.sqrt(), 9)).containsExactly(3, 6);
        assertThat(kept(index.abs(), 9)).containsExactly(9, 36);
        List<Quantity> more =
                IntStream.range(0, 9).mapToObj(k -> index("x").sqrt()).toList();
        assertThat(more).allSatisfy(q -> assertThat(kept(q, 4)).containsExactly(2, 4));
        assertThat(value(batch, more.get(8), 4)).isNotSameAs(value(batch, more.get(8), 4));
    }
}
