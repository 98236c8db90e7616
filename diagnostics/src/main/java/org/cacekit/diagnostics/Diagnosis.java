package org.cacekit.diagnostics;

import java.io.Serializable;
import java.util.List;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;
import org.jspecify.annotations.Nullable;

/**
 * The diagnostics of one outcome in one subgroup. Every number is finite.
 *
 * @param outcome the outcome's column
 * @param subgroup the subgroup's value or label; null for the whole sample
 * @param variance the method behind the standard errors and p-values
 * @param sample who was analysed
 * @param verdict what the rest comes to, the gravest first
 * @param comparisons who receives the service, and how the arms compare at baseline
 * @param balance each arm's recipients against the weighted other arm
 * @param models the receipt models that could be fitted
 * @param effectiveSizes what each estimator's weights leave of the sample
 * @param tests {@code share-gap} and {@code effect-00}, which are 0 if the models and assumptions hold
 * @param unavailable the checks that could not be made, and why
 * @param warnings what to know about the sample and the fits
 * @param responseModels the models behind any attrition weights
 * @param arm the treated arm's value or label, where several are compared with one control; else null
 * @param imputed the imputed values beside the observed, where the incomplete data are at hand
 * @param censoring for a censored time, each covariate's slope in a regression of being censored more than expected
 * @param survivalCurves for a censored time, each arm's curve under each main effect's weights
 */
public record Diagnosis(
        String outcome,
        @Nullable String subgroup,
        String variance,
        Sample sample,
        List<Finding> verdict,
        List<Comparison> comparisons,
        List<Balance> balance,
        List<ReceiptModel> models,
        List<EffectiveSize> effectiveSizes,
        List<Estimate> tests,
        List<Unavailable> unavailable,
        List<Warning> warnings,
        List<ResponseModel> responseModels,
        @Nullable String arm,
        List<ImputedValues> imputed,
        List<ReceiptModel.Coefficient> censoring,
        List<SurvivalCurve> survivalCurves)
        implements Serializable {
    /** Keeps copies of the lists. */
    public Diagnosis {
        verdict = List.copyOf(verdict);
        comparisons = List.copyOf(comparisons);
        balance = List.copyOf(balance);
        models = List.copyOf(models);
        effectiveSizes = List.copyOf(effectiveSizes);
        tests = List.copyOf(tests);
        unavailable = List.copyOf(unavailable);
        warnings = List.copyOf(warnings);
        responseModels = List.copyOf(responseModels);
        imputed = List.copyOf(imputed);
        censoring = List.copyOf(censoring);
        survivalCurves = List.copyOf(survivalCurves);
    }

    /** Describes an analysis with no imputation and no censored time. */
    public Diagnosis(
            String outcome,
            @Nullable String subgroup,
            String variance,
            Sample sample,
            List<Finding> verdict,
            List<Comparison> comparisons,
            List<Balance> balance,
            List<ReceiptModel> models,
            List<EffectiveSize> effectiveSizes,
            List<Estimate> tests,
            List<Unavailable> unavailable,
            List<Warning> warnings,
            List<ResponseModel> responseModels,
            @Nullable String arm) {
        this(
                outcome,
                subgroup,
                variance,
                sample,
                verdict,
                comparisons,
                balance,
                models,
                effectiveSizes,
                tests,
                unavailable,
                warnings,
                responseModels,
                arm,
                List.of(),
                List.of(),
                List.of());
    }

    /** Describes an analysis of two arms without attrition weights. */
    public Diagnosis(
            String outcome,
            @Nullable String subgroup,
            String variance,
            Sample sample,
            List<Finding> verdict,
            List<Comparison> comparisons,
            List<Balance> balance,
            List<ReceiptModel> models,
            List<EffectiveSize> effectiveSizes,
            List<Estimate> tests,
            List<Unavailable> unavailable,
            List<Warning> warnings) {
        this(
                outcome,
                subgroup,
                variance,
                sample,
                verdict,
                comparisons,
                balance,
                models,
                effectiveSizes,
                tests,
                unavailable,
                warnings,
                List.of(),
                null);
    }

    /**
     * Kish's effective sample sizes: the square of the sum of an estimator's weights, over the sum of their squares.
     * They allow for design weights but not for clustering.
     *
     * @param estimator the estimator's id
     * @param treatment the size in the treatment arm
     * @param control the size in the control arm
     */
    public record EffectiveSize(String estimator, double treatment, double control) implements Serializable {}
}
