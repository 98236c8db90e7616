package org.cacekit.spark.internal;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Specification;
import org.cacekit.diagnostics.Balance;
import org.cacekit.diagnostics.internal.BalanceTable;
import org.cacekit.estimators.internal.analysis.Analyst;
import org.cacekit.estimators.internal.engine.Registry;
import org.cacekit.estimators.internal.engine.Tools;
import org.cacekit.estimators.internal.fold.Pieces;
import org.cacekit.estimators.internal.source.Grouping;
import org.cacekit.estimators.internal.source.Rows;
import org.cacekit.estimators.internal.source.Source;
import org.cacekit.estimators.internal.trial.Studies;
import org.cacekit.estimators.internal.trial.Study;
import org.cacekit.estimators.internal.trial.UnusableSampleException;

/**
 * Estimates with their balance tables.
 *
 * @param tables one for each analysis, in their order; empty where nothing can be estimated
 */
public record Balanced(Results results, List<List<Balance>> tables) {
    /** Makes both from one shuffle. */
    static Balanced of(Source source, Specification spec, Registry registry, Tools tools) {
        Grouping byCluster = Grouping.byCluster(spec.cluster().orElse(null));
        try (Pieces<Rows> rows = source.rows(byCluster)) {
            Source shared = new SharedSource(source, byCluster, rows);
            return new Balanced(Analyst.run(shared, spec, registry, tools), tables(shared, spec, tools));
        }
    }

    private static List<List<Balance>> tables(Source source, Specification spec, Tools tools) {
        List<List<Balance>> tables = new ArrayList<>();
        try (Studies studies = Studies.open(source, spec)) {
            for (String outcome : spec.outcomes()) {
                for (Studies.Subgroup subgroup : studies.subgroups()) {
                    try (Study study = studies.prepare(outcome, subgroup)) {
                        tables.add(BalanceTable.of(study, tools));
                    } catch (UnusableSampleException toldByTheAnalysis) {
                        tables.add(List.of());
                    }
                }
            }
        }
        return tables;
    }
}
