package org.cacekit.engine.internal.impute;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.cacekit.api.CacekitException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.Table;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Indices;
import org.cacekit.common.Names;
import org.cacekit.common.Workers;
import org.cacekit.engine.internal.fold.TableSource;
import org.cacekit.engine.internal.sample.CheckedData;
import org.cacekit.engine.internal.sample.Coding;
import org.cacekit.engine.internal.sample.Selection;
import org.cacekit.engine.sample.Subgroup;
import org.cacekit.engine.source.Grouping;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;
import org.cacekit.engine.source.Source;

/** Completed copies of a table. Each is drawn when it is first asked for, and only its donors' rows are kept. */
public final class DrawnSets {
    private final Table table;
    private final List<String> filled;
    private final List<ImputationModel> arms;
    private final Workers workers;
    /** One for each set and arm, so that neither the threads nor the number of sets changes a set. */
    private final long[] seeds;
    /** By set: for each arm, each filled column's donor for each of its gaps. */
    private final Map<Integer, List<Map<String, int[]>>> donors = new HashMap<>();

    private DrawnSets(
            Table table, List<String> filled, List<ImputationModel> arms, Specification spec, Workers workers) {
        this.table = table;
        this.filled = filled;
        this.arms = arms;
        this.workers = workers;
        seeds = new SplittableRandom(spec.settings().seed())
                .longs((long) spec.imputations() * arms.size())
                .toArray();
    }

    /**
     * Returns the sets, or nothing if nobody who could be analysed lacks a covariate.
     *
     * @throws CacekitException if the data contradict the design, or are not in this process
     */
    public static Optional<DrawnSets> of(Source source, Specification spec, Workers workers) {
        Table table = source.table("--missing impute");
        CheckedData data;
        try (Pieces<Rows> rows = source.rows(Grouping.byCluster(spec.cluster().orElse(null)))) {
            data = CheckedData.of(source, rows, spec, Map.of());
        }
        // The ITT keeps the most people.
        List<Selection> widest = spec.outcomes().stream()
                .map(outcome -> data.withoutReceipt().selection(outcome, Subgroup.EVERYONE))
                .toList();
        List<Rows> analysed = widest.stream()
                .map(selection -> selection.analysed(Rows.all(table)))
                .toList();
        // Someone who lacks their subgroup is in none, even if that column is a covariate too.
        List<String> filled = data.selection(spec.outcomes().get(0), Subgroup.EVERYONE).covariateColumns().stream()
                .filter(name -> !spec.by().equals(Optional.of(name)))
                .filter(name ->
                        analysed.stream().anyMatch(rows -> rows.withValue(name).size() < rows.size()))
                .toList();
        if (filled.isEmpty()) {
            return Optional.empty();
        }
        Rows everyone = Rows.all(table);
        Rows known = spec.cluster().map(everyone::withValue).orElse(everyone);
        List<Predictor> variables = Predictor.all(known, data);
        List<ImputationModel> arms = new ArrayList<>();
        arms(data, known)
                .forEach((name, rows) ->
                        arms.add(new ImputationModel(name, ContentOrder.of(rows, spec), variables, filled, spec)));
        return Optional.of(new DrawnSets(table, filled, arms, spec, workers));
    }

    /** Returns a completed set, by its position from 0. */
    public synchronized Source get(int set) {
        List<Map<String, int[]>> drawn = donors.computeIfAbsent(set, this::draw);
        Map<Column, Column> completed = new HashMap<>();
        for (String name : filled) {
            int[] rows = Indices.range(0, table.rows());
            for (int arm = 0; arm < arms.size(); arm++) {
                arms.get(arm).substitute(name, drawn.get(arm), rows);
            }
            completed.put(table.column(name), table.column(name).pick(rows));
        }
        Table.Builder copy = Table.builder().origin(table.origin());
        table.columns().forEach(column -> copy.add(completed.getOrDefault(column, column)));
        table.warnings().forEach(copy::warn);
        return new TableSource(copy.build(), workers);
    }

    private List<Map<String, int[]>> draw(int set) {
        List<Map<String, int[]>> drawn = new ArrayList<>();
        workers.run(
                arms.size(), arm -> ChainedEquations.draw(arms.get(arm), seeds[set * arms.size() + arm]), drawn::add);
        return drawn;
    }

    /** Returns the people of each arm. Treated arms that the analysis pools are one. */
    private static Map<String, Rows> arms(CheckedData data, Rows rows) {
        Map<String, Rows> arms = new LinkedHashMap<>();
        arms.put("the control arm", coded(rows, data.treatment(), 0));
        data.arms().forEach((name, coding) -> arms.put("the arm " + Names.quote(name), coded(rows, coding, 1)));
        if (data.arms().isEmpty()) {
            arms.put("the treatment arm", coded(rows, data.treatment(), 1));
        }
        arms.values().removeIf(own -> own.size() == 0);
        return arms;
    }

    private static Rows coded(Rows rows, Coding coding, int value) {
        double[] codes = coding.decode(rows);
        return rows.where(i -> codes[i] == value);
    }
}
