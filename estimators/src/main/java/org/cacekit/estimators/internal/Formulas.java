package org.cacekit.estimators.internal;

import java.util.Arrays;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Arm;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.Stratum;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.trial.UnavailableException;

/** The estimands behind the built-in estimators. Numbers in parentheses are equations of Schochet (2022). */
public final class Formulas {
    private final Trial trial;
    private final Quantity treated;
    private final Quantity control;
    private final Quantity r;

    /** How the four main effects compare the arms: by a gap, or on the scale that is wanted. */
    @FunctionalInterface
    interface Compare {
        Estimand of(String name, Quantity weight, Quantity outcome);
    }

    private final Compare compare;

    public Formulas(Trial trial) {
        this(trial, trial::gap);
    }

    Formulas(Trial trial, Compare compare) {
        this.trial = trial;
        this.compare = compare;
        treated = trial.treated();
        control = trial.control();
        r = trial.receipt();
    }

    /** (2): everyone has weight 1. */
    public Estimand itt() {
        return compare.of("itt", Quantity.ONE, trial.outcome());
    }

    /** (10) and (11): weights T r + (1 - T) e1. */
    public Estimand caceT() {
        return compare.of("cace-t", servedIfTreated(), trial.shiftedOutcome(control));
    }

    /** What cace-t gains for each unit of delta0, which adds 1 - e1 to a control's outcome. */
    public Estimand caceTSlope() {
        return trial.gap(
                "cace-t by delta0", servedIfTreated(), control.times(trial.e1().complement()));
    }

    /** Among controls, the coefficient of r in least squares of y on r and the outcome model's columns. */
    public Estimand servedGap() {
        Arm controls = trial.sample().control();
        if (controls.recipients() == 0 || controls.recipients() == controls.people()) {
            throw new UnavailableException(
                    (controls.recipients() == 0 ? "nobody" : "everybody") + " in the control arm received the service");
        }
        return trial.coefficient(
                "served-gap", control, trial.outcome(), Regressor.asIs(TrialColumns.RECEIPT, "(served)"));
    }

    /** (16): weights r + (1 - r) other. */
    Estimand caceTc() {
        return compare.of("cace-tc", servedInEitherArm(), trial.shiftedOutcome(r.complement()));
    }

    /** Weights r other. */
    Estimand alwaysTakers() {
        return compare.of("always-takers", r.times(trial.other()), trial.shiftedOutcome(r));
    }

    /** The treatment's effect on receipt. */
    Estimand uptake() {
        return trial.gap("uptake", Quantity.ONE, r);
    }

    /** The ITT over the treatment's effect on the dose, which is two-stage least squares. */
    Estimand doseEffect() {
        return itt().dividedBy(trial.gap("dose", Quantity.ONE, trial.dose()));
    }

    /** Treated recipients' outcomes, less what controls like them lead one to expect. */
    Estimand doublyRobust() {
        Quantity expected = trial.prediction("control outcome", control.times(trial.e1()), trial.outcome());
        return trial.mean("cace-t-dr", treated.times(r), trial.outcome().minus(expected));
    }

    Estimand p1() {
        return trial.mean("treated receipt rate", treated, r);
    }

    Estimand p0() {
        return trial.mean("control receipt rate", control, r);
    }

    /** The share served in either arm, as the treated show it. */
    Estimand s1() {
        return trial.mean("treated share served", treated, r.plus(r.complement().times(trial.e0())));
    }

    /** The share served in either arm, as controls show it. */
    Estimand s0() {
        return trial.mean("control share served", control, r.plus(r.complement().times(trial.e1())));
    }

    Estimand shareGap() {
        if (!trial.hasReceiptCovariates()) {
            throw new UnavailableException("it is 0 by construction, since the receipt models have no covariates");
        }
        return s1().minus(s0());
    }

    /** The four shares have one stack, and so the same degrees of freedom. */
    Estimand share(Stratum stratum) {
        Estimand share = switch (stratum) {
            case ALWAYS -> p1().plus(p0()).minus(s1());
            case TREATMENT_ONLY -> s1().minus(p0());
            case CONTROL_ONLY -> s1().minus(p1());
            case NEVER -> Estimand.constant(1).minus(s1());
        };
        return share.alongWith(p1()).alongWith(p0());
    }

    /** A stratum's effect is what it adds to the total of a population that holds it. Empty strata add nothing. */
    Estimand effect(Stratum stratum) {
        Estimand total = switch (stratum) {
            case ALWAYS -> alwaysTakersTotal();
            case TREATMENT_ONLY -> caceTTotal().minus(alwaysTakersTotal());
            case CONTROL_ONLY -> caceTcTotal().minus(caceTTotal());
            case NEVER -> itt().minus(caceTcTotal());
        };
        return total.dividedBy(share(stratum));
    }

    private Estimand alwaysTakersTotal() {
        return empty(Stratum.ALWAYS)
                ? Estimand.constant(0)
                : share(Stratum.ALWAYS).times(alwaysTakers());
    }

    private Estimand caceTTotal() {
        return empty(Stratum.ALWAYS, Stratum.TREATMENT_ONLY) ? Estimand.constant(0) : p1().times(caceT());
    }

    private Estimand caceTcTotal() {
        boolean nobody = empty(Stratum.ALWAYS, Stratum.TREATMENT_ONLY, Stratum.CONTROL_ONLY);
        return nobody ? Estimand.constant(0) : s1().times(caceTc());
    }

    private boolean empty(Stratum... strata) {
        return Arrays.stream(strata).allMatch(stratum -> trial.whyEmpty(stratum).isPresent());
    }

    private Quantity servedIfTreated() {
        return treated.times(r).plus(control.times(trial.e1()));
    }

    private Quantity servedInEitherArm() {
        return r.plus(r.complement().times(trial.other()));
    }
}
