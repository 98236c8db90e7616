package org.cacekit.diagnostics.internal;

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
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.solver.Solution.Status;
import org.cacekit.api.spec.Term;
import org.cacekit.api.spec.Variable;
import org.cacekit.api.support.Names;
import org.cacekit.api.support.Vectors;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.variance.Fit;
import org.cacekit.diagnostics.ReceiptModel.Level;
import org.cacekit.diagnostics.ReceiptModel.Refit;
import org.cacekit.diagnostics.ReceiptModel.WaldTest;
import org.cacekit.estimators.blocks.Regression;
import org.cacekit.estimators.internal.engine.SolvedStack;
import org.cacekit.estimators.internal.engine.Tools;
import org.cacekit.estimators.internal.engine.Wald;
import org.cacekit.estimators.internal.variance.Influence;

/** One arm's logit within each level of a column. Levels share units, so all are solved as one stack. */
final class Refits {
    static final int MOST_LEVELS = 20;

    private final Side side;
    private final String column;
    private final Tools tools;
    private final Regression pooled;
    private final List<Status> pooledStatuses;
    private final Map<Regression, String> labels = new LinkedHashMap<>();
    private final SolvedStack fit;

    Refits(Side side, Fit whole, String column, Tools tools) {
        this.side = side;
        this.column = column;
        this.tools = tools;
        pooled = side.logit().orElseThrow();
        pooledStatuses = whole.solution().statuses(pooled);
        for (Regressor level : side.study().description(levelsOf(column))) {
            Quantity weight = pooled.weight().times(Quantity.column(level.column()));
            labels.put(
                    Regression.logit(
                            "level " + labels.size(),
                            pooled.regressors(),
                            weight,
                            side.trial().receipt()),
                    level.label());
        }
        fit = new SolvedStack(labels.keySet(), side.study().data(), side.study().design(), tools);
    }

    static Term levelsOf(String column) {
        return new Term(List.of(new Variable(column, true)));
    }

    /** Returns the refit, and reports what it leaves out. */
    Refit result(Consumer<String> unavailable) {
        List<Regression> fitted = labels.keySet().stream()
                .filter(logit -> !fit.defects().containsKey(logit)
                        && fit.solution().statuses(logit).contains(Status.ESTIMATED))
                .toList();
        if (fitted.size() < labels.size()) {
            unavailable.accept("the refit leaves out "
                    + Names.list(labels.keySet().stream()
                            .filter(logit -> !fitted.contains(logit))
                            .map(labels::get)
                            .toList())
                    + ", where the arm has nobody or receipt is predicted perfectly");
        }
        var coefficients = Coefficients.of(fitted, fit, tools.variance());
        List<Level> levels = IntStream.range(0, fitted.size())
                .mapToObj(g -> new Level(Objects.requireNonNull(labels.get(fitted.get(g))), coefficients.get(g)))
                .toList();
        List<Estimand> gaps = new ArrayList<>();
        for (int k : comparable(fitted)) {
            fitted.stream()
                    .skip(1)
                    .forEach(logit ->
                            gaps.add(logit.coefficient(k).minus(fitted.get(0).coefficient(k))));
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
    private int[] comparable(List<Regression> fitted) {
        Set<String> lost = new HashSet<>();
        boolean complete = true;
        for (Regression logit : fitted) {
            for (int k = 0; k < pooledStatuses.size(); k++) {
                if (pooledStatuses.get(k) != Status.DROPPED
                        && fit.solution().statuses(logit).get(k) != Status.ESTIMATED) {
                    complete = false;
                    lost.addAll(variables(k));
                }
            }
        }
        return IntStream.range(complete ? 0 : 1, pooledStatuses.size())
                .filter(k -> pooledStatuses.get(k) == Status.ESTIMATED && Collections.disjoint(lost, variables(k)))
                .toArray();
    }

    private List<String> variables(int position) {
        return position == 0
                ? List.of()
                : Term.parse(pooled.regressors().get(position).term()).get(0).variables().stream()
                        .map(Variable::column)
                        .toList();
    }

    private Optional<WaldTest> test(List<Estimand> gaps) {
        // Only this arm's units inform its logit.
        long df = Math.min(side.arm().clusters(), fit.units()) - 1;
        if (gaps.size() > df) {
            return Optional.empty();
        }
        double[] values = gaps.stream()
                .mapToDouble(gap -> gap.value(fit.solution().parameters()))
                .toArray();
        Influence influence = Variances.of(side.study(), tools).influence(fit, gaps);
        return Wald.test(values, fit.fold(new Covariance(influence, gaps.size())), df, tools.backend())
                .map(wald -> new WaldTest(wald.statistic(), gaps.size(), wald.denominatorDf(), wald.pValue()));
    }

    /** The cross-products of the units' influence values. */
    private record Covariance(Influence influence, int size) implements Fold<Evaluation, double[][]> {
        @Override
        public double[][] empty() {
            return new double[size][size];
        }

        @Override
        public void add(double[][] sums, Evaluation at) {
            double[][] values = influence.values(at, new double[size]);
            int units = at.batch().clusters();
            at.backend().addCrossProduct(values, values, Vectors.filled(units, 1), 0, units, sums);
        }

        @Override
        public void merge(double[][] sums, double[][] later) {
            Vectors.add(sums, 1, later);
        }
    }
}
