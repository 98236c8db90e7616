package org.cacekit.estimators.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.trial.UnavailableException;
import org.cacekit.engine.encode.ModelColumns;
import org.cacekit.estimators.blocks.Regression;

/** Makes a trial's regressions, each distinct one once, under names that differ. */
final class LeastSquares {
    private static final Regressor TREATED = Regressor.asIs(TrialColumns.TREATED, "(treatment arm)");
    private static final Regressor CONTROL = Regressor.asIs(TrialColumns.CONTROL, "(control arm)");

    private final ModelColumns model;
    private final Map<List<Object>, Regression> made = new HashMap<>();
    private final Set<String> names = new HashSet<>();
    private boolean mayAbsorb = true;

    LeastSquares(ModelColumns model) {
        this.model = model;
    }

    /** Returns the block effects and the covariates, as columns. */
    List<Regressor> columns() {
        return withEffects(model.covariates());
    }

    private List<Regressor> withEffects(List<Regressor> covariates) {
        List<Regressor> columns = join(model.blockEffects(), covariates);
        if (columns.size() > ModelColumns.MOST) {
            throw new UnavailableException("it needs a column for each block, and a model may have " + ModelColumns.MOST
                    + "; write it with the trial's gaps, means and predictions, which absorb the blocks");
        }
        return columns;
    }

    /** Returns the gap of a regression on (T, 1 - T, X) or, what is the same, the first coefficient of one on (T, 1, X). */
    Estimand gap(String name, Quantity weight, Quantity y) {
        if (absorbs(weight, y)) {
            return absorbing(name, List.of(TREATED, Regressor.INTERCEPT), model.covariates(), weight, y)
                    .coefficient(0);
        }
        Regression fit = on(name, join(List.of(TREATED, CONTROL), columns()), weight, y);
        return fit.coefficient(0).minus(fit.coefficient(1));
    }

    /** Returns a column's coefficient beside (1, X). It comes last, so that it is undetermined if those explain it. */
    Estimand coefficient(String name, Regressor column, Quantity weight, Quantity y) {
        Regression fit = withBlocks(name, join(model.covariates(), List.of(column)), weight, y);
        return fit.coefficient(fit.regressors().size() - 1);
    }

    /** Returns a regression on an intercept, the block effects and some covariates. */
    Regression withBlocks(String name, List<Regressor> covariates, Quantity weight, Quantity y) {
        return absorbs(weight, y)
                ? absorbing(name, List.of(Regressor.INTERCEPT), covariates, weight, y)
                : withIntercept(name, withEffects(covariates), weight, y);
    }

    Regression withIntercept(String name, List<Regressor> x, Quantity weight, Quantity y) {
        return on(name, join(List.of(Regressor.INTERCEPT), x), weight, y);
    }

    /** Defines an estimand, and does so again with indicators if it has a block that cannot handle an absorbed effect. */
    Estimand define(Supplier<Estimand> definition) {
        Estimand estimand = definition.get();
        if (estimand.stack().stream().allMatch(LeastSquares::handlesItsEffects)) {
            return estimand;
        }
        mayAbsorb = false;
        try {
            return definition.get();
        } finally {
            mayAbsorb = true;
        }
    }

    String unique(String name) {
        String candidate = name;
        for (int copy = 2; !names.add(candidate); copy++) {
            candidate = name + " (" + copy + ")";
        }
        return candidate;
    }

    static <T> List<T> join(List<T> first, List<T> rest) {
        return Stream.concat(first.stream(), rest.stream()).toList();
    }

    private static boolean handlesItsEffects(Block block) {
        return !block.absorbed().isEmpty()
                || block.dependencies().stream()
                        .allMatch(input -> input.absorbed().isEmpty());
    }

    private boolean absorbs(Quantity weight, Quantity y) {
        return mayAbsorb && model.absorbs() && weight.times(y).effects().isEmpty();
    }

    private Regression absorbing(
            String name, List<Regressor> first, List<Regressor> covariates, Quantity weight, Quantity y) {
        List<Regressor> x = join(first, join(model.unabsorbedEffects(), covariates));
        return made.computeIfAbsent(
                List.of(TrialColumns.ABSORBED, x, weight, y),
                key -> Regression.absorbing(unique(name), x, weight, y, TrialColumns.ABSORBED));
    }

    private Regression on(String name, List<Regressor> x, Quantity weight, Quantity y) {
        return made.computeIfAbsent(
                List.of(x.stream().map(Regressor::column).toList(), weight, y),
                key -> Regression.leastSquares(unique(name), x, weight, y));
    }
}
