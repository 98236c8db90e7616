package org.cacekit.api.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** Values and derivatives of formulas against their closed forms. */
class QuantityTest {
    private static final double[] X = {0.5, -2, 3};
    private static final double BETA = 0.4;

    private final Block block = new Block() {
        @Override
        public String name() {
            return "slope";
        }

        @Override
        public List<String> parameters() {
            return List.of("unused", "beta");
        }

        @Override
        public void addScore(Cluster cluster, Parameters theta, double[] score) {}
    };
    private final LinearIndex index = new LinearIndex(block, 1, List.of("x"));
    private final Quantity eta = Quantity.of(index);
    private final Parameters theta = Parameters.empty().with(block, 9, BETA);

    private void check(Quantity q, DoubleUnaryOperator value, DoubleUnaryOperator slope) {
        Evaluation at = new Evaluation(Batch.of(Map.of("x", X), new int[] {0, 3}), theta, null);
        assertThat(at.value(q))
                .containsExactly(
                        Arrays.stream(X).map(x -> value.applyAsDouble(BETA * x)).toArray(), within(1e-12));
        assertThat(at.slope(q, index))
                .containsExactly(
                        Arrays.stream(X).map(x -> slope.applyAsDouble(BETA * x)).toArray(), within(1e-12));
    }

    @Test
    void chainRule() {
        check(eta.times(eta).times(3).plus(eta), e -> 3 * e * e + e, e -> 6 * e + 1);
        check(
                eta.map(Curve.EXP).dividedBy(eta.complement()),
                e -> Math.exp(e) / (1 - e),
                e -> Math.exp(e) * (2 - e) / ((1 - e) * (1 - e)));
        check(eta.times(2).map(Curve.LOGISTIC), e -> (1 + Math.tanh(e)) / 2, e -> 0.5 / Math.pow(Math.cosh(e), 2));
        check(Quantity.ZERO.times(eta).minus(eta).times(Quantity.ONE), e -> -e, e -> -1);
    }

    @Test
    void gradientOfAnEstimand() {
        Estimand beta = Estimand.parameter(block, 1);
        Estimand ratio = beta.map(Curve.EXP)
                .times(beta)
                .dividedBy(Estimand.parameter(block, 0).plus(Estimand.constant(1)));
        assertThat(ratio.gradient(theta).of(block))
                .containsExactly(
                        new double[] {-BETA * Math.exp(BETA) / 100, (1 + BETA) * Math.exp(BETA) / 10}, within(1e-15));
    }

    @Test
    void theSameFormulaIsEqual() {
        assertThat(eta.times(2))
                .isEqualTo(eta.times(2))
                .hasSameHashCodeAs(eta.times(2))
                .isNotEqualTo(eta.times(3));
    }
}
