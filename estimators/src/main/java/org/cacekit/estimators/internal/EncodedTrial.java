package org.cacekit.estimators.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Arm;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.ReceiptArm;
import org.cacekit.api.trial.ReceiptMethod;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.Stratum;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.trial.UnavailableException;
import org.cacekit.api.variance.Fit;
import org.cacekit.engine.Chance;
import org.cacekit.engine.Study;
import org.cacekit.engine.Vocabulary;
import org.cacekit.estimators.blocks.Regression;

/** A trial's quantities: the design weight, the chances of receipt, and the regressions that estimators ask for. */
public final class EncodedTrial implements Vocabulary {
    private final Quantity treated = Quantity.column(TrialColumns.TREATED);
    private final Quantity control = Quantity.column(TrialColumns.CONTROL);
    private final Quantity receipt = Quantity.column(TrialColumns.RECEIPT);
    private final Quantity outcome = Quantity.column(TrialColumns.OUTCOME);
    private final Quantity responds = Quantity.column(TrialColumns.RESPONDS);

    private final ReceiptMethod method;
    private final Specification spec;
    private final LeastSquares regressions;
    private final Map<Boolean, Chance> responseModels;
    private final Map<Boolean, Chance> receiptModels;
    private final List<Chance> refits = new ArrayList<>();
    private final Map<Estimand, Weighting> weightings = new HashMap<>();
    private final Quantity d;
    private Study study;
    private boolean modellingReceipt;

    public EncodedTrial(Study study, ReceiptMethod method) {
        this.study = study;
        this.method = method;
        spec = study.specification();
        responseModels = new TreeMap<>(Comparator.reverseOrder());
        receiptModels = new TreeMap<>(Comparator.reverseOrder());
        regressions = new LeastSquares(study);
        Quantity assigned = Quantity.column(TrialColumns.WEIGHT);
        Quantity responding = treated.select(response(true, assigned), response(false, assigned));
        // Under attrition weights, d becomes d / (fitted chance) for those who respond and 0 for the rest.
        d = responseModels.isEmpty() ? assigned : responds.select(assigned.dividedBy(responding), Quantity.ZERO);
    }

    private EncodedTrial(EncodedTrial shared, Specification spec) {
        this.spec = spec;
        study = shared.study;
        method = shared.method;
        regressions = shared.regressions;
        responseModels = shared.responseModels;
        receiptModels = shared.receiptModels;
        d = shared.d;
    }

