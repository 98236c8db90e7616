package org.cacekit.diagnostics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.diagnostics.Diagnosis.EffectiveSize;
import org.cacekit.diagnostics.Finding.Status;
import org.cacekit.engine.model.Separation;
import org.cacekit.estimators.support.PValue;
import org.jspecify.annotations.Nullable;

/** Puts the diagnostics into plain words. Its thresholds are rules of thumb, and the manual lists them. */
final class Judgement {
    static final String SHARE_GAP = "share-gap";

    /** A test is worth a look below this level. */
    private static final double LEVEL = 0.05;

    // It is cause for concern below these. They add up to under 5%, and the test with the most power has the most.
    private static final double OMITTED_LEVEL = 0.025;
    /** Both arms' tests for omitted terms together, by Fisher's method: their product is this small 2.6% of the time. */
    private static final double OMITTED_PRODUCT = 0.004;

    private static final double NEVER_SERVED_LEVEL = 0.01;
    private static final double OTHER_LEVEL = 0.004;

    private static final double WEAK_AUC = 0.6;
    private static final double MANY_OUTSIDE = 0.05;
    private static final int FEW_EFFECTIVE = 50;

    private static final int NAMED = 3;
    private static final String RESPECIFY =
            "Add squares or interactions to the receipt covariates, or try --select lasso.";

    private final Specification spec;
    private final Sample sample;
    private final List<Finding> findings = new ArrayList<>();

    Judgement(Specification spec, Sample sample) {
        this.spec = spec;
        this.sample = sample;
    }

    List<Finding> findings() {
        return findings.stream().sorted(Comparator.comparing(Finding::status)).toList();
    }

    Judgement sample(
            List<Comparison> comparisons, List<ResponseModel> responses, List<ReceiptModel.Coefficient> censoring) {
        findings.addAll(SampleJudgement.of(spec, sample, comparisons, responses, censoring));
        return this;
    }

    Judgement separation(List<Separation> separations) {
        for (Separation s : separations) {
            if (s.complete() || s.people() > 0) {
                add(
                        "separation",
                        s.complete() ? Status.CONCERN : Status.CAUTION,
                        s.finding() + ".",
                        "Merge rare levels, or remove such terms from the receipt covariates.");
            }
        }
        return this;
    }

    Judgement balance(List<Balance> balance) {
        List<Balance> rows = balance.stream()
                .filter(row -> row.stdDiff() != null)
                .sorted(Comparator.comparingDouble(row -> -size(row)))
                .toList();
        List<Balance> flagged =
                rows.stream().filter(row -> row.exceeds(Balance.NOTABLE)).toList();
        List<String> unmatched = balance.stream()
                .filter(Balance::isUnmatched)
                .map(Balance::term)
                .distinct()
                .toList();
        if (!unmatched.isEmpty()) {
            add(
                    "balance",
                    Status.CONCERN,
                    "An arm's recipients all have the same value of " + Names.list(unmatched)
                            + ", but the weighted other arm does not.",
                    "People unlike any recipient then carry weight. Add such terms to the receipt covariates.");
        } else if (!rows.isEmpty() && flagged.isEmpty()) {
            fine(
                    "balance",
                    "After weighting, the other arm resembles the recipients: no covariate differs by more than 0.10 standard deviations.");
        }
        unbalanced(
                flagged.stream().filter(row -> !row.inModel()).toList(),
                rows.size(),
                "outside",
                "Add them to the receipt covariates, unless the arms differ as much at baseline.");
        unbalanced(
                flagged.stream().filter(Balance::inModel).toList(),
                rows.size(),
                "in",
                "Such gaps come from differences between the arms, which weights do not remove. "
                        + (spec.covariates().containsAll(spec.allCovariates())
                                ? "The outcome model adjusts for these terms, so the estimates lean on it more."
                                : "Make sure that --covariates adjusts for these terms."));
        return this;
    }

