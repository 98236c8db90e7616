package org.cacekit.diagnostics.selection;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.spec.Attrition;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.engine.model.Study;

/** The three things that a lasso predicts. */
enum Model {
    OUTCOME,
    TREATMENT_RECEIPT,
    CONTROL_RECEIPT;

    List<Term> terms(Specification spec) {
        return switch (this) {
            case OUTCOME -> spec.covariates();
            case TREATMENT_RECEIPT -> spec.receiptCovariatesTreatment();
            case CONTROL_RECEIPT -> spec.receiptCovariatesControl();
        };
    }

    /** The response models keep their terms, so that one set of attrition weights serves the selection and the analysis. */
    static Specification with(Specification spec, Function<Model, List<Term>> terms) {
        Specification.Builder changed = spec.toBuilder();
        if (spec.attrition() == Attrition.WEIGHTS) {
            changed.responseCovariates(spec.responseCovariates());
        }
        return changed.covariates(terms.apply(OUTCOME))
                .receiptCovariatesTreatment(terms.apply(TREATMENT_RECEIPT))
                .receiptCovariatesControl(terms.apply(CONTROL_RECEIPT))
                .build();
    }

    /** Returns the columns of the model's terms, of which there are none if receipt is constant in its arm. */
    List<Regressor> regressors(Study study) {

        return switch (this) {
            case OUTCOME -> study.columns().covariates();
            case TREATMENT_RECEIPT -> study.columns().receipt(true);
            case CONTROL_RECEIPT -> study.columns().receipt(false);
        };
    }

    /** Returns the column that is 1 for the people on whom the model is fitted. */
    String people() {
        return switch (this) {
            case OUTCOME -> Batch.ONES;
            case TREATMENT_RECEIPT -> TrialColumns.TREATED;
            case CONTROL_RECEIPT -> TrialColumns.CONTROL;
        };
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
