package org.cacekit.api.equations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class DegreeTest {
    private static final Quantity W = Quantity.column("w");
    private static final Quantity X = Quantity.column("x");

    @Test
    void aWeightThatOnlyMultipliesIsProportional() {
        assertThat(List.of(
                        W,
                        W.times(X.log()).minus(W),
                        X.select(W.dividedBy(X), Quantity.ZERO),
                        W.times(W).dividedBy(W),
                        new GroupEffect("g", W, X).residual()))
                .allMatch(quantity -> quantity.isProportionalTo("w"));
    }

    @Test
    void anyOtherUseOfItIsNot() {
        assertThat(List.of(
                        X,
                        W.plus(X),
                        W.times(W),
                        W.sqrt(),
                        W.select(W, W),
                        W.times(W.minus(X).isPositive()),
                        X.select(W, X),
                        W.times(Quantity.column(Batch.indicator("w", 1))),
                        W.times(Quantity.of(new GroupEffect("g", X, X)))))
                .noneMatch(quantity -> quantity.isProportionalTo("w"));
    }
}
