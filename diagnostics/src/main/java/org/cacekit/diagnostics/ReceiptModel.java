package org.cacekit.diagnostics;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One arm's model of receipt, and how well it fits. All but the counts of people are under the design weights.
 * Quantiles, deciles, the AUC and the densities come from 2,048 bins across the range of the fitted probabilities.
 *
 * @param condition the arm on which it was fitted
 * @param coefficients its coefficients; none if it has no linear index of its covariates
 * @param auc the chance that a recipient has a higher fitted probability than a non-recipient; ties count half
 * @param calibration fitted against observed receipt, by decile; ties make fewer than ten
 * @param ownArm the fitted probabilities in its own arm
 * @param otherArm the probabilities that it predicts in the other arm
 * @param outside how many people of the other arm lie outside the range of its own
 * @param shaikh the specification test; null if the fitted probability does not vary
 * @param refit the model by the levels of a column; null unless it was asked for
 * @param method the id of the kind of model, such as {@code logit}
 * @param omitted the score test for omitted terms; null if there is no term to try
 */
public record ReceiptModel(
        Condition condition,
        List<Coefficient> coefficients,
        double auc,
        List<Decile> calibration,
        Spread ownArm,
        Spread otherArm,
        long outside,
        @Nullable Shaikh shaikh,
        @Nullable Refit refit,
        String method,
        @Nullable OmittedTerms omitted)
        implements Serializable {
    /** Keeps copies of the lists. */
    public ReceiptModel {
        coefficients = List.copyOf(coefficients);
        calibration = List.copyOf(calibration);
    }

    /** Describes a logit with no test for omitted terms. */
    public ReceiptModel(
            Condition condition,
            List<Coefficient> coefficients,
            double auc,
            List<Decile> calibration,
            Spread ownArm,
            Spread otherArm,
            long outside,
            @Nullable Shaikh shaikh,
            @Nullable Refit refit) {
        this(condition, coefficients, auc, calibration, ownArm, otherArm, outside, shaikh, refit, "logit", null);
    }

    /**
     * A score test for the squares and products of the model's columns.
     *
     * @param term the square or product with the largest score, such as {@code age:age}
     * @param statistic the size of that score, in its standard errors
     * @param pValue the chance of so large a maximum if the model is right; at least 0.001
     * @param tried how many terms were tried
     */
    public record OmittedTerms(String term, double statistic, double pValue, int tried) implements Serializable {}

    /**
     * The change in the index per unit of a covariate: log odds, in a logit. All three numbers are null if the column was dropped or separates receipt.
     *
     * @param term the column
     * @param estimate the coefficient
     * @param stdError its clustered standard error, if it has one
     * @param pValue the two-sided p-value for 0, if it has a standard error
     */
    public record Coefficient(
            String term,
            @Nullable Double estimate,
            @Nullable Double stdError,
            @Nullable Double pValue) implements Serializable {}

    /**
     * About a tenth of an arm, by fitted probability.
     *
     * @param people how many it holds
     * @param share its share of the arm's weight
     * @param fitted its mean fitted probability
     * @param observed its receipt rate
     */
    public record Decile(long people, double share, double fitted, double observed) implements Serializable {}

    /**
     * The distribution of fitted probabilities in one arm.
     *
     * @param min the least
     * @param q05 the 5th percentile
     * @param q25 the lower quartile
     * @param median the median
     * @param q75 the upper quartile
     * @param q95 the 95th percentile
     * @param max the greatest
     */
    public record Spread(double min, double q05, double q25, double median, double q75, double q95, double max)
            implements Serializable {}

    /**
     * A clustered form of the test of Shaikh, Simonsen, Vytlacil and Yildiz (2009).
     *
     * @param z the statistic, which is large if people with like probabilities have like residuals; null if fewer than
     *     two units have residuals at like probabilities
     * @param pValue the normal upper tail of z, if there is one
     * @param bandwidth the kernel's standard deviation
     * @param densities the curves at evenly spaced probabilities
     */
    public record Shaikh(@Nullable Double z, @Nullable Double pValue, double bandwidth, List<Density> densities)
            implements Serializable {
        /** Keeps a copy of the list. */
        public Shaikh {
            densities = List.copyOf(densities);
        }
    }

    /**
     * Kernel densities of the fitted probability e at one point.
     *
     * @param e the point
     * @param recipients among the arm's recipients
     * @param reweighted among its non-recipients, times &omega; e / (1 &minus; e); the same if the model is right
     * @param ownArm in the whole arm
     * @param otherArm in the other arm
     */
    public record Density(double e, double recipients, double reweighted, double ownArm, double otherArm)
            implements Serializable {}

    /**
     * The model fitted within each level of a column.
     *
     * @param column the column
     * @param levels the levels that could be fitted
     * @param test the test of equal coefficients; null if it is unavailable
     */
    public record Refit(
            String column, List<Level> levels, @Nullable WaldTest test) implements Serializable {
        /** Keeps a copy of the list. */
        public Refit {
            levels = List.copyOf(levels);
        }
    }

    /**
     * The model within one level.
     *
     * @param label the level, such as {@code site=North}
     * @param coefficients its coefficients, in the order of the whole arm's
     */
    public record Level(String label, List<Coefficient> coefficients) implements Serializable {
        /** Keeps a copy of the list. */
        public Level {
            coefficients = List.copyOf(coefficients);
        }
    }

    /**
     * A test that coefficients are the same in all levels.
     *
     * @param statistic the Wald statistic, scaled as Hotelling's is to follow the F distribution
     * @param numeratorDf the number of differences tested
     * @param denominatorDf the floor of {@code exactDf}
     * @param pValue the p-value
     * @param exactDf the arm's units less the number of differences, or fewer if the adjusted jackknife finds fewer
     */
    public record WaldTest(double statistic, int numeratorDf, long denominatorDf, double pValue, double exactDf)
            implements Serializable {
        /** Describes a test with whole degrees of freedom. */
        public WaldTest(double statistic, int numeratorDf, long denominatorDf, double pValue) {
            this(statistic, numeratorDf, denominatorDf, pValue, (double) denominatorDf);
        }
    }
}
