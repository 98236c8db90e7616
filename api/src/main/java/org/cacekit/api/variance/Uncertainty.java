package org.cacekit.api.variance;

import java.util.List;
import org.cacekit.api.result.Warning;

/** What a variance method finds for one estimand. */
public sealed interface Uncertainty {
    /**
     * A standard error for use with the t distribution.
     *
     * @param stdError the standard error
     * @param df the degrees of freedom; below 1 they make the estimate unavailable
     * @param warnings what the user should know
     */
    record StandardError(double stdError, long df, List<Warning> warnings) implements Uncertainty {
        /** Keeps a copy of the warnings. */
        public StandardError {
            warnings = List.copyOf(warnings);
        }
    }

    /**
     * Estimates on resampled data, for a percentile interval.
     *
     * @param draws the estimates
     * @param warnings what the user should know
     */
    record Draws(List<Double> draws, List<Warning> warnings) implements Uncertainty {
        /** Keeps copies of the lists. */
        public Draws {
            draws = List.copyOf(draws);
            warnings = List.copyOf(warnings);
        }
    }

    /**
     * The method does not apply.
     *
     * @param reason why not, and what to use instead
     */
    record NotApplicable(String reason) implements Uncertainty {}
}
