package org.cacekit.engine.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.trial.TrialColumns;
import org.junit.jupiter.api.Test;

class ReceiptPartsTest {
    private static final double[] WEIGHT = {0.1, -0.0, Double.NaN, -3, Double.POSITIVE_INFINITY};

    private static Batch batch(String column, double... values) {
        return Batch.of(Map.of(column, values), new int[] {0, values.length});
    }

    /** A table that is no trial may have a column of this name, with any values. */
    @Test
    void eachRowGoesWholeToOnePart() {
        assertThat(ReceiptParts.of(batch(TrialColumns.RECEIPT, 1e300, 1, -0.0, -7, 0), WEIGHT))
                .containsExactly(
                        new double[] {0.1, 0, 0, -3, 0}, new double[] {0, 0, Double.NaN, 0, Double.POSITIVE_INFINITY});
    }

    @Test
    void withoutBothKindsThereIsOnePart() {
        assertThat(ReceiptParts.of(batch("other", 1, 0, 1, 0, 1), WEIGHT)).containsExactly(WEIGHT);
        assertThat(ReceiptParts.of(batch(TrialColumns.RECEIPT, 1, 1, 1, 1, 1), WEIGHT))
                .containsExactly(WEIGHT);
        assertThat(ReceiptParts.of(batch(TrialColumns.RECEIPT, 0, 0, 0, 0, 0), WEIGHT))
                .containsExactly(WEIGHT);
    }
}
