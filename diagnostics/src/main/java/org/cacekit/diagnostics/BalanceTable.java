package org.cacekit.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cacekit.api.equations.Block;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.variance.Fit;
import org.cacekit.diagnostics.GroupMeans.Pair;
import org.cacekit.engine.Run;
import org.cacekit.engine.model.Study;

/**
 * Each arm's recipients against the other arm weighted to resemble them: table E.2 of Schochet (2022). It uses folds
 * only, so it runs wherever the study's data lie. An arm has no rows if nobody in it received the service, or if its
 * model separates receipt completely.
 */
final class BalanceTable {
    private BalanceTable() {}

    /** Returns the balance of terms that the study describes. */
    static List<Balance> of(Study study, List<Term> terms, Run run) {
        List<Side> sides = Side.both(study, study.trial());
        List<Block> blocks =
                sides.stream().flatMap(side -> side.blocks().stream()).toList();
        return of(sides, study.trial().solve(blocks), Covariate.of(study, terms), run);
    }

    /** Takes a fit that holds the receipt models. */
    static List<Balance> of(List<Side> both, Fit fit, List<Covariate> covariates, Run run) {
        List<Side> sides = both.stream()
                .filter(side -> side.arm().recipients() > 0 && side.isWeighedIn(fit))
                .toList();
        if (sides.isEmpty()) {
            return List.of();
        }
        List<Regressor> columns = covariates.stream().map(Covariate::column).toList();
        GroupMeans means = new GroupMeans(
                fit,
                both.get(0).trial().designWeight(),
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
                run);
        List<Balance> rows = new ArrayList<>();
        for (Side side : sides) {
            Pair after = after(side);
            for (Covariate covariate : covariates) {
                Regressor x = covariate.column();
                rows.add(new Balance(
                        side.condition(),
                        x.label(),
                        side.models(covariate),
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
