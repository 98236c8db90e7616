package org.cacekit.api.variance;

import java.util.List;

/**
 * What an {@link InfluenceMethod} finds for some estimands together.
 *
 * @param each the uncertainty of each estimand, in order
 * @param products for each pair of them, the sum over units of their influence values times each other
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record JointUncertainty(List<Uncertainty> each, double[][] products) {
    /** Keeps a copy of the list. */
    public JointUncertainty {
        each = List.copyOf(each);
    }
}