    Judgement models(List<ReceiptModel> models) {
        List<ReceiptModel> varying =
                models.stream().filter(model -> model.shaikh() != null).toList();
        each(
                "prediction",
                Status.CAUTION,
                models,
                model -> model.auc() < WEAK_AUC,
                model -> format("AUC %.2f", model.auc()),
                "The covariates help to tell who receives the service",
                "The covariates say little or nothing about who receives the service",
                "The weighted estimates then lean on the untestable assumptions. Add baseline predictors of receipt, and compare cace-t with cace-t-iv.");
        each(
                "overlap",
                Status.CAUTION,
                varying,
                model -> outside(model) > MANY_OUTSIDE,
                model -> format("%.1f%% outside", 100 * outside(model)),
                "Nearly all of the other arm lies within the range of probabilities seen in the fit",
                "Many in the other arm lie outside the range of probabilities seen in the fit",
                "Their weights are extrapolated. Look for outlying covariates, or simplify the model.");
        each(
                "range",
                Status.CAUTION,
                models.stream()
                        .filter(model -> least(model) < 0 || most(model) > 1)
                        .toList(),
                model -> true,
                model -> format("%.2f to %.2f", least(model), most(model)),
                "",
                "Some fitted chances lie outside 0 to 1",
                "They still serve as weights for cace-t, but the strata, the deltas and linked receipt read them as probabilities. Compare --receipt-model logit.");
        omittedTerms(models.stream().filter(model -> model.omitted() != null).toList());
        tested(
                "shaikh",
                varying.stream()
                                .anyMatch(model -> isBelow(
                                        Objects.requireNonNull(model.shaikh()).pValue(), OTHER_LEVEL))
                        ? Status.CONCERN
                        : Status.CAUTION,
                models,
                model -> model.shaikh() == null ? null : model.shaikh().pValue(),
                "The Shaikh test finds no misfit",
                "The Shaikh test finds that receipt does not follow the fitted probabilities",
                RESPECIFY);
        tested(
                "refit",
                Status.CAUTION,
                models,
                model -> model.refit() == null || model.refit().test() == null
                        ? null
                        : model.refit().test().pValue(),
                "The coefficients do not clearly differ between the levels of the refit",
                "The coefficients differ between the levels of the refit",
                "Add that column and its interactions to the receipt covariates.");
        return this;
    }

    /** An arm in which receipt varies needs a model. Complete separation has its own finding. */
    Judgement failures(List<Condition> varying, List<Unavailable> unavailable) {
        boolean separated = findings.stream()
                .anyMatch(found -> found.check().equals("separation") && found.status() == Status.CONCERN);
        for (Condition arm : varying) {
            unavailable.stream()
                    .filter(entry -> !separated && entry.estimator().equals(arm.id() + "-model"))
                    .forEach(entry -> add(
                            "model",
                            Status.CONCERN,
                            "The " + arm.id() + " arm has no receipt model: " + entry.reason() + ".",
                            "Use fewer receipt covariates, or another --receipt-model."));
        }
        return this;
    }

    Judgement weights(List<EffectiveSize> sizes) {
        ToDoubleFunction<EffectiveSize> lesser = size -> Math.min(size.treatment(), size.control());
        List<String> thin = sizes.stream()
                .filter(size -> lesser.applyAsDouble(size) < FEW_EFFECTIVE)
                .map(EffectiveSize::estimator)
                .toList();
        if (!thin.isEmpty()) {
            add(
                    "weights",
                    Status.CAUTION,
                    "An arm has an effective size below " + FEW_EFFECTIVE + " people for " + String.join(", ", thin)
                            + ".",
                    "A few people carry these estimates, so give them little weight.");
        } else {
            sizes.stream()
                    .mapToDouble(lesser)
                    .min()
                    .ifPresent(least -> fine(
                            "weights",
                            format(
                                    "The weights leave an effective size of at least %,d people in each arm.",
                                    (long) (least + 1e-6))));
        }
        return this;
    }

    Judgement tests(List<Estimate> tests) {
        for (Estimate test : tests) {
            String p = " (" + test.estimator() + ", " + PValue.text(test.pValue()) + ")";
            boolean rejects = test.pValue() < LEVEL;
            double grave = test.estimator().equals(SHARE_GAP) ? OTHER_LEVEL : NEVER_SERVED_LEVEL;
            Status status = test.pValue() < grave ? Status.CONCERN : rejects ? Status.CAUTION : Status.FINE;
            if (test.estimator().equals(SHARE_GAP)) {
                add(
                        test.estimator(),
                        status,
                        "The two arms " + (rejects ? "disagree" : "agree") + " on the share served in either arm" + p
                                + ".",
                        rejects ? "Look for baseline differences and uneven attrition. " + RESPECIFY : "");
            } else {
                String deltas = spec.delta1() == 0 && spec.delta0() == 0 ? "" : ", given the assumed deltas";
                add(
                        test.estimator(),
                        status,
                        "People served in neither arm show "
                                + (rejects ? "an effect, where none should be" : "no clear effect") + deltas + p + ".",
                        rejects
                                ? "Either the treatment reaches people who are not served, which biases the ratio estimators, or the covariates miss"
                                        + " something, which biases the weighted ones. Compare the two kinds, and run cacekit sensitivity."
                                : "");
            }
        }
        return this;
    }

