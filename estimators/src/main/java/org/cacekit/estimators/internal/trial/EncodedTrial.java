package org.cacekit.estimators.internal.trial;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Arm;
import org.cacekit.api.result.Sample;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.Stratum;
import org.cacekit.api.trial.Trial;
import org.cacekit.estimators.blocks.Regression;
import org.cacekit.estimators.internal.encode.Models;
import org.cacekit.estimators.internal.encode.TrialColumns;

/** A trial's quantities and regressions. It makes each distinct block once, whoever asks for it. One thread at a time. */
public final class EncodedTrial implements Trial {
    private final Quantity treated = Quantity.column(TrialColumns.TREATED);
    private final Quantity control = Quantity.column(TrialColumns.CONTROL);
    private final Quantity receipt = Quantity.column(TrialColumns.RECEIPT);
    private final Quantity outcome = Quantity.column(TrialColumns.OUTCOME);
    private final Quantity d = Quantity.column(TrialColumns.WEIGHT);
    private final Models models;
    private final Sample sample;
    private final double delta1;
    private final double delta0;
    private final Optional<Regression> treatmentLogit;
    private final Optional<Regression> controlLogit;
    private final Map<List<Object>, Regression> regressions = new HashMap<>();
    private final Set<String> names = new HashSet<>();

    EncodedTrial(Models models, Sample sample, double delta1, double delta0) {
        this.models = models;
        this.sample = sample;
        this.delta1 = delta1;
        this.delta0 = delta0;
        treatmentLogit = logit("treatment-arm receipt", sample.treatment(), treated, models.receiptTreatment());
        controlLogit = logit("control-arm receipt", sample.control(), control, models.receiptControl());
    }

    /** Returns an arm's receipt model, unless receipt is constant there. */
    public Optional<Regression> receiptModel(boolean treatmentArm) {
        return treatmentArm ? treatmentLogit : controlLogit;
    }

    @Override
    public Quantity treated() {
        return treated;
    }

    @Override
    public Quantity control() {
        return control;
    }

    @Override
    public Quantity receipt() {
        return receipt;
    }

    @Override
    public Quantity outcome() {
        return outcome;
    }

    @Override
    public Quantity designWeight() {
        return d;
    }

    @Override
    public Quantity e1() {
        return probability(treatmentLogit, sample.treatment());
    }

    @Override
    public Quantity e0() {
        return probability(controlLogit, sample.control());
    }

    @Override
    public Quantity other() {
        return treated.times(e0()).plus(control.times(e1()));
    }

    @Override
    public Quantity shiftedOutcome(Quantity where) {
        if (delta1 == 0 && delta0 == 0) {
            return outcome;
        }
        // A shift for controls alone must not bring the control arm's logit into the stack.
        Quantity ofControls = control.times(e1().complement()).times(delta0);
        Quantity ofTreated = treated.times(e0().complement()).times(delta1);
        if (where.equals(control) || where.equals(treated)) {
            return outcome.plus(where.equals(control) ? ofControls : ofTreated);
        }
        return outcome.plus(where.times(ofTreated.plus(ofControls)));
    }

    @Override
    public List<Regressor> covariates() {
        return models.outcome();
    }

    @Override
    public boolean hasReceiptCovariates() {
        return !models.receiptTreatment().isEmpty() || !models.receiptControl().isEmpty();
    }

    @Override
    public Optional<String> whyEmpty(Stratum stratum) {
        return rulesOut(sample.treatment(), stratum.receivesIfTreated(), "treatment")
                .or(() -> rulesOut(sample.control(), stratum.receivesIfControl(), "control"));
    }

    @Override
    public Estimand gap(String name, Quantity weight, Quantity y) {
        Regression fit = leastSquares(name, join(TrialColumns.ARMS, covariates()), weight, y);
        return fit.coefficient(0).minus(fit.coefficient(1));
    }

    @Override
    public Estimand mean(String name, Quantity weight, Quantity value) {
        return leastSquares(name, List.of(Regressor.INTERCEPT), weight, value).coefficient(0);
    }

    @Override
    public Quantity prediction(String name, Quantity weight, Quantity y) {
        return leastSquares(name, join(List.of(Regressor.INTERCEPT), covariates()), weight, y)
                .fitted();
    }

    private Regression leastSquares(String name, List<Regressor> x, Quantity weight, Quantity y) {
        List<Object> definition = List.of(x.stream().map(Regressor::column).toList(), weight, y);
        return regressions.computeIfAbsent(
                definition, key -> Regression.leastSquares(unique(name), x, d.times(weight), y));
    }

    private Optional<Regression> logit(String name, Arm arm, Quantity inArm, List<Regressor> x) {
        return arm.recipients() == 0 || arm.recipients() == arm.people()
                ? Optional.empty()
                : Optional.of(
                        Regression.logit(unique(name), join(List.of(Regressor.INTERCEPT), x), d.times(inArm), receipt));
    }

    private String unique(String name) {
        String candidate = name;
        for (int copy = 2; !names.add(candidate); copy++) {
            candidate = name + " (" + copy + ")";
        }
        return candidate;
    }

    private static Quantity probability(Optional<Regression> logit, Arm arm) {
        return logit.map(Regression::fitted).orElse(arm.recipients() == 0 ? Quantity.ZERO : Quantity.ONE);
    }

    private static Optional<String> rulesOut(Arm arm, boolean receives, String name) {
        return arm.recipients() == (receives ? 0 : arm.people())
                ? Optional.of((receives ? "nobody" : "everybody") + " in the " + name + " arm received the service")
                : Optional.empty();
    }

    private static List<Regressor> join(List<Regressor> first, List<Regressor> rest) {
        List<Regressor> all = new ArrayList<>(first);
        all.addAll(rest);
        return all;
    }
}
