package org.cacekit.api.variance;

import java.util.List;
import org.cacekit.api.result.Warning;

/** What a variance method finds for one estimand. */
public sealed interface Uncertainty {
    /**
     * A standard error for use with the t distribution.
     *
     * @param stdError the standard error
     * @param df the floor of {@code exactDf}; below 1 it makes the estimate unavailable
     * @param warnings what the user should know
     * @param exactDf the degrees of freedom
     * @param shortcut whether it approximates the method's formula
     */
    record StandardError(double stdError, long df, List<Warning> warnings, double exactDf, boolean shortcut)
            implements Uncertainty {
        /** Keeps a copy of the warnings. */
        public StandardError {
            warnings = List.copyOf(warnings);
        }

        /** Describes a standard error that follows its method's formula. */
        public StandardError(double stdError, long df, List<Warning> warnings, double exactDf) {
            this(stdError, df, warnings, exactDf, false);
        }

        /** Takes whole degrees of freedom. */
        public StandardError(double stdError, long df, List<Warning> warnings) {
            this(stdError, df, warnings, (double) df);
        }

        /** Returns a standard error whose degrees of freedom need not be whole. */
        public static StandardError of(double stdError, double df, List<Warning> warnings) {
            // A balanced design has whole degrees of freedom, which rounding must not take one from.
            return new StandardError(stdError, (long) Math.floor(df * (1 + 1e-12)), warnings, df);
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
