package org.cacekit.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.DataException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.common.Indices;
import org.cacekit.common.Names;
import org.cacekit.engine.estimate.Findings;
import org.cacekit.engine.estimate.Inference;
import org.cacekit.engine.estimate.Target;
import org.cacekit.engine.internal.fold.TableSource;
import org.cacekit.engine.internal.sample.NumberCheck;
import org.cacekit.engine.internal.stack.SolvedStack;
import org.cacekit.engine.internal.stack.Tools;
import org.cacekit.engine.source.Grouping;
import org.cacekit.engine.source.Levels;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;
import org.jspecify.annotations.Nullable;

/** Solves estimands on a table as it is, with no trial: every numeric column goes into the batches under its own name. */
final class PlainEquations {
    private PlainEquations() {}

    static List<Estimate> solve(
            Pieces<Batch> data, Map<String, Estimand> estimands, VarianceMethod variance, Tools tools) {
        List<Target> targets = new ArrayList<>();
        estimands.forEach((id, estimand) -> targets.add(new Target(id, id, estimand)));
        long units = data.inMemory("").stream().mapToLong(Batch::clusters).sum();
        Fit fit = SolvedStack.whole(Stacks.of(estimands.values()), data, units, tools);
        Findings findings = Inference.of(fit, variance, targets);
        if (!findings.unavailable().isEmpty()) {
            Unavailable first = findings.unavailable().get(0);
            throw new DataException(Names.quote(first.estimator()) + " is unavailable: " + first.reason() + ".");
        }
        return findings.estimates();
    }

    static Pieces<Batch> batches(Table table, @Nullable String cluster, Tools tools) {
        List<String> names = table.columns().stream()
                .filter(NumberColumn.class::isInstance)
                .map(Column::name)
                .toList();
        return new TableSource(table, tools.workers())
                .rows(Grouping.byCluster(cluster))
                .flatMap(rows -> List.of(batch(rows, names, cluster)));
    }

    private static Batch batch(Rows rows, List<String> names, @Nullable String cluster) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (String name : names) {
            requireComplete(rows, name);
            NumberCheck.check(rows, name, ColumnUse.NUMBER);
            columns.put(name, rows.numbers(name));
        }
        if (cluster == null) {
            return Batch.of(columns, Indices.range(0, rows.size() + 1));
        }
        requireComplete(rows, cluster);
        return Batch.of(columns, Indices.runs(rows.levels(cluster).codes()));
    }

    private static void requireComplete(Rows rows, String name) {
        if (rows.withValue(name).size() < rows.size()) {
            throw new DataException(rows.place(rows.levels(name).first(Levels.MISSING), name)
                    + ": the value is missing. Remove incomplete rows first.");
        }
    }
}
