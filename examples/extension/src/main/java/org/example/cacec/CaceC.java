package org.example.cacec;

import java.util.List;
import java.util.Set;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.Stratum;
import org.cacekit.api.trial.Trial;

/** The effect for those who would be served under control: the gap with weights T e0 + (1 - T) r. */
public final class CaceC implements Estimator {
    @Override
    public String id() {
        return "cace-c";
    }

    @Override
    public String description() {
        return "those served if not treated";
    }

    @Override
    public Estimand define(Trial trial) {
        Quantity weight = trial.treated().times(trial.e0()).plus(trial.control().times(trial.receipt()));
        return trial.gap(id(), weight, trial.shiftedOutcome(trial.treated()));
    }

    @Override
    public Set<Stratum> population() {
        return Set.of(Stratum.ALWAYS, Stratum.CONTROL_ONLY);
    }

    @Override
    public List<String> assumptions() {
        return List.of(
                "Clusters do not affect one another, and who drops out does not depend on the arm.",
                "Given the covariates, receipt under control says nothing of the outcome under treatment.",
                "The control arm's receipt model is right.");
    }
}
