package org.cacekit.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Origin;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;
import org.cacekit.engine.internal.encode.Encoder;

/** Each analysed person's fitted chances of receipt, and their weight under each estimator that is a weighted gap. */
final class Scores {
    private final List<String> outcomes = new ArrayList<>();
    private final List<String> arms = new ArrayList<>();
    private final List<String> subgroups = new ArrayList<>();

    /** For each analysis, its columns by name. */
    private final List<Map<String, double[]>> analyses = new ArrayList<>();

    private Scores() {}

    static Table of(Table table, List<Specification> parts, Run run) {
        Scores scores = new Scores();
        for (Specification part : parts) {
            try (Studies studies = run.open(run.source(table, part), part)) {
                for (String outcome : part.outcomes()) {
                    for (Studies.Subgroup subgroup : studies.subgroups()) {
                        try (Study study = studies.prepare(outcome, subgroup, List.of(), true, List.of())) {
                            scores.add(study, run.engine().estimators(part.estimators()), table.origin());
                        } catch (UnusableSampleException nobodyIsAnalysed) {
                            // The results give the reason.
                        }
                    }
                }
            }
        }
        return scores.table(
                parts.size() > 1 || parts.get(0).outcomes().size() > 1,
                parts.get(0).by().isPresent());
    }

    private void add(Study study, List<Estimator> estimators, Origin origin) {
        Vocabulary trial = study.trial();
        Map<String, Quantity> quantities = new LinkedHashMap<>();
        quantities.put("row", Quantity.column(Encoder.ROW));
        for (boolean arm : study.specification().hasReceipt() ? List.of(true, false) : List.<Boolean>of()) {
            quantities.put(arm ? "e1" : "e0", trial.fittedReceipt(arm));
        }
        new Estimation(study, trial, estimators)
                .weightings()
                .forEach((id, own) -> quantities.put("weight_" + id, own.weight()));
        Fit fit = trial.solve(quantities.values().stream()
                .flatMap(quantity -> Stacks.behind(quantity).stream())
                .toList());
        quantities.replaceAll((name, quantity) -> Stacks.behind(quantity).stream()
                        .allMatch(block -> fit.defect(block).isEmpty())
                ? quantity
                : Quantity.constant(Double.NaN));

        List<double[]> people = fit.fold(new PerPerson(List.copyOf(quantities.values())));
        people.forEach(person -> person[0] = origin.inputRow((int) person[0]) + 1);
        people.sort(Comparator.comparingDouble(person -> person[0]));
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (String name : quantities.keySet()) {
            int at = columns.size();
            columns.put(name, people.stream().mapToDouble(person -> person[at]).toArray());
        }
        analyses.add(columns);
        outcomes.addAll(Collections.nCopies(people.size(), study.outcome()));
        if (study.arm() != null) {
            arms.addAll(Collections.nCopies(people.size(), study.arm()));
        }
        subgroups.addAll(Collections.nCopies(people.size(), Objects.requireNonNullElse(study.subgroup(), "")));
    }

    private Table table(boolean severalOutcomes, boolean bySubgroup) {
        Table.Builder table = Table.builder().add(joined("row"));
        if (severalOutcomes) {
            table.text("outcome", outcomes.toArray(String[]::new));
        }
        if (!arms.isEmpty()) {
            table.text("arm", arms.toArray(String[]::new));
        }
        if (bySubgroup) {
            table.text("subgroup", subgroups.toArray(String[]::new));
        }
        analyses.stream()
                .flatMap(columns -> columns.keySet().stream().skip(1))
                .distinct()
                .forEach(name -> table.add(joined(name)));
        return table.build();
    }

    /** An estimator that one analysis lacks is missing there. */
    private Column joined(String name) {
        return NumberColumn.wrap(
                name,
                analyses.stream()
                        .flatMapToDouble(columns -> Arrays.stream(columns.getOrDefault(
                                name, Vectors.filled(Objects.requireNonNull(columns.get("row")).length, Double.NaN))))
                        .toArray());
    }

    /** Collects some quantities for each person who responds. */
    private record PerPerson(List<Quantity> quantities) implements Fold<Evaluation, ArrayList<double[]>> {
        @Override
        @SuppressWarnings("NonApiType") // A result must be serializable.
        public ArrayList<double[]> empty() {
            return new ArrayList<>();
        }

        @Override
        public void add(ArrayList<double[]> people, Evaluation at) {
            double[][] columns = quantities.stream().map(at::value).toArray(double[][]::new);
            double[] responds = at.batch().column(TrialColumns.RESPONDS);
            for (int i : Indices.where(responds.length, row -> responds[row] == 1)) {
                people.add(
                        Arrays.stream(columns).mapToDouble(column -> column[i]).toArray());
            }
        }

        @Override
        public void merge(ArrayList<double[]> people, ArrayList<double[]> later) {
            people.addAll(later);
        }
    }
}
