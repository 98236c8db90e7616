package org.cacekit.diagnostics.selection;

import java.util.List;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Attrition;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.common.Names;

/**
 * What the three lassos chose for one outcome.
 *
 * @param specification the analysis of that outcome. The outcome model has the picks of all three lassos, and each
 *     receipt model has its own and the main effects among the outcome's
 * @param folds the number of folds in the cross-validation; 0 if the outcome has no usable sample, so that nothing was
 *     chosen and the specification has the candidates
 * @param outcomePicks the terms that predict the outcome
 * @param treatmentPicks the terms that predict receipt in the treatment arm
 * @param controlPicks the terms that predict receipt in the control arm
 */
public record SelectedModels(
        Specification specification,
        int folds,
        List<Term> outcomePicks,
        List<Term> treatmentPicks,
        List<Term> controlPicks) {
    /** Keeps copies of the lists. */
    public SelectedModels {
        outcomePicks = List.copyOf(outcomePicks);
        treatmentPicks = List.copyOf(treatmentPicks);
        controlPicks = List.copyOf(controlPicks);
    }

    /** Returns the outcome's column. */
    public String outcome() {
        return specification.outcomes().get(0);
    }

    /** Returns the warning that goes with any result of these models. It ends with them, as options for a POSIX shell. */
    public Warning warning() {
        if (folds == 0) {
            return new Warning(
                    "no-estimates",
                    "No covariates were selected for " + Names.quote(outcome())
                            + ", since it is constant or its sample supports no estimate.");
        }
        return new Warning(
                "selected-covariates",
                "The lasso chose the covariates for " + Names.quote(outcome())
                        + ", and the intervals take that selection as given. To use them without selecting again:"
                        + option("covariates", specification.covariates())
                        + (specification.hasReceipt()
                                ? option("receipt-covariates-treatment", specification.receiptCovariatesTreatment())
                                        + option("receipt-covariates-control", specification.receiptCovariatesControl())
                                : "")
                        + (specification.attrition() == Attrition.WEIGHTS
                                ? option("response-covariates", specification.responseCovariates())
                                : ""));
    }

    private static String option(String name, List<Term> terms) {
        String value = Term.format(terms);
        return " --" + name + "=" + (value.matches("[\\w.,:-]+") ? value : "'" + value.replace("'", "'\\''") + "'");
    }
}