    @Override
    public Vocabulary under(Specification assumed) {
        return new EncodedTrial(this, assumed);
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
    public Quantity fittedReceipt(boolean treatmentArm) {
        return receiptModel(treatmentArm)
                .map(Chance::probability)
                .orElse(arm(treatmentArm).recipients() == 0 ? Quantity.ZERO : Quantity.ONE);
    }

    @Override
    public Quantity e1() {
        return isLinked()
                ? treated.select(fittedReceipt(true), LinkedReceipt.of(this).other(receipt, false))
                : fittedReceipt(true);
    }

    @Override
    public Quantity e0() {
        return isLinked()
                ? treated.select(LinkedReceipt.of(this).other(receipt, true), fittedReceipt(false))
                : fittedReceipt(false);
    }

    @Override
    public Quantity other() {
        return treated.times(e0()).plus(control.times(e1()));
    }

    @Override
    public Quantity shiftedOutcome(Quantity where) {
        if (spec.delta1() == 0 && spec.delta0() == 0) {
            return outcome;
        }
        // A shift for controls alone must not bring the control arm's logit into the stack.
        Quantity ofControls = control.times(e1().complement()).times(spec.delta0());
        Quantity ofTreated = treated.times(e0().complement()).times(spec.delta1());
        if (where.equals(control) || where.equals(treated)) {
            return outcome.plus(where.equals(control) ? ofControls : ofTreated);
        }
        return outcome.plus(where.times(ofTreated.plus(ofControls)));
    }

    @Override
    public List<Regressor> covariates() {
        return regressions.columns();
    }

    @Override
    public List<Regressor> baselineCovariates() {
        return study.covariates();
    }

    @Override
    public List<Regressor> receiptCovariates(boolean treatmentArm) {
        return study.receiptCovariates(treatmentArm);
    }

    @Override
    public List<Regressor> regressors(Term term) {
        return study.description(term);
    }

    @Override
    public boolean hasReceiptCovariates() {
        return !receiptCovariates(true).isEmpty() || !receiptCovariates(false).isEmpty();
    }

    @Override
    public Optional<String> whyEmpty(Stratum stratum) {
        return rulesOut(true, stratum.receivesIfTreated()).or(() -> rulesOut(false, stratum.receivesIfControl()));
    }

    @Override
    public Estimand gap(String name, Quantity weight, Quantity y) {
        return weighted(regressions.gap(name, d.times(weight), y), weight, y);
    }

    @Override
    public Estimand effect(String name, Quantity weight, Quantity y) {
        return weighted(Vocabulary.super.effect(name, weight, y), weight, y);
    }

    @Override
    public Estimand mean(String name, Quantity weight, Quantity value) {
        return regressions
                .withIntercept(name, List.of(), d.times(weight), value)
                .coefficient(0);
    }

    @Override
    public Quantity prediction(String name, Quantity weight, Quantity y) {
        return regressions.withBlocks(name, d.times(weight), y).fitted();
    }

    @Override
    public Quantity prediction(String name, Quantity weight, Quantity y, List<Regressor> columns) {
        return regressions.withIntercept(name, columns, d.times(weight), y).fitted();
    }

    @Override
    public Specification specification() {
        return spec;
    }

    @Override
    public Fit solve(List<Block> blocks) {
        return study.solve(this, blocks);
    }

    @Override
    public void turnTo(Study next) {
        study = next;
    }

    @Override
    public Estimand define(Estimator estimator) {
        return regressions.define(() -> estimator.define(this));
    }

    @Override
    public Optional<Chance> receiptModel(boolean treatmentArm) {
        Arm arm = arm(treatmentArm);
        if (arm.recipients() > 0 && arm.recipients() < arm.people() && !receiptModels.containsKey(treatmentArm)) {
            receiptModels.put(
                    treatmentArm,
                    modelReceipt(
                            treatmentArm,
                            inArm(treatmentArm),
                            inArm(!treatmentArm),
                            name(treatmentArm) + "-arm receipt"));
        }
        return Optional.ofNullable(receiptModels.get(treatmentArm));
    }

    @Override
    public Chance receiptModelWithin(boolean treatmentArm, Quantity people, String name) {
        Chance refit = modelReceipt(
                treatmentArm,
                inArm(treatmentArm).times(people),
                inArm(!treatmentArm).times(people),
                name);
        refits.add(refit);
        return refit;
    }

    @Override
    public Optional<Chance> responseModel(boolean treatmentArm) {
        return Optional.ofNullable(responseModels.get(treatmentArm));
    }

    @Override
    public List<Chance> chances() {
        return Stream.of(responseModels.values(), receiptModels.values(), refits)
                .flatMap(Collection::stream)
                .toList();
    }

    @Override
    public Optional<Weighting> weighting(Estimand estimand) {
        return Optional.ofNullable(weightings.get(estimand));
    }

    @Override
    public Estimand intentionToTreat() {
        return new Formulas(this).itt();
    }

    @Override
    public List<Warning> warnings(Fit fit) {
        return Premises.of(this, fit, spec.delta1(), spec.delta0());
    }

    /** Returns the chance of responding in an arm: a logit, unless all there respond. */
    private Quantity response(boolean treatmentArm, Quantity assigned) {
        if (study.nonRespondents(treatmentArm) == 0) {
            return Quantity.ONE;
        }
        Regression logit = Regression.logit(
                regressions.unique(name(treatmentArm) + "-arm response"),
                withIntercept(study.responseCovariates(treatmentArm)),
                assigned.times(inArm(treatmentArm)),
                responds);
        responseModels.put(
                treatmentArm,
                new Chance(logit.name(), "response", logit.regressors(), logit.weight(), responds, logit.fitted()));
        return logit.fitted();
    }

    private Chance modelReceipt(boolean treatmentArm, Quantity own, Quantity opposite, String name) {
        if (modellingReceipt) {
            throw new UnavailableException(
                    "the " + method.id() + " receipt model asks for the chances that it is to give");
        }
        ReceiptArm arm =
                new ReceiptArm(regressions.unique(name), own, opposite, withIntercept(receiptCovariates(treatmentArm)));
        modellingReceipt = true;
        try {
            return new Chance(
                    arm.name(), "receipt", arm.regressors(), d.times(own), receipt, method.probability(this, arm));
        } finally {
            modellingReceipt = false;
        }
    }

    private Estimand weighted(Estimand estimand, Quantity weight, Quantity y) {
        weightings.put(estimand, new Weighting(d.times(weight), y));
        return estimand;
    }

    private boolean isLinked() {
        return specification().receiptOddsRatio() != 1;
    }

    private Optional<String> rulesOut(boolean treatmentArm, boolean receives) {
        Arm arm = arm(treatmentArm);
        return arm.recipients() == (receives ? 0 : arm.people())
                ? Optional.of((receives ? "nobody" : "everybody") + " in the " + name(treatmentArm)
                        + " arm received the service")
                : Optional.empty();
    }

    private Arm arm(boolean treatmentArm) {
        return treatmentArm ? study.sample().treatment() : study.sample().control();
    }

    private Quantity inArm(boolean treatmentArm) {
        return treatmentArm ? treated : control;
    }

    private static String name(boolean treatmentArm) {
        return treatmentArm ? "treatment" : "control";
    }

    private static List<Regressor> withIntercept(List<Regressor> columns) {
        return LeastSquares.join(List.of(Regressor.INTERCEPT), columns);
    }
}
