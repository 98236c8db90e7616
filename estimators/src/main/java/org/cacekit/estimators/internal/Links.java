package org.cacekit.estimators.internal;

import java.util.List;
import java.util.Locale;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.trial.ReceiptArm;
import org.cacekit.api.trial.ReceiptMethod;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.Trial;
import org.cacekit.estimators.blocks.Conditions;
import org.cacekit.estimators.blocks.Regression;

/** The built-in models of receipt, by maximum likelihood in the arm itself. */
public enum Links implements ReceiptMethod {
    /** Σ x w (r - e) = 0, with e the logistic of x'β. */
    LOGIT("a logit in each arm") {
        @Override
        Quantity fit(String name, List<Regressor> x, Quantity w, Quantity r) {
            return Regression.logit(name, x, w, r).fitted();
        }
    },

    /** Σ x w (r - e) φ / (e (1 - e)) = 0, with e = Φ(x'β). That is φ / Φ at x'β for a recipient, and minus it at -x'β for others. */
    PROBIT("a probit in each arm") {
        @Override
        Quantity fit(String name, List<Regressor> x, Quantity w, Quantity r) {
            Quantity sign = r.minus(r.complement());
            return Conditions.of(
                            name,
                            x,
                            index -> w.times(sign).times(sign.times(index).map(Normal.MILLS)))
                    .index()
                    .map(Normal.CDF);
        }
    };

    private final String description;

    Links(String description) {
        this.description = description;
    }

    abstract Quantity fit(String name, List<Regressor> x, Quantity w, Quantity r);

    @Override
    public Quantity probability(Trial trial, ReceiptArm arm) {
        return fit(arm.name(), arm.regressors(), trial.designWeight().times(arm.own()), trial.receipt());
    }

    @Override
    public String method(Settings settings) {
        return "In each arm where it varies, receipt was modelled by a " + (this == LOGIT ? "logistic" : "probit")
                + " regression.";
    }

    @Override
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String description() {
        return description;
    }
}
