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
import org.cacekit.engine.Study;
import org.cacekit.estimators.blocks.Regression;

/** Makes a trial's regressions, each distinct one once, under names that differ. */
final class LeastSquares {
    private static final Regressor TREATED = Regressor.asIs(TrialColumns.TREATED, "(treatment arm)");
    private static final Regressor CONTROL = Regressor.asIs(TrialColumns.CONTROL, "(control arm)");

    private final Study study;
    private final Map<List<Object>, Regression> made = new HashMap<>();
    private final Set<String> names = new HashSet<>();
    private boolean mayAbsorb = true;

    LeastSquares(Study study) {
        this.study = study;
    }

    /** Returns the block effects and the covariates, as columns. */
    List<Regressor> columns() {
        List<Regressor> columns = join(study.blockEffects(true), study.covariates());
        if (columns.size() > Study.MOST_COLUMNS) {
            throw new UnavailableException(
                    "it needs a column for each block, and a model may have " + Study.MOST_COLUMNS
                            + "; write it with the trial's gaps, means and predictions, which absorb the blocks");
        }
        return columns;
    }

    /** Returns the gap of a regression on (T, 1 - T, X) or, what is the same, the first coefficient of one on (T, 1, X). */
    Estimand gap(String name, Quantity weight, Quantity y) {
        if (absorbs(weight, y)) {
            return absorbing(name, List.of(TREATED, Regressor.INTERCEPT), weight, y)
                    .coefficient(0);
        }
        Regression fit = on(name, join(List.of(TREATED, CONTROL), columns()), weight, y);
        return fit.coefficient(0).minus(fit.coefficient(1));
    }

    /** Returns a regression on (1, X). */
    Regression withBlocks(String name, Quantity weight, Quantity y) {
        return absorbs(weight, y)
                ? absorbing(name, List.of(Regressor.INTERCEPT), weight, y)
                : withIntercept(name, columns(), weight, y);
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

    static List<Regressor> join(List<Regressor> first, List<Regressor> rest) {
        return Stream.concat(first.stream(), rest.stream()).toList();
    }

    private static boolean handlesItsEffects(Block block) {
        return !block.absorbed().isEmpty()
                || block.dependencies().stream()
                        .allMatch(input -> input.absorbed().isEmpty());
    }

    private boolean absorbs(Quantity weight, Quantity y) {
        return mayAbsorb && study.absorbs() && weight.times(y).effects().isEmpty();
    }

    private Regression absorbing(String name, List<Regressor> first, Quantity weight, Quantity y) {
        List<Regressor> x = join(first, join(study.blockEffects(false), study.covariates()));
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
