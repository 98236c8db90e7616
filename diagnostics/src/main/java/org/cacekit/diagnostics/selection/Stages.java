package org.cacekit.diagnostics.selection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.DataException;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.spec.Variable;
import org.cacekit.api.trial.Regressor;
import org.cacekit.common.Names;
import org.cacekit.engine.PreparedData;
import org.cacekit.engine.Run;
import org.cacekit.engine.model.Study;
import org.cacekit.engine.sample.Subgroup;
import org.cacekit.engine.sample.UnusableSampleException;
import org.cacekit.engine.source.Source;

/** One outcome's selection: main effects, then their interactions, and then the three models. */
final class Stages {
    private final Source source;
    private final Specification spec;
    private final OptionalInt wantedFolds;
    private final Run run;

    /** For each model, the terms picked so far. */
    private final Map<Model, List<Term>> picks = new EnumMap<>(Model.class);

    Stages(Source source, Specification spec, OptionalInt wantedFolds, Run run) {
        this.source = source;
        this.spec = spec;
        this.wantedFolds = wantedFolds;
        this.run = run;
    }

    /** Makes the choice, or throws {@link UnusableSampleException}. */
    SelectedModels select() {
        int folds = stage("main effects", model -> model.terms(spec));
        if (Stream.of(Model.values()).anyMatch(model -> !interactions(model).isEmpty())) {
            try {
                stage("interactions", this::interactions);
            } catch (DataException tooMany) {
                throw new DataException(
                        "The interactions of the terms picked for "
                                + Names.quote(spec.outcomes().get(0)) + " cannot all be tried. " + tooMany.getMessage(),
                        tooMany);
            }
        }
        return new SelectedModels(
                Model.with(spec, this::chosen),
                folds,
                picks(Model.OUTCOME),
                picks(Model.TREATMENT_RECEIPT),
                picks(Model.CONTROL_RECEIPT));
    }

    /** Lets each lasso add some of the terms on offer to its picks, and returns the number of folds. */
    private int stage(String name, Function<Model, List<Term>> offered) {
        // Candidates that were passed over stay in the specification, so that both stages have the same people.
        Specification encoded =
                Model.with(spec.toBuilder().by(null).build(), model -> union(model.terms(spec), offered.apply(model)));
        String outcome = spec.outcomes().get(0);
        try (PreparedData prepared = run.prepare(source, encoded)) {
            Study study = prepared.study(outcome, Subgroup.EVERYONE);
            Folds folds = new Folds(
                    study.data().inMemory("--select"),
                    wantedFolds,
                    spec.settings().seed());
            LassoColumns data = new LassoColumns(study);
            for (Model model : Model.values()) {
                List<Term> added =
                        pick(study, data, folds, model, offered.apply(model), "lasso: " + model.label() + ", " + name);
                picks.put(model, union(picks(model), added));
            }
            return folds.count();
        }
    }

    /** Earlier picks are not penalized. One column picked brings in its whole term. */
    private List<Term> pick(Study study, LassoColumns data, Folds folds, Model model, List<Term> offered, String task) {
        List<Regressor> candidates = columnsOf(offered, model, study);
        if (candidates.isEmpty()) {
            return List.of();
        }
        List<String> columns = new ArrayList<>(data.ofDesign(model));
        columnsOf(picks(model), model, study).forEach(regressor -> columns.add(regressor.column()));
        int free = columns.size();
        candidates.forEach(regressor -> columns.add(regressor.column()));
        Problem problem = folds.problem(model, columns, free, (batch, name) -> data.values(model, batch, name));
        double[] coefficients = CrossValidation.of(problem, run, task).best().coefficients();
        Set<String> picked = IntStream.range(0, candidates.size())
                .filter(k -> coefficients[free + k] != 0)
                .mapToObj(k -> candidates.get(k).term())
                .collect(Collectors.toSet());
        return offered.stream().filter(term -> picked.contains(term.toString())).toList();
    }

    private static List<Regressor> columnsOf(List<Term> terms, Model model, Study study) {
        Set<String> names = terms.stream().map(Term::toString).collect(Collectors.toSet());
        return model.regressors(study).stream()
                .filter(regressor -> names.contains(regressor.term()))
                .toList();
    }

    private List<Term> interactions(Model model) {
        List<Variable> main =
                mainEffects(model).stream().map(term -> term.variables().get(0)).toList();
        List<Term> pairs = new ArrayList<>();
        for (int a = 0; a < main.size(); a++) {
            for (int b = a + 1; b < main.size(); b++) {
                if (!main.get(a).column().equals(main.get(b).column())) {
                    pairs.add(asWritten(new Term(List.of(main.get(a), main.get(b)))));
                }
            }
        }
        pairs.removeAll(picks(model));
        return pairs;
    }

    /** Returns the user's own spelling of a product, if they listed it. */
    private Term asWritten(Term product) {
        return spec.allCovariates().stream()
                .filter(term -> identity(term).equals(identity(product)))
                .findFirst()
                .orElse(product);
    }

    private List<Term> chosen(Model model) {
        if (model != Model.OUTCOME && !spec.hasReceipt()) {
            return List.of();
        }
        List<Term> terms = model == Model.OUTCOME
                ? union(picks(model), union(picks(Model.TREATMENT_RECEIPT), picks(Model.CONTROL_RECEIPT)))
                : union(picks(model), mainEffects(Model.OUTCOME));
        // Main effects come first, so that of two columns that are the same the product is the one dropped.
        List<Term> candidates = spec.allCovariates();
        return terms.stream()
                .sorted(Comparator.comparingInt((Term term) -> term.variables().size())
                        .thenComparingInt(
                                term -> candidates.contains(term) ? candidates.indexOf(term) : candidates.size()))
                .toList();
    }

    private List<Term> mainEffects(Model model) {
        return picks(model).stream()
                .filter(term -> term.variables().size() == 1)
                .toList();
    }

    private List<Term> picks(Model model) {
        return picks.getOrDefault(model, List.of());
    }

    private static List<Term> union(List<Term> first, List<Term> second) {
        Map<List<String>, Term> terms = new LinkedHashMap<>();
        Stream.concat(first.stream(), second.stream()).forEach(term -> terms.putIfAbsent(identity(term), term));
        return List.copyOf(terms.values());
    }

    /** a:b and b:a are one term. */
    private static List<String> identity(Term term) {
        return term.variables().stream().map(Variable::toString).sorted().toList();
    }
}
