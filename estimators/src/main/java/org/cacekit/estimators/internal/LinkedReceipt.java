package org.cacekit.estimators.internal;

import org.cacekit.api.equations.Quantity;
import org.cacekit.api.trial.Trial;

/**
 * Receipt in the two arms when it is linked by an odds ratio x, given the covariates. The paper has x = 1, and infinity
 * is monotonicity as far as the fits allow.
 *
 * @param e1 the fitted chance of receipt under treatment
 * @param e0 that under control
 */
record LinkedReceipt(double x, Quantity e1, Quantity e0) {
    static LinkedReceipt of(Trial trial) {
        return new LinkedReceipt(
                trial.specification().receiptOddsRatio(), trial.fittedReceipt(true), trial.fittedReceipt(false));
    }

    /** p11 = 2 x e1 e0 / (B + root), and min(e1, e0) at infinity. */
    Quantity both() {
        if (Double.isInfinite(x)) {
            return reversed().select(e1, e0);
        }
        Quantity product = e1.times(e0);
        if (x == 1) {
            return product;
        }
        // Where B is negative, the same root is written so that its two terms do not cancel.
        return b().isPositive()
                .select(
                        product.times(2 * x).dividedBy(b().plus(root())),
                        b().minus(root()).times(0.5 / (x - 1)));
    }

    /** dp11 / de1. */
    Quantity bothByE1() {
        return Double.isInfinite(x) ? reversed() : slope(e0);
    }

    /** dp11 / de0. */
    Quantity bothByE0() {
        return Double.isInfinite(x) ? reversed().complement() : slope(e1);
    }

    /** The chance of receipt in the opposite arm: p11 / own for a recipient, and else (opposite - p11) / (1 - own). */
    Quantity other(Quantity r, boolean treated) {
        Quantity own = treated ? e1 : e0;
        Quantity opposite = treated ? e0 : e1;
        return r.select(given(both(), own), given(opposite.minus(both()), own.complement()));
    }

    /** 1 for the people with e0 above e1, whom monotonicity does not allow. */
    Quantity reversed() {
        return e0.minus(e1).isPositive();
    }

    private Quantity b() {
        return Quantity.ONE.plus(e1.plus(e0).times(x - 1));
    }

    /** sqrt(B^2 - 4 x (x - 1) e1 e0), multiplied out so that a large x loses no digits. */
    private Quantity root() {
        Quantity gap = e1.minus(e0);
        Quantity discordant = e1.times(e0.complement()).plus(e0.times(e1.complement()));
        return Quantity.ONE
                .plus(discordant.times(2 * (x - 1)))
                .plus(gap.times(gap).times((x - 1) * (x - 1)))
                .sqrt();
    }

    private Quantity slope(Quantity opposite) {
        return opposite.times(x).minus(both().times(x - 1)).dividedBy(root());
    }

    /** A condition of chance 0 is met only by people without weight, who must still get a number. */
    private static Quantity given(Quantity joint, Quantity condition) {
        return condition.isPositive().select(joint.dividedBy(condition), Quantity.ZERO);
    }
}
