package org.cacekit.diagnostics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.LinearIndex;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.solver.Solution.Status;
import org.cacekit.api.spec.Term;
import org.cacekit.api.spec.Variable;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Influence;
import org.cacekit.api.variance.InfluenceMethod;
import org.cacekit.api.variance.Uncertainty.StandardError;
import org.cacekit.common.Names;
import org.cacekit.diagnostics.ReceiptModel.Level;
import org.cacekit.diagnostics.ReceiptModel.Refit;
import org.cacekit.diagnostics.ReceiptModel.WaldTest;
import org.cacekit.engine.Run;
import org.cacekit.engine.estimate.Wald;
import org.cacekit.engine.model.Chance;

/** One arm's receipt model within each level of a column. Levels share units, so all are solved as one stack. */
final class Refits {
    static final int MOST_LEVELS = 20;

    private static final String ADJUSTED = "adjusted-jackknife";

    private final Side side;
    private final String column;
    private final Run run;
    private final Chance pooled;
    private final List<Status> pooledStatuses;
    private final Map<Chance, String> labels = new LinkedHashMap<>();
    private final Fit fit;

    private Refits(Side side, Fit whole, String column, Run run) {
        this.side = side;
        this.column = column;
        this.run = run;
        pooled = side.model().orElseThrow();
        pooledStatuses = statuses(pooled, whole);
        for (Regressor level : side.study().encoded().description(levelsOf(column))) {
            labels.put(side.modelWithin(Quantity.column(level.column()), "level " + labels.size()), level.label());
        }
        fit = side.trial()
                .solve(labels.keySet().stream()
                        .flatMap(model -> model.blocks().stream())
                        .toList());
    }

    static Term levelsOf(String column) {
        return new Term(List.of(new Variable(column, true)));
    }

    /** Returns the refit, and reports what it leaves out. */
    static Optional<Refit> of(Side side, Fit whole, String column, Run run, Consumer<String> unavailable) {
        String method = "the " + side.study().specification().receiptModel() + " receipt model";
        if (side.model().orElseThrow().index().isEmpty()) {
            unavailable.accept(method + " has no coefficient for each covariate");
            return Optional.empty();
        }
        try {
            return Optional.of(new Refits(side, whole, column, run).result(unavailable));
        } catch (RuntimeException failure) {
            unavailable.accept(Run.reason(failure, method + " within a level"));
            return Optional.empty();
        }
    }

    private Refit result(Consumer<String> unavailable) {
        List<Chance> fitted = labels.keySet().stream()
                .filter(model ->
                        model.defect(fit).isEmpty() && statuses(model, fit).contains(Status.ESTIMATED))
                .toList();
        if (fitted.size() < labels.size()) {
            unavailable.accept("the refit leaves out "
                    + Names.list(labels.keySet().stream()
                            .filter(model -> !fitted.contains(model))
                            .map(labels::get)
                            .toList())
                    + ", where the arm has nobody, receipt is predicted perfectly, or the model has no solution");
        }
        var coefficients = Coefficients.of(fitted, fit, run.diagnosticMethod(fit.units()));
        List<Level> levels = IntStream.range(0, fitted.size())
                .mapToObj(g -> new Level(Objects.requireNonNull(labels.get(fitted.get(g))), coefficients.get(g)))
                .toList();
        List<Estimand> gaps = new ArrayList<>();
        for (int k : comparable(fitted)) {
            fitted.stream()
                    .skip(1)
                    .forEach(model -> gaps.add(coefficient(model, k).minus(coefficient(fitted.get(0), k))));
        }
        Optional<WaldTest> test = gaps.isEmpty() ? Optional.empty() : test(gaps);
        if (test.isEmpty()) {
            unavailable.accept(
                    gaps.isEmpty()
                            ? "no coefficient can be compared across the levels of " + Names.quote(column)
                            : "the arm has too few units to test " + gaps.size()
                                    + " differences; use fewer levels or covariates");
        }
        return new Refit(column, levels, test.orElse(null));
    }

    /**
     * Returns the coefficients that mean the same in all levels. Where a level cannot estimate a column, the intercept
     * and the other terms with that column's variables take up its part, so they are not compared.
     */
    private int[] comparable(List<Chance> fitted) {
        Set<String> lost = new HashSet<>();
        boolean complete = true;
        for (Chance model : fitted) {
            for (int k = 0; k < pooledStatuses.size(); k++) {
                if (pooledStatuses.get(k) != Status.DROPPED
                        && statuses(model, fit).get(k) != Status.ESTIMATED) {
                    complete = false;
                    lost.addAll(variables(k));
                }
            }
        }
        return IntStream.range(complete ? 0 : 1, pooledStatuses.size())
                .filter(k -> pooledStatuses.get(k) == Status.ESTIMATED && Collections.disjoint(lost, variables(k)))
                .toArray();
    }

    private static Estimand coefficient(Chance model, int position) {
        LinearIndex index = model.index().orElseThrow();
        return Estimand.parameter(index.block(), index.first() + position);
    }

    private static List<Status> statuses(Chance model, Fit fit) {
        LinearIndex index = model.index().orElseThrow();
        return fit.solution()
                .statuses(index.block())
                .subList(index.first(), index.first() + index.columns().size());
    }

    private List<String> variables(int position) {
        return position == 0
                ? List.of()
                : side.study().specification().allTerms().stream()
                        .filter(term -> term.toString()
                                .equals(pooled.regressors().get(position).term()))
                        .flatMap(term -> term.variables().stream())
                        .map(Variable::column)
                        .toList();
    }

    private Optional<WaldTest> test(List<Estimand> gaps) {
        // Only this arm's units inform its model.
        double df = (double) Math.min(side.arm().clusters(), fit.units()) - 1;
        if (gaps.size() > df) {
            return Optional.empty();
        }
        double[] values = gaps.stream()
                .mapToDouble(gap -> gap.value(fit.solution().parameters()))
                .toArray();
        InfluenceMethod method = run.diagnosticMethod(fit.units());
        if (method.id().equals(ADJUSTED)) {
            // No score reads the outcome, so the scale is 1. But where a few units carry the trial, they set the df.
            df = Math.min(
                    df,
                    method.assess(fit, gaps.subList(0, 1)).get(0) instanceof StandardError error
                            ? error.exactDf()
                            : df);
        }
        Influence influence = method.influence(fit, gaps);
        return Wald.test(values, influence.products(fit, gaps.size()), df, run.backend())
                .map(wald -> new WaldTest(
                        wald.statistic(), gaps.size(), wald.wholeDf(), wald.pValue(), wald.denominatorDf()));
    }
}
