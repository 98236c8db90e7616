package org.cacekit.engine.internal.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cacekit.api.result.Missingness;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Match;
import org.cacekit.api.spec.Missing;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Variable;
import org.cacekit.common.Names;

/** What a user should know about who was analysed. */
public final class SampleWarnings {
    /** A gap between the arms' rates of missing values is worth a warning from this size, if it is beyond chance too. */
    private static final double NOTABLE_GAP = 0.05;

    private SampleWarnings() {}

    /** Returns the warnings that hold for all samples of a specification. */
    public static List<Warning> of(Specification spec, boolean leavesOutArms) {
        List<Warning> warnings = new ArrayList<>();
        for (Match match : spec.matches()) {
            warnings.add(new Warning(
                    "pattern-matched",
                    "The pattern " + Names.quote(match.pattern()) + " stands for "
                            + match.columns().stream().map(Names::quote).collect(Collectors.joining(", "))
                            + (match.passedOver().isEmpty()
                                    ? ""
                                    : ", and passes over " + Names.list(match.passedOver()))
                            + ". All must have been measured before assignment."));
        }
        if (leavesOutArms
                && (spec.assignmentProbability().isPresent()
                        || spec.assignmentProbabilityColumn().isPresent())) {
            warnings.add(new Warning(
                    "probability-among-arms",
                    "--assignment-probability is taken for the chance of treatment among the arms that are compared."
                            + " With chances p and q of treatment and control, that is p / (p + q)."));
        }
        return warnings;
    }

    public static List<Warning> of(Sample sample, Selection selection, Blocking blocking, Census census) {
        List<Warning> warnings = new ArrayList<>();
        if (!blocking.oneArmed().isEmpty()) {
            warnings.add(new Warning(
                    "one-arm-blocks",
                    "Blocks that hold one arm only were dropped, with " + Names.people(blocking.oneArmedPeople()) + ": "
                            + Names.list(blocking.oneArmed()) + "."));
        }
        if (!blocking.withSilentArm().isEmpty()) {
            warnings.add(
                    new Warning(
                            "silent-arm-blocks",
                            "In some blocks nobody in one arm responds: " + Names.list(blocking.withSilentArm())
                                    + ". People in other blocks stand in for them; compare --attrition drop, which leaves those blocks out."));
        }
        selection
                .spec()
                .assignmentProbability()
                .ifPresent(chance -> implausible(chance, sample).ifPresent(warnings::add));
        List<String> filled = new ArrayList<>();
        for (Missingness gaps : sample.missing()) {
            boolean covariate = selection.covariateColumns().contains(gaps.column());
            if (covariate && selection.spec().missing() == Missing.INDICATOR) {
                filled.add(gaps.column());
            }
            if (selection.spec().furtherOutcomes().contains(gaps.column())
                    && !gaps.column().equals(selection.outcome())
                    && !selection.spec().event().equals(Optional.of(gaps.column()))) {
                warnings.add(
                        new Warning(
                                "further-outcome",
                                "An estimator reads " + Names.quote(gaps.column()) + " as part of the outcome, so "
                                        + Names.people(gaps.treatmentMissing() + gaps.controlMissing())
                                        + " without it count as lacking the outcome in every estimate. To keep them, leave that estimator out with --estimators."));
            }
            if (differs(gaps)) {
                warnings.add(
                        new Warning(
                                covariate ? "missing-by-arm" : "differential-attrition",
                                String.format(
                                        Locale.ROOT,
                                        "%s is missing for %.1f%% of the treatment arm and %.1f%% of the control arm. %s",
                                        Names.quote(gaps.column()),
                                        100.0 * gaps.treatmentMissing() / gaps.treatmentPeople(),
                                        100.0 * gaps.controlMissing() / gaps.controlPeople(),
                                        covariate
                                                ? "If the treatment caused that, adjusting for it biases the estimates; compare a run without it."
                                                : selection.keepsNonRespondents()
                                                        ? "The attrition weights mend that only as far as the response covariates explain it."
                                                        : "The arms that remain may no longer be comparable; --attrition weights adjusts for what the covariates explain.")));
            }
        }
        if (!filled.isEmpty()) {
            warnings.add(new Warning(
                    "missing-covariates",
                    "People with gaps in " + Names.list(filled)
                            + " were kept: a number is filled with its mean and gains an indicator, and a category gains a level."
                            + " --missing impute draws their values, and --missing drop leaves them out."));
        }
        for (String column : census.labelledNumbers()) {
            warnings.add(new Warning(
                    "labelled-number",
                    Names.quote(column)
                            + " has value labels but is used as a number. If its values are categories, write "
                            + Names.printable(new Variable(column, true).toString()) + "."));
        }
        return warnings;
    }

    private static Optional<Warning> implausible(double chance, Sample sample) {
        long treated = sample.treatment().clusters();
        long all = treated + sample.control().clusters();
        return Math.abs(treated - chance * all) > 1 + 4 * Math.sqrt(all * chance * (1 - chance))
                ? Optional.of(new Warning(
                        "implausible-probability",
                        String.format(
                                Locale.ROOT,
                                "--assignment-probability is %s, but %,d of the %,d units analysed are treated. Check that it is the chance of treatment.",
                                Names.number(chance),
                                treated,
                                all)))
                : Optional.empty();
    }

    private static boolean differs(Missingness gaps) {
        double treated = (double) gaps.treatmentPeople();
        double controls = (double) gaps.controlPeople();
        double pooled = (gaps.treatmentMissing() + gaps.controlMissing()) / (treated + controls);
        double gap = Math.abs(gaps.treatmentMissing() / treated - gaps.controlMissing() / controls);
        return gap >= NOTABLE_GAP && gap >= 2 * Math.sqrt(pooled * (1 - pooled) * (1 / treated + 1 / controls));
    }
}
