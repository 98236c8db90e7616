package org.cacekit.diagnostics;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One arm's logit of responding, whose inverse gives the attrition weights. Means are under the design weights as they
 * are before those.
 *
 * @param condition the arm on which it was fitted
 * @param rate the share who respond
 * @param coefficients its coefficients, in log odds
 * @param auc the chance that a respondent has a higher fitted probability than a non-respondent; ties count half
 * @param chances the fitted probabilities in the arm
 * @param balance how well the weighted respondents stand for the arm
 */
public record ResponseModel(
        Condition condition,
        double rate,
        List<ReceiptModel.Coefficient> coefficients,
        double auc,
        ReceiptModel.Spread chances,
        List<Gap> balance)
        implements Serializable {
    /** Keeps copies of the lists. */
    public ResponseModel {
        coefficients = List.copyOf(coefficients);
        balance = List.copyOf(balance);
    }

    /**
     * The respondents against their whole arm in one covariate.
     *
     * @param term the covariate, or one level of it
     * @param inModel whether the response model has the term
     * @param everyone the arm's mean
     * @param respondents the respondents' mean
     * @param weighted their mean under the attrition weights
     * @param stdDiffBefore (everyone &minus; respondents) over the arm's standard deviation; null if that is 0
     * @param stdDiff (everyone &minus; weighted) over the same; null if that is 0
     */
    public record Gap(
            String term,
            boolean inModel,
            double everyone,
            double respondents,
            double weighted,
            @Nullable Double stdDiffBefore,
            @Nullable Double stdDiff)
            implements Serializable {
        /** Tells whether the standardized difference after weighting is larger in size than a threshold. */
        public boolean exceeds(double threshold) {
            return stdDiff != null && Math.abs(stdDiff) > threshold;
        }
    }
}
