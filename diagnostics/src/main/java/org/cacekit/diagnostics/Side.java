package org.cacekit.diagnostics;

import java.util.List;
import java.util.Optional;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.result.Arm;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.spec.Variable;
import org.cacekit.engine.Chance;
import org.cacekit.engine.Study;
import org.cacekit.engine.Vocabulary;

/** One arm, with the quantities in which its diagnostics are written. */
record Side(Condition condition, Vocabulary trial, Study study) {
    static List<Side> both(Study study, Vocabulary trial) {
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

    /** Returns everyone's probability of receipt in this arm, by which the other arm is weighted. */
    Quantity e() {
        return isTreated() ? trial.e1() : trial.e0();
    }

    /** Returns the model made anew within a group. */
    Chance modelWithin(Quantity people, String name) {
        return trial.receiptModelWithin(isTreated(), people, name);
    }

    Optional<Chance> model() {
        return trial.receiptModel(isTreated());
    }

    /** Returns the blocks behind the weights that make the other arm resemble this one's recipients. */
    List<Block> blocks() {
        return Stacks.behind(trial.designWeight().times(e()));
    }

    Arm arm() {
        return isTreated() ? study.sample().treatment() : study.sample().control();
    }

    /** Tells whether this arm's model has a term, in whatever order its variables are written. */
    boolean models(Term term) {
        Specification spec = study.specification();
        return model().isPresent()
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
