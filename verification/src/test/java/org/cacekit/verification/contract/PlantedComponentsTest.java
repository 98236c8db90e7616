package org.cacekit.verification.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cacekit.verification.contract.PlantedFaultsTest.fails;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.cacekit.api.Component;
import org.cacekit.api.ComputationException;
import org.cacekit.api.OptionException;
import org.cacekit.api.Setting;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.solver.Equations;
import org.cacekit.api.solver.Solution;
import org.cacekit.api.solver.Solver;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.ReceiptArm;
import org.cacekit.api.trial.ReceiptMethod;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Influence;
import org.cacekit.api.variance.InfluenceMethod;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.engine.internal.solve.Newton;
import org.cacekit.engine.internal.variance.Sandwich;
import org.cacekit.estimators.blocks.Regression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each fault planted in a receipt model, a variance or a solver fails the check that it is named after. */
class PlantedComponentsTest {
    private interface Planted extends Component {
        @Override
        default String id() {
            return "planted";
        }

        @Override
        default String description() {
            return "has a planted fault";
        }
    }

    @ParameterizedTest
    @CsvSource({
        "weights, designWeight",
        "own-arm, other arm reversed",
        "no-covariates, receipt rate",
        "chances, correlation",
        "blind-to-outcome, another outcome"
    })
    void aReceiptModelsFaultIsFound(String check, String words) {
        fails(receipt(check), check, words);
    }

    @ParameterizedTest
    @CsvSource({
        "size, over the sandwich",
        "degrees-of-freedom, in 48 clusters",
        "outcome-units, shifted and scaled",
        "each-estimand, among others",
        "repeatable, second run",
        "absorbed-effects, df with block effects absorbed",
        "influence, sum of squares",
        "on-spark, refits() must be true"
    })
    void aVariancesFaultIsFound(String check, String words) {
        fails(variance(check), check, words);
    }

    @ParameterizedTest
    @CsvSource({
        "logit, the root of log odds",
        "dependent-column, repeats another",
        "separation, all of a group",
        "no-root, rootless",
        "iteration-limit, must throw"
    })
    void aSolversFaultIsFound(String check, String words) {
        fails(solver(check), check, words);
    }

    @Test
    void whatTheFaultsArePlantedInIsSound() {
        receipt("").verify();
        variance("").verify();
        solver("").verify();
    }

    @Test
    void anEstimatorGetsItsColumnsAndSettings() {
        Contract contract =
                Contract.forEstimator(AlteredBackend.toolkitWith(Estimator.class, new Reweighted()), "planted");
        contract.verify();
        contract.set("planted.by", "factor(site)").verify();
        fails(contract.set("planted.by", "weight"), "weights", "a column of another name");
        assertThat(contract.without("labels").set("planted.by", "z").checks()).doesNotContain("labels");
        assertThatThrownBy(() -> contract.set("planted.bye", "z"))
                .isInstanceOf(OptionException.class)
                .hasMessageContaining("planted.by'");
    }

    private static Contract receipt(String fault) {
        return Contract.forReceiptModel(
                AlteredBackend.toolkitWith(ReceiptMethod.class, new FaultyLogit(fault)), "planted");
    }

    private static Contract variance(String fault) {
        return Contract.forVariance(
                AlteredBackend.toolkitWith(VarianceMethod.class, new FaultySandwich(fault)), "planted");
    }

    private static Contract solver(String fault) {
        return Contract.forSolver(AlteredBackend.toolkitWith(Solver.class, new FaultyNewton(fault)), "planted");
    }

    private record Reweighted() implements Estimator, Planted {
        private static final Setting<String> BY = Setting.text("by", "need", "the term that weights people");

        @Override
        public List<Setting<?>> settings() {
            return List.of(BY);
        }

        @Override
        public List<Term> terms(Settings settings) {
            return Term.parse(settings.get(this, BY));
        }

        @Override
        public Estimand define(Trial trial) {
            Term by = terms(trial.specification().settings()).get(0);
            return trial.gap(id(), Quantity.ONE.plus(trial.regressors(by).get(0).value()));
        }
    }

    private record FaultyLogit(String fault) implements ReceiptMethod, Planted {
        @Override
        public Quantity probability(Trial trial, ReceiptArm arm) {
            Quantity d = trial.designWeight();
            Quantity weight = switch (fault) {
                case "weights" -> arm.own();
                case "own-arm", "no-covariates" -> d;
                case "blind-to-outcome" ->
                    d.times(arm.own()).times(trial.outcome().abs());
                default -> d.times(arm.own());
            };
            List<Regressor> x = fault.equals("chances")
                    ? List.of(arm.regressors().get(0), arm.regressors().get(2))
                    : arm.regressors();
            return Regression.logit(arm.name(), x, weight, trial.receipt()).fitted();
        }
    }

    private record FaultySandwich(String fault) implements InfluenceMethod, Planted {
        private static final AtomicInteger CALLS = new AtomicInteger();

        @Override
        public List<Uncertainty> assess(Fit fit, List<Estimand> estimands) {
            List<Uncertainty> sound = new ArrayList<>(Sandwich.ESTIMATED_WEIGHTS.assess(fit, estimands));
            if (fault.equals("each-estimand")) {
                Collections.reverse(sound);
            }
            if (fault.equals("on-spark")) {
                fit.without(0);
            }
            List<Uncertainty> found = new ArrayList<>();
            for (Estimand estimand : estimands) {
                Uncertainty.StandardError error = (Uncertainty.StandardError) sound.get(found.size());
                double se = switch (fault) {
                    case "size" -> error.stdError() / 2;
                    case "outcome-units", "influence" -> error.stdError() + 0.001;
                    case "repeatable" -> error.stdError() * (1 + 1e-9 * CALLS.incrementAndGet());
                    default -> error.stdError();
                };
                double df = switch (fault) {
                    case "degrees-of-freedom" -> 480;
                    case "absorbed-effects" ->
                        (double) fit.units() - fit.solution().size(estimand.stack());
                    default -> error.exactDf();
                };
                found.add(Uncertainty.StandardError.of(se, df, List.of()));
            }
            return found;
        }

        @Override
        public Influence influence(Fit fit, List<Estimand> estimands) {
            return Sandwich.ESTIMATED_WEIGHTS.influence(fit, estimands);
        }

        @Override
        public boolean allowsAbsorbedEffects() {
            return true;
        }
    }

    private record FaultyNewton(String fault) implements Solver, Planted {
        @Override
        public Solution solve(Equations equations) {
            Map<Block, List<Solution.Status>> estimated = new HashMap<>();
            equations
                    .blocks()
                    .forEach(block -> estimated.put(
                            block, Collections.nCopies(block.parameters().size(), Solution.Status.ESTIMATED)));
            Parameters root = Parameters.startOf(equations.blocks());
            try {
                Solution sound = new Newton().solve(equations);
                if (fault.isEmpty()) {
                    return sound;
                }
                root = sound.parameters();
            } catch (ComputationException failure) {
                if (fault.isEmpty()) {
                    throw failure;
                }
            }
            // It hides failures, calls everything estimated, and stops six digits short.
            for (Block block : equations.blocks()) {
                root = root.with(
                        block,
                        Arrays.stream(root.of(block))
                                .map(value -> value * (1 + 1e-6))
                                .toArray());
            }
            return new Solution(root, estimated);
        }
    }
}
