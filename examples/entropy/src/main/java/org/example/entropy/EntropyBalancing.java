package org.example.entropy;

import java.util.List;
import org.cacekit.api.Setting;
import org.cacekit.api.equations.Curve;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.trial.ReceiptArm;
import org.cacekit.api.trial.ReceiptMethod;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.trial.UnavailableException;
import org.cacekit.estimators.blocks.Conditions;

/**
 * Entropy balancing. The other arm's people get weights exp(x'b), with b such that their weighted covariates have
 * exactly the means of this arm's recipients, and their mean weight is this arm's receipt rate.
 */
public final class EntropyBalancing implements ReceiptMethod {
    private static final Setting<Boolean> BOUNDED =
            Setting.flag("bounded", false, "keep the weights below 1, with the logistic curve in place of exp");

    @Override
    public String id() {
        return "entropy";
    }

    @Override
    public String description() {
        return "weights that balance the covariates' means exactly";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(BOUNDED);
    }

    @Override
    public Quantity probability(Trial trial, ReceiptArm arm) {
        boolean bounded = trial.specification().settings().get(this, BOUNDED);
        if (!bounded && trial.specification().receiptOddsRatio() != 1) {
            throw new UnavailableException("an odds ratio needs chances below 1; add --set entropy.bounded=true");
        }
        Curve curve = bounded ? Curve.LOGISTIC : Curve.EXP;
        // The arm's share of the sample is estimated too, and the standard errors allow for that.
        Quantity share = trial.average(arm.name() + " share", arm.own().plus(arm.opposite()), arm.own());
        Quantity recipients = arm.own().times(trial.receipt()).times(share.complement());
        Quantity others = arm.opposite().times(share);
        Conditions balance = Conditions.of(
                arm.name(),
                arm.regressors(),
                index -> trial.designWeight().times(recipients.minus(others.times(index.map(curve)))));
        return balance.index().map(curve);
    }
}
