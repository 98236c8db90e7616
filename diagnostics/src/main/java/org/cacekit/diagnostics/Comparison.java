package org.cacekit.diagnostics;

import java.io.Serializable;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The means of one covariate in two groups, on the user's scale and under the design weights.
 *
 * @param groups who is compared
 * @param term the covariate, or one level of it; for {@link Groups#ARMS} also the column of receipt
 * @param first the first group's mean
 * @param second the second group's mean
 * @param stdError the clustered standard error of first less second; null if it has none
 * @param pValue the two-sided p-value for equal means; null without a standard error
 */
public record Comparison(
        Groups groups,
        String term,
        double first,
        double second,
        @Nullable Double stdError,
        @Nullable Double pValue) implements Serializable {
    /** Two groups of people. */
    public enum Groups {
        /** The treatment arm, against the control arm. */
        ARMS,
        /** Recipients in the treatment arm, against the rest of it. */
        TREATMENT_RECEIPT,
        /** Recipients in the control arm, against the rest of it. */
        CONTROL_RECEIPT,
        /** Recipients in the treatment arm, against recipients in the control arm. */
        RECIPIENTS,
        /** The arms among everyone who was randomized, where some of them are not analysed. */
        RANDOMIZED,
        /** The arms, in what least squares on the other covariates leaves of each. */
        GIVEN_OTHERS;

        /** Returns the name in lower case with hyphens. */
        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Returns the first mean less the second. */
    public double difference() {
        return first - second;
    }
}
