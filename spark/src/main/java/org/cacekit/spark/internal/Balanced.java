package org.cacekit.spark.internal;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Specification;
import org.cacekit.diagnostics.Balance;
import org.cacekit.diagnostics.Diagnostics;
import org.cacekit.engine.Run;
import org.cacekit.engine.Studies;
import org.cacekit.engine.Study;
import org.cacekit.engine.UnusableSampleException;
import org.cacekit.engine.source.Grouping;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;
import org.cacekit.engine.source.Source;

/**
 * Estimates with their balance tables.
 *
 * @param tables one for each analysis, in their order; empty where nothing can be estimated
 */
public record Balanced(Results results, List<List<Balance>> tables) {
    /** Makes both from one shuffle. */
    static Balanced of(Source source, Specification spec, Run run) {
        Grouping byCluster = Grouping.byCluster(spec.cluster().orElse(null));
        try (Pieces<Rows> rows = source.rows(byCluster)) {
            Source shared = new SharedSource(source, byCluster, rows);
            return new Balanced(run.analyse(shared, spec, List.of(spec)), tables(shared, spec, run));
        }
    }

    private static List<List<Balance>> tables(Source source, Specification spec, Run run) {
        List<List<Balance>> tables = new ArrayList<>();
        try (Studies studies = run.open(source, spec)) {
            for (String outcome : spec.outcomes()) {
                for (Studies.Subgroup subgroup : studies.subgroups()) {
                    try (Study study = studies.prepare(outcome, subgroup)) {
                        tables.add(Diagnostics.balance(study, run));
                    } catch (UnusableSampleException toldByTheAnalysis) {
                        tables.add(List.of());
                    }
                }
            }
        }
        return tables;
    }
}
