package org.cacekit.diagnostics.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.Regressor;
import org.cacekit.diagnostics.Balance;
import org.cacekit.diagnostics.internal.GroupMeans.Pair;
import org.cacekit.estimators.blocks.Regression;
import org.cacekit.estimators.internal.engine.SolvedStack;
import org.cacekit.estimators.internal.engine.Tools;
import org.cacekit.estimators.internal.trial.Study;

/**
 * Each arm's recipients against the other arm weighted to resemble them: table E.2 of Schochet (2022). It uses folds
 * only, so it runs wherever the study's data lie. An arm has no rows if nobody in it received the service, or if its
 * model separates receipt completely.
 */
public final class BalanceTable {
    private BalanceTable() {}

    /** Returns the balance of all covariates of a study's three models, the treatment arm first. */
    public static List<Balance> of(Study study, Tools tools) {
        return of(study, study.specification().allCovariates(), tools);
    }

    /** Returns the balance of any terms whose columns the study's source has. */
    public static List<Balance> of(Study study, List<Term> terms, Tools tools) {
        try (Study described = study.describing(terms)) {
            List<Side> sides = Side.both(described, described.trial());
            List<Regression> logits =
                    sides.stream().flatMap(side -> side.logit().stream()).toList();
            return of(
                    sides,
                    new SolvedStack(logits, described.data(), described.design(), tools),
                    Covariate.of(described, terms),
                    tools);
        }
    }

    /** Takes a fit that holds the receipt models. */
    static List<Balance> of(List<Side> both, SolvedStack fit, List<Covariate> covariates, Tools tools) {
        List<Side> sides = both.stream()
                .filter(side -> side.arm().recipients() > 0
                        && side.logit().filter(fit.defects()::containsKey).isEmpty())
                .toList();
        List<Regressor> columns = covariates.stream().map(Covariate::column).toList();
        GroupMeans means = new GroupMeans(
                fit,
                sides.stream()
                        .flatMap(side -> Stream.of(
                                side.recipients(), side.opposite(), after(side).second()))
                        .toList(),
                columns);
        var differences = GroupMeans.differences(
                both.get(0).study(),
                both.get(0).trial(),
                sides.stream().map(BalanceTable::after).toList(),
                columns,
                tools);
        List<Balance> rows = new ArrayList<>();
        for (Side side : sides) {
            Pair after = after(side);
            for (Covariate covariate : covariates) {
                Regressor x = covariate.column();
                rows.add(new Balance(
                        side.condition(),
                        x.label(),
                        side.models(covariate.term()),
                        means.mean(side.recipients(), x),
                        means.mean(side.opposite(), x),
                        means.mean(after.second(), x),
                        means.standardized(new Pair(side.recipients(), side.opposite()), x),
                        means.standardized(after, x),
                        differences.apply(after, x).map(Estimate::pValue).orElse(null)));
            }
        }
        return rows;
    }

    private static Pair after(Side side) {
        return new Pair(side.recipients(), side.opposite().times(side.e()));
    }
}
