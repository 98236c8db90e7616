package org.cacekit.api.trial;

import org.cacekit.api.Component;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.spec.Settings;

/**
 * A model for who receives the service, chosen with {@code --receipt-model}. Any blocks may stand behind it. Every
 * estimator and diagnostic then uses it, and {@code known-weights} takes its blocks as given.
 *
 * <pre>{@code
 * public Quantity probability(Trial trial, ReceiptArm arm) {
 *     Quantity weight = trial.designWeight().times(arm.own());
 *     return Regression.logit(arm.name(), arm.regressors(), weight, trial.receipt()).fitted();
 * }
 * }</pre>
 */
public interface ReceiptMethod extends Component {
    /**
     * Returns everyone's fitted chance of receipt in one arm. It is not called for an arm in which receipt is constant,
     * and must not itself ask the trial for such chances.
     *
     * @throws UnavailableException if this trial cannot give it
     */
    Quantity probability(Trial trial, ReceiptArm arm);

    /** Returns its sentence for the methods paragraph of a report. */
    default String method(Settings settings) {
        return "In each arm where it varies, receipt was modelled by the method " + id() + " (" + description() + ").";
    }
}
