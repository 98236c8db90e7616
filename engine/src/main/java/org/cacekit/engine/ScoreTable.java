package org.cacekit.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Warning;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;
import org.cacekit.engine.encode.EncodedSample;
import org.cacekit.engine.estimate.Estimation;
import org.cacekit.engine.impute.CompletedSets;
import org.cacekit.engine.model.ModelledTrial;
import org.jspecify.annotations.Nullable;

/** Collects each analysed person's fitted chances of receipt, and their weight under each estimator that is a weighted gap. */
public final class ScoreTable implements Examiner<Analysis> {
    private static final String ROW = "row";

    private final List<Analysis> analyses = new ArrayList<>();

    /** For each analysis, its columns by name. */
    private final List<Map<String, double[]>> scores = new ArrayList<>();

    /** The columns of the analysis at hand, by the people's places in the table. */
    private final Map<String, double[]> pending = new LinkedHashMap<>();

    private final Table table;

    /** Takes the table that is to be analysed. */
    public ScoreTable(Table table) {
        this.table = table;
    }

    @Override
    public void begin(CompletedSets sets) {
        if (sets.count() > 1) {
            throw new OptionException(
                    "--save-scores gives one fit's chances and weights, but under imputation each completed data set has its own. Save the sets with --save-imputations, and analyse one of them.");
        }
    }

    @Override
    public void examineOwnSample(Estimation estimation) {
        collect(estimation);
    }

    @Override
    public void examine(Estimation estimation, Analysis analysis) {
        collect(estimation);
        double[] rows = Objects.requireNonNull(pending.get(ROW));
        int[] present = Indices.where(rows.length, i -> !Double.isNaN(rows[i]));
        Arrays.setAll(rows, i -> table.origin().inputRow(i) + 1);
        Map<String, double[]> columns = new LinkedHashMap<>();
        // The chances come before the weights.
        pending.entrySet().stream()
                .sorted(Comparator.comparing(column -> column.getKey().startsWith("weight_")))
                .forEach(column -> columns.put(column.getKey(), Indices.pick(column.getValue(), present)));
        pending.clear();
        scores.add(columns);
        analyses.add(analysis);
    }

    @Override
    public void pass(Analysis analysis, String reason, List<Warning> general) {}

    @Override
    public List<Analysis> found() {
        return List.copyOf(analyses);
    }

    /** Returns a row for each person of each analysis so far. */
    public Table table(boolean severalOutcomes) {
        Table.Builder all = Table.builder().add(joined(ROW));
        if (severalOutcomes) {
            all.text("outcome", repeated(Analysis::outcome));
        }
        if (analyses.get(0).arm() != null) {
            all.text("arm", repeated(Analysis::arm));
        }
        if (analyses.get(0).subgroup() != null) {
            all.text("subgroup", repeated(Analysis::subgroup));
        }
        scores.stream()
                .flatMap(columns -> columns.keySet().stream().skip(1))
                .distinct()
                .forEach(name -> all.add(joined(name)));
        return all.build();
    }

    private void collect(Estimation estimation) {
        ModelledTrial trial = estimation.study().trial();
        Map<String, Quantity> quantities = new LinkedHashMap<>();
        quantities.put(ROW, Quantity.column(EncodedSample.ROW));
        boolean fitted = true;
        for (boolean arm : trial.specification().hasReceipt() ? List.of(true, false) : List.<Boolean>of()) {
            Quantity chance = trial.fittedReceipt(arm);
            quantities.put(arm ? "e1" : "e0", chance);
            fitted &= chance.indices().size() > 0 && estimation.fit().blocks().containsAll(Stacks.behind(chance));
        }
        estimation.weightings().forEach((id, own) -> quantities.put("weight_" + id, own.weight()));
        // The estimators that were asked for may not have needed both models.
        Fit fit = fitted
                ? estimation.fit()
                : trial.solve(quantities.values().stream()
                        .flatMap(quantity -> Stacks.behind(quantity).stream())
                        .toList());
        quantities.replaceAll((name, quantity) -> Stacks.behind(quantity).stream()
                        .allMatch(block -> fit.defect(block).isEmpty())
                ? quantity
                : Quantity.constant(Double.NaN));
        List<double[]> columns = quantities.keySet().stream()
                .map(name -> pending.computeIfAbsent(name, key -> Vectors.filled(table.rows(), Double.NaN)))
                .toList();
        for (double[][] batch : fit.fold(new OfRespondents(List.copyOf(quantities.values())))) {
            for (int k = 0; k < batch.length; k++) {
                for (int i = 0; i < batch[k].length; i++) {
                    columns.get(k)[(int) batch[0][i]] = batch[k][i];
                }
            }
        }
    }

    private int people(int analysis) {
        return Objects.requireNonNull(scores.get(analysis).get(ROW)).length;
    }

    private String[] repeated(Function<Analysis, @Nullable String> name) {
        return IntStream.range(0, analyses.size())
                .boxed()
                .flatMap(a -> Collections.nCopies(people(a), String.valueOf(name.apply(analyses.get(a)))).stream())
                .toArray(String[]::new);
    }

    /** An estimator that one analysis lacks is missing there. */
    private Column joined(String name) {
        return NumberColumn.wrap(
                name,
                IntStream.range(0, scores.size())
                        .boxed()
                        .flatMapToDouble(a ->
                                Arrays.stream(scores.get(a).getOrDefault(name, Vectors.filled(people(a), Double.NaN))))
                        .toArray());
    }

    /** Collects some quantities for those who respond, a batch at a time. */
    private record OfRespondents(List<Quantity> quantities) implements Fold<Evaluation, ArrayList<double[][]>> {
        @Override
        @SuppressWarnings("NonApiType") // A result must be serializable.
        public ArrayList<double[][]> empty() {
            return new ArrayList<>();
        }

        @Override
        public void add(ArrayList<double[][]> batches, Evaluation at) {
            double[] responds = at.batch().column(TrialColumns.RESPONDS);
            int[] people = Indices.where(responds.length, row -> responds[row] == 1);
            batches.add(quantities.stream()
                    .map(quantity -> Indices.pick(at.value(quantity), people))
                    .toArray(double[][]::new));
        }

        @Override
        public void merge(ArrayList<double[][]> batches, ArrayList<double[][]> later) {
            batches.addAll(later);
        }
    }
}
