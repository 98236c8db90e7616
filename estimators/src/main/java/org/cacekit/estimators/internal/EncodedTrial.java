package org.cacekit.estimators.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Arm;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.ColumnMaker;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.ReceiptMethod;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.Stratum;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Names;
import org.cacekit.engine.model.Chance;
import org.cacekit.engine.model.ModelledTrial;
import org.cacekit.engine.model.Study;

/** A trial's quantities: the design weight, the chances of receipt, and the regressions that estimators ask for. */
public final class EncodedTrial implements ModelledTrial {
    private final Quantity treated = Quantity.column(TrialColumns.TREATED);
    private final Quantity control = Quantity.column(TrialColumns.CONTROL);
    private final Quantity receipt = Quantity.column(TrialColumns.RECEIPT);
    private final Quantity outcome = Quantity.column(TrialColumns.OUTCOME);
    private final Study study;
    private final Specification spec;
    private final ChanceModels models;
    private final LeastSquares regressions;
    private final Quantity d;
    private final List<Chance> refits = new ArrayList<>();
    private final Map<Estimand, Weighting> weightings = new HashMap<>();
    private final Set<Warning> warnings = new LinkedHashSet<>();

    public EncodedTrial(Study study, ReceiptMethod method) {
        this(study, study.specification(), new ChanceModels(study.encoded(), method));
    }

    private EncodedTrial(Study study, Specification spec, ChanceModels models) {
        this.study = study;
        this.spec = spec;
        this.models = models;
        regressions = models.regressions();
        d = models.designWeight();
    }

    @Override
    public ModelledTrial under(Specification assumed) {
        return new EncodedTrial(study, assumed, models);
    }

    @Override
    public ModelledTrial following(Study next) {
        return new EncodedTrial(next, spec, models.following(next.encoded()));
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
    public Quantity furtherOutcome(String column) {
        if (!spec.furtherOutcomes().contains(column)) {
            throw new IllegalArgumentException(
                    "Nothing asked for the column " + Names.quote(column) + ". List it in Estimator.furtherOutcomes.");
        }
        return Quantity.column(TrialColumns.furtherOutcome(column));
    }

    @Override
    public Quantity designWeight() {
        return d;
    }

    @Override
    public Quantity fittedReceipt(boolean treatmentArm) {
        return receiptModel(treatmentArm)
                .map(Chance::probability)
                .orElse(ChanceModels.arm(study, treatmentArm).recipients() == 0 ? Quantity.ZERO : Quantity.ONE);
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
        return study.columns().covariates();
    }

    @Override
    public List<Regressor> receiptCovariates(boolean treatmentArm) {
        return models.columns(study, this, treatmentArm);
    }

    @Override
    public List<Regressor> baselineReceiptCovariates(boolean treatmentArm) {
        return study.columns().receipt(treatmentArm);
    }

    @Override
    public boolean receiptAllowsForBlocks(boolean treatmentArm) {
        return models.withinBlocks(study, this, treatmentArm).isPresent();
    }

    @Override
    public List<Regressor> regressors(Term term) {
        return study.encoded().description(term);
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
        return weighted(ModelledTrial.super.effect(name, weight, y), weight, y);
    }

    @Override
    public Estimand coefficient(String name, Quantity weight, Quantity y, Regressor column) {
        return regressions.coefficient(name, column, d.times(weight), y);
    }

    @Override
    public Estimand mean(String name, Quantity weight, Quantity value) {
        return regressions
                .withIntercept(name, List.of(), d.times(weight), value)
                .coefficient(0);
    }

    @Override
    public Quantity prediction(String name, Quantity weight, Quantity y) {
        return regressions
                .withBlocks(name, recoded(name, baselineCovariates(), weight), d.times(weight), y)
                .fitted();
    }

    @Override
    public Quantity prediction(String name, Quantity weight, Quantity y, List<Regressor> columns) {
        return regressions
                .withIntercept(name, recoded(name, columns, weight), d.times(weight), y)
                .fitted();
    }

    @Override
    public Specification specification() {
        return spec;
    }

    @Override
    public Fit solve(List<Block> blocks) {
        models.lookedAtData();
        return study.solve(this, blocks);
    }

    @Override
    public Sample sample() {
        models.lookedAtData();
        return study.sample();
    }

    @Override
    public List<Regressor> addColumns(List<String> labels, ColumnMaker maker) {
        models.lookedAtData();
        List<Regressor> added = study.addColumns(labels, maker);
        warn(
                models.isInMethod()
                        ? new Warning(
                                "weights-taken-as-given",
                                "The " + spec.receiptModel()
                                        + " receipt model gives its chances from a fit of its own. The standard errors take that fit as given, and do not allow for its estimation.")
                        : new Warning(
                                "columns-taken-as-given",
                                "An estimator made " + Names.list(labels)
                                        + " from the data. The standard errors take that as given."));
        return added;
    }

    @Override
    public Regressor folds(int count) {
        return study.addColumns(List.of("fold"), UnitFolds.deal(this, count)).get(0);
    }

    @Override
    public void warn(Warning warning) {
        if (models.isInMethod()) {
            models.warn(warning);
        } else {
            warnings.add(warning);
        }
    }

    @Override
    public Estimand define(Estimator estimator) {
        return regressions.define(() -> estimator.define(this));
    }

    @Override
    public Optional<Chance> receiptModel(boolean treatmentArm) {
        return models.receipt(study, this, treatmentArm);
    }

    @Override
    public Chance receiptModelWithin(boolean treatmentArm, Quantity people, String name) {
        Chance refit = models.model(
                study,
                this,
                treatmentArm,
                ChanceModels.inArm(treatmentArm).times(people),
                ChanceModels.inArm(!treatmentArm).times(people),
                name);
        refits.add(refit);
        return refit;
    }

    @Override
    public Optional<Chance> responseModel(boolean treatmentArm) {
        return models.response(treatmentArm);
    }

    @Override
    public List<Chance> chances() {
        return LeastSquares.join(models.all(), refits);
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
        return Stream.of(Premises.of(this, fit, spec.delta1(), spec.delta0()), models.warnings(), warnings)
                .flatMap(Collection::stream)
                .toList();
    }

    @Override
    public List<String> methods() {
        return models.methods(spec.settings());
    }

    private List<Regressor> recoded(String model, List<Regressor> columns, Quantity weight) {
        return UnseenLevels.recode(model, columns, d.times(weight), study, this);
    }

    private Estimand weighted(Estimand estimand, Quantity weight, Quantity y) {
        weightings.put(estimand, new Weighting(d.times(weight), y));
        return estimand;
    }

    private boolean isLinked() {
        return specification().receiptOddsRatio() != 1;
    }

    private Optional<String> rulesOut(boolean treatmentArm, boolean receives) {
        Arm arm = ChanceModels.arm(study, treatmentArm);
        return arm.recipients() == (receives ? 0 : arm.people())
                ? Optional.of((receives ? "nobody" : "everybody") + " in the " + ChanceModels.name(treatmentArm)
                        + " arm received the service")
                : Optional.empty();
    }
}
