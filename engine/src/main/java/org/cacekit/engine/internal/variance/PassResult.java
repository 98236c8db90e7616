package org.cacekit.engine.internal.variance;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.variance.JointUncertainty;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.common.Indices;

/**
 * What a pass of the jackknife or of its shortcut finds.
 *
 * @param order the estimands of the rows and columns of the products
 * @param products the sums over units of their values times each other
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PassResult(Map<Estimand, Squares> squares, List<Estimand> order, double[][] products) {
    static final PassResult NONE = new PassResult(Map.of(), List.of(), new double[0][0]);

    boolean has(Estimand estimand) {
        return squares.containsKey(estimand);
    }

    Squares of(Estimand estimand) {
        return Objects.requireNonNull(squares.get(estimand));
    }

    /** Returns this with the squares of another pass, whose estimands are among this one's products. */
    PassResult with(PassResult other) {
        Map<Estimand, Squares> both = new HashMap<>(squares);
        both.putAll(other.squares);
        return new PassResult(both, order, products);
    }

    /** Takes the uncertainty of each estimand. */
    JointUncertainty joint(List<Estimand> estimands, Function<Estimand, Uncertainty> uncertainty) {
        int[] places = estimands.stream().mapToInt(order::indexOf).toArray();
        return new JointUncertainty(
                estimands.stream().map(uncertainty).toList(),
                Arrays.stream(places)
                        .mapToObj(e -> Indices.pick(products[e], places))
                        .toArray(double[][]::new));
    }
}
