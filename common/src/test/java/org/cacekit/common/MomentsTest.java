package org.cacekit.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MomentsTest {
    private static Moments of(double[]... pieces) {
        Moments moments = new Moments();
        for (double[] piece : pieces) {
            moments.add(piece, Vectors.filled(piece.length, 1));
        }
        return moments;
    }

    @Test
    void aConstantIsOneValueInEveryPiece() {
        assertThat(of().isConstant()).isTrue();
        assertThat(of(new double[] {0, -0.0, Double.NaN}, new double[] {Double.NaN}, new double[] {-0.0})
                        .isConstant())
                .isTrue();
        assertThat(of(new double[] {0, Double.MIN_VALUE}).isConstant()).isFalse();
        assertThat(of(new double[] {Double.NaN}, new double[] {2, 2}, new double[] {Math.nextUp(2.0)})
                        .isConstant())
                .isFalse();
    }

    @Test
    void piecesMergeAtALargeOffset() {
        Moments moments = of(new double[] {1e9 + 1, Double.NaN, 1e9 + 3}, new double[] {1e9 + 5, 1e9 + 7});
        assertThat(moments.mean()).isEqualTo(1e9 + 4);
        assertThat(moments.sd()).isCloseTo(Math.sqrt(5), within(1e-15));
        assertThat(moments.hasGaps()).isTrue();
    }
}
