package org.cacekit.diagnostics.internal;

import java.util.List;
import java.util.Optional;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Arm;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.spec.Variable;
import org.cacekit.diagnostics.Condition;
import org.cacekit.estimators.blocks.Regression;
import org.cacekit.estimators.internal.trial.EncodedTrial;
import org.cacekit.estimators.internal.trial.Study;

/** One arm, with the quantities in which its diagnostics are written. */
record Side(Condition condition, EncodedTrial trial, Study study) {
    static List<Side> both(Study study, EncodedTrial trial) {
        return List.of(new Side(Condition.TREATMENT, trial, study), new Side(Condition.CONTROL, trial, study));
    }

    Quantity own() {
        return isTreated() ? trial.treated() : trial.control();
    }

    Quantity opposite() {
        return isTreated() ? trial.control() : trial.treated();
    }

    Quantity recipients() {
        return own().times(trial.receipt());
    }

    Quantity nonRecipients() {
        return own().times(trial.receipt().complement());
    }

    /** Returns everyone's fitted probability of receipt in this arm. */
    Quantity e() {
        return isTreated() ? trial.e1() : trial.e0();
    }

    Optional<Regression> logit() {
        return trial.receiptModel(isTreated());
    }

    Arm arm() {
        return isTreated() ? study.sample().treatment() : study.sample().control();
    }

    /** Tells whether this arm's model has a term, in whatever order its variables are written. */
    boolean models(Term term) {
        Specification spec = study.specification();
        return logit().isPresent()
                && (isTreated() ? spec.receiptCovariatesTreatment() : spec.receiptCovariatesControl())
                        .stream().anyMatch(own -> variables(own).equals(variables(term)));
    }

    private boolean isTreated() {
        return condition == Condition.TREATMENT;
    }

    private static List<String> variables(Term term) {
        return term.variables().stream().map(Variable::toString).sorted().toList();
    }
}