    private void omittedTerms(List<ReceiptModel> models) {
        double[] p = models.stream()
                .mapToDouble(model -> omitted(model).pValue())
                .sorted()
                .toArray();
        boolean grave = p.length == 2 ? p[0] * p[1] <= OMITTED_PRODUCT : p.length == 1 && p[0] < OMITTED_LEVEL;
        Predicate<ReceiptModel> fails = model ->
                omitted(model).pValue() < LEVEL || (grave && omitted(model).pValue() == p[0]);
        each(
                "omitted-terms",
                grave ? Status.CONCERN : Status.CAUTION,
                models,
                fails,
                model -> (fails.test(model) ? Names.quote(omitted(model).term()) + ", " : "")
                        + PValue.text(omitted(model).pValue()),
                "No square or product of the covariates is clearly missing from the receipt models",
                "A square or product of the covariates predicts receipt beyond the model",
                "Add that term to the receipt covariates, and diagnose again.");
    }

    private void unbalanced(List<Balance> rows, int tests, String where, String advice) {
        if (!rows.isEmpty()) {
            String worst = rows.stream()
                    .limit(NAMED)
                    .map(row -> Names.quote(row.term())
                            + format(
                                    " (%.2f among %s recipients)",
                                    size(row), row.condition().id()))
                    .collect(Collectors.joining(", "));
            // With few clusters, chance alone often makes a large gap.
            boolean grave = rows.stream()
                    .anyMatch(row -> row.exceeds(Balance.LARGE) && isBelow(row.pValue(), OTHER_LEVEL / tests));
            add(
                    "balance",
                    grave ? Status.CONCERN : Status.CAUTION,
                    "After weighting, terms " + where
                            + " the receipt models differ by more than 0.10 standard deviations: " + worst
                            + (rows.size() > NAMED ? " and " + (rows.size() - NAMED) + " more." : "."),
                    advice);
        }
    }

    private void tested(
            String check,
            Status status,
            List<ReceiptModel> models,
            Function<ReceiptModel, @Nullable Double> pValue,
            String good,
            String bad,
            String advice) {
        each(
                check,
                status,
                models.stream().filter(model -> pValue.apply(model) != null).toList(),
                model -> isBelow(pValue.apply(model), LEVEL),
                model -> PValue.text(Objects.requireNonNull(pValue.apply(model))),
                good,
                bad,
                advice);
    }

    /** Makes one finding for the arms that pass, and one for those that fail. */
    private void each(
            String check,
            Status status,
            List<ReceiptModel> models,
            Predicate<ReceiptModel> fails,
            Function<ReceiptModel, String> figure,
            String good,
            String bad,
            String advice) {
        models.stream().collect(Collectors.partitioningBy(fails)).forEach((failed, arms) -> {
            if (!arms.isEmpty()) {
                String figures = arms.stream()
                        .map(model -> model.condition().id() + " model: " + figure.apply(model))
                        .collect(Collectors.joining("; ", " (", ")."));
                add(check, failed ? status : Status.FINE, (failed ? bad : good) + figures, failed ? advice : "");
            }
        });
    }

    private double outside(ReceiptModel model) {
        return (double) model.outside()
                / (model.condition() == Condition.TREATMENT ? sample.control() : sample.treatment()).people();
    }

    private void fine(String check, String message) {
        add(check, Status.FINE, message, "");
    }

    private void add(String check, Status status, String message, String advice) {
        findings.add(new Finding(check, status, message, advice));
    }

    private static ReceiptModel.OmittedTerms omitted(ReceiptModel model) {
        return Objects.requireNonNull(model.omitted());
    }

    private static double least(ReceiptModel model) {
        return Math.min(model.ownArm().min(), model.otherArm().min());
    }

    private static double most(ReceiptModel model) {
        return Math.max(model.ownArm().max(), model.otherArm().max());
    }

    private static double size(Balance row) {
        return Math.abs(Objects.requireNonNull(row.stdDiff()));
    }

    private static boolean isBelow(@Nullable Double p, double level) {
        return p != null && p < level;
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
