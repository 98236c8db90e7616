package org.cacekit.diagnostics;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.variance.Fit;
import org.cacekit.diagnostics.Comparison.Groups;
import org.cacekit.diagnostics.GroupMeans.Pair;
import org.cacekit.engine.Run;
import org.cacekit.engine.model.Study;

/** Who receives the service, and how the arms compare: table E.1 of Schochet (2022). */
final class Comparisons {
    private Comparisons() {}

    static List<Comparison> of(Side treatment, Side control, Fit fit, List<Covariate> covariates, Run run) {
        Map<Groups, Pair> pairs = new EnumMap<>(Groups.class);
        pairs.put(Groups.ARMS, new Pair(treatment.own(), control.own()));
        if (treatment.receiptVaries()) {
            pairs.put(Groups.TREATMENT_RECEIPT, new Pair(treatment.recipients(), treatment.nonRecipients()));
        }
        if (control.receiptVaries()) {
            pairs.put(Groups.CONTROL_RECEIPT, new Pair(control.recipients(), control.nonRecipients()));
        }
        if (treatment.arm().recipients() > 0 && control.arm().recipients() > 0) {
            pairs.put(Groups.RECIPIENTS, new Pair(treatment.recipients(), control.recipients()));
        }
        Study study = treatment.study();
        Regressor receipt =
                Regressor.asIs(TrialColumns.RECEIPT, study.specification().receipt());
        List<Regressor> columns = Stream.concat(
                        Stream.of(receipt), covariates.stream().map(Covariate::column))
                .toList();
        GroupMeans means = new GroupMeans(
                fit,
                treatment.trial().designWeight(),
                pairs.values().stream()
                        .flatMap(pair -> Stream.of(pair.first(), pair.second()))
                        .distinct()
                        .toList(),
                columns);
        var differences = GroupMeans.differences(study, treatment.trial(), List.copyOf(pairs.values()), columns, run);
        List<Comparison> rows = new ArrayList<>();
        pairs.forEach((groups, pair) -> {
            for (Regressor x : columns.subList(
                    groups == Groups.ARMS && study.specification().hasReceipt() ? 0 : 1, columns.size())) {
                rows.add(Optional.of(x)
                        .filter(any -> groups == Groups.ARMS)
                        .flatMap(own -> amongThoseWithIt(groups, own, covariates, study, treatment.trial(), fit, run))
                        .orElseGet(() -> row(
                                groups,
                                x,
                                means.mean(pair.first(), x),
                                means.mean(pair.second(), x),
                                differences.apply(pair, x))));
            }
        });
        rows.addAll(GivenOthers.of(study, treatment.trial(), fit, covariates, means, run));
        return rows;
    }

    /** Compares the arms of a study that holds everyone who was randomized. */
    static List<Comparison> ofRandomized(Study study, List<Covariate> covariates, Run run) {
        Trial trial = study.trial();
        Pair arms = new Pair(trial.treated(), trial.control());
        List<Regressor> columns = covariates.stream().map(Covariate::column).toList();
        Fit fit = trial.solve(List.of());
        GroupMeans means = new GroupMeans(fit, trial.designWeight(), List.of(arms.first(), arms.second()), columns);
        var differences = GroupMeans.differences(study, trial, List.of(arms), columns, run);
        return columns.stream()
                .map(x -> amongThoseWithIt(Groups.RANDOMIZED, x, covariates, study, trial, fit, run)
                        .orElseGet(() -> row(
                                Groups.RANDOMIZED,
                                x,
                                means.mean(arms.first(), x),
                                means.mean(arms.second(), x),
                                differences.apply(arms, x))))
                .toList();
    }

    /** Compares the arms in a number that has gaps, among those who have it. Filled with its mean, it would hide imbalance. */
    private static Optional<Comparison> amongThoseWithIt(
            Groups groups, Regressor x, List<Covariate> covariates, Study study, Trial trial, Fit fit, Run run) {
        return Covariate.gapsOf(x, covariates, study).map(gaps -> {
            Quantity has = Quantity.column(gaps.column()).complement();
            Pair arms = new Pair(trial.treated().times(has), trial.control().times(has));
            GroupMeans means =
                    new GroupMeans(fit, trial.designWeight(), List.of(arms.first(), arms.second()), List.of(x));
            return row(
                    groups,
                    x,
                    means.mean(arms.first(), x),
                    means.mean(arms.second(), x),
                    GroupMeans.differences(study, trial, List.of(arms), List.of(x), run)
                            .apply(arms, x));
        });
    }

    static Comparison row(Groups groups, Regressor x, double first, double second, Optional<Estimate> difference) {
        return new Comparison(
                groups,
                x.label(),
                first,
                second,
                difference.map(Estimate::stdError).orElse(null),
                difference.map(Estimate::pValue).orElse(null));
    }
}
