package org.cacekit.estimators.internal;

import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.trial.Stratum;
import org.cacekit.api.trial.Trial;

/** The augmented effect in the stratum that is served a if treated and b if not: mean(total) / mean(size). */
final class Augmented {
    private Augmented() {}

    static Estimand effect(Trial trial, Stratum stratum) {
        Quantity t = trial.treated();
        Quantity c = trial.control();
        Quantity r = trial.receipt();
        Quantity y = trial.outcome();
        boolean a = stratum.receivesIfTreated();
        boolean b = stratum.receivesIfControl();
        LinkedReceipt receipt = LinkedReceipt.of(trial);
        Quantity e1 = receipt.e1();
        Quantity e0 = receipt.e0();

        Quantity s = trial.average("share treated", Quantity.ONE, t);
        Quantity u1 = t.times(r.minus(e1)).dividedBy(s);
        Quantity u0 = c.times(r.minus(e0)).dividedBy(s.complement());
        Quantity both = receipt.both().plus(u1.times(receipt.bothByE1())).plus(u0.times(receipt.bothByE0()));
        Quantity size = switch (stratum) {
            case ALWAYS -> both;
            case TREATMENT_ONLY -> e1.plus(u1).minus(both);
            case CONTROL_ONLY -> e0.plus(u0).minus(both);
            case NEVER -> e1.plus(u1).plus(e0).plus(u0).complement().plus(both);
        };

        Quantity treatedCell = t.times(is(a, r));
        Quantity controlCell = c.times(is(b, r));
        Quantity m1 = trial.prediction("treated " + served(a) + " outcome", treatedCell, y, trial.baselineCovariates());
        Quantity m0 = trial.prediction("control " + served(b) + " outcome", controlCell, y, trial.baselineCovariates());
        Quantity total = treatedCell
                .times(is(b, trial.other()))
                .times(y.minus(m1))
                .dividedBy(s)
                .minus(controlCell
                        .times(is(a, trial.other()))
                        .times(y.minus(m0))
                        .dividedBy(s.complement()))
                .plus(size.times(m1.minus(m0)));

        String name = "stratum " + (a ? 1 : 0) + (b ? 1 : 0);
        return trial.mean(name + " total", Quantity.ONE, total)
                .dividedBy(trial.mean(name + " size", Quantity.ONE, size));
    }

    /** Takes the chance, or the fact, of being served to that of being served or not, as asked. */
    private static Quantity is(boolean served, Quantity chance) {
        return served ? chance : chance.complement();
    }

    private static String served(boolean served) {
        return served ? "recipients'" : "non-recipients'";
    }
}
