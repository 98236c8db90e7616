package org.cacekit.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.cacekit.api.result.Flow;
import org.cacekit.api.result.Sample;
import org.cacekit.api.spec.Attrition;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.diagnostics.Comparison.Groups;
import org.cacekit.diagnostics.Finding.Status;

/** The part of a verdict that is about who was analysed: attrition, and whether the arms are alike. */
final class SampleJudgement {
    private static final double LEVEL = 0.05;
    private static final double HEAVY_ATTRITION = 0.2;
    private static final double UNEVEN_ATTRITION = 0.1;
    private static final double RARE_RESPONSE = 0.1;

    private final Specification spec;
    private final List<Finding> findings = new ArrayList<>();

    private SampleJudgement(Specification spec) {
        this.spec = spec;
    }

    static List<Finding> of(
            Specification spec,
            Sample sample,
            List<Comparison> comparisons,
            List<ResponseModel> responses,
            List<ReceiptModel.Coefficient> censoring) {
        SampleJudgement judgement = new SampleJudgement(spec);
        Optional.ofNullable(sample.flow()).ifPresent(judgement::attrition);
        judgement.baseline(
                comparisons,
                Groups.RANDOMIZED,
                "baseline-randomized",
                "Among everyone randomized, the arms differ",
                "Check how they were assigned, and that these were measured before assignment.");
        judgement.baseline(
                comparisons,
                Groups.ARMS,
                "baseline",
                "Among those analysed, the arms differ at baseline",
                "Check the design and who was left out, and adjust for them with --covariates.");
        judgement.baseline(
                comparisons,
                Groups.GIVEN_OTHERS,
                "baseline-given-others",
                "With each covariate taken given the others, the arms differ",
                "A covariate that was measured after assignment looks like this, and biases every estimate: remove any such.");
        judgement.responses(responses);
        judgement.censoring(censoring);
        return judgement.findings;
    }

    private void attrition(Flow flow) {
        if (flow.attrition() == 0) {
            return;
        }
        boolean heavy = flow.attrition() >= HEAVY_ATTRITION;
        boolean uneven = Math.abs(flow.differentialAttrition()) >= UNEVEN_ATTRITION;
        String losses = String.format(
                Locale.ROOT,
                "%.1f%% of those assigned are not analysed (%.1f%% of the treatment arm and %.1f%% of the control arm).",
                100 * flow.attrition(),
                100 * flow.treatment().attrition(),
                100 * flow.control().attrition());
        if (!heavy && !uneven) {
            add("attrition", Status.FINE, "Attrition is light: " + losses, "");
            return;
        }
        add(
                "attrition",
                Status.CAUTION,
                "Attrition is " + (heavy && uneven ? "heavy and uneven" : heavy ? "heavy" : "uneven") + ": " + losses,
                "Those who remain may differ in ways that no covariate shows. Report the losses, and compare --attrition "
                        + (spec.attrition() == Attrition.WEIGHTS ? "drop." : "weights."));
    }

    /** Bonferroni's correction keeps a long list of covariates from raising an alarm by itself. */
    private void baseline(List<Comparison> comparisons, Groups groups, String check, String opening, String advice) {
        List<Comparison> rows = comparisons.stream()
                .filter(row -> row.groups() == groups && !row.term().equals(spec.receipt()) && row.pValue() != null)
                .toList();
        List<String> differing = rows.stream()
                .filter(row -> Objects.requireNonNull(row.pValue()) < LEVEL / rows.size())
                .map(Comparison::term)
                .toList();
        if (!differing.isEmpty()) {
            add(
                    check,
                    Status.CAUTION,
                    opening + " by more than chance would suggest in " + Names.list(differing) + ".",
                    advice);
        } else if (!rows.isEmpty()) {
            add(check, Status.FINE, opening + " by no more than chance would suggest.", "");
        }
    }

    private void censoring(List<ReceiptModel.Coefficient> slopes) {
        List<ReceiptModel.Coefficient> tested =
                slopes.stream().filter(slope -> slope.pValue() != null).toList();
        List<String> predicting = tested.stream()
                .filter(slope -> Objects.requireNonNull(slope.pValue()) < LEVEL / tested.size())
                .map(ReceiptModel.Coefficient::term)
                .toList();
        if (!predicting.isEmpty()) {
            add(
                    "censoring",
                    Status.CAUTION,
                    "Who is censored depends on " + Names.list(predicting) + " by more than chance would suggest.",
                    "The estimates assume that it does not. Compare an earlier --horizon, by which fewer are censored, or analyse the groups apart with --by.");
        } else if (!tested.isEmpty()) {
            add(
                    "censoring",
                    Status.FINE,
                    "The covariates predict who is censored by no more than chance would suggest.",
                    "");
        }
    }

    private void responses(List<ResponseModel> models) {
        List<String> unbalanced = models.stream()
                .flatMap(model -> model.balance().stream())
                .filter(gap -> gap.exceeds(Balance.NOTABLE))
                .map(ResponseModel.Gap::term)
                .distinct()
                .toList();
        if (!unbalanced.isEmpty()) {
            add(
                    "attrition-balance",
                    Status.CAUTION,
                    "After the attrition weights, respondents differ from their arm by more than 0.10 standard deviations in "
                            + Names.list(unbalanced) + ".",
                    "Add such terms, or their squares and products, to --response-covariates.");
        } else if (models.stream().anyMatch(model -> !model.balance().isEmpty())) {
            add(
                    "attrition-balance",
                    Status.FINE,
                    "After the attrition weights, respondents resemble their arm: no covariate differs by more than 0.10 standard deviations.",
                    "");
        }
        models.stream()
                .mapToDouble(model -> model.chances().min())
                .filter(least -> least < RARE_RESPONSE)
                .min()
                .ifPresent(
                        least -> add(
                                "attrition-weights",
                                Status.CAUTION,
                                String.format(
                                        Locale.ROOT,
                                        "Some people have a fitted chance of responding as low as %.3f.",
                                        least),
                                "The few respondents like them carry large weights. Look for outlying covariates, or simplify --response-covariates."));
    }

    private void add(String check, Status status, String message, String advice) {
        findings.add(new Finding(check, status, message, advice));
    }
}
