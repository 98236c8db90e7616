package org.cacekit.estimators;

import com.google.inject.multibindings.Multibinder;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Cluster;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.linalg.ejml.EjmlModule;

/** Plug-ins made on the spot. */
final class Parts {
    private Parts() {}

    static <C> Cacekit with(Class<C> kind, List<C> parts) {
        return Cacekit.create(
                new EjmlModule(),
                binder -> parts.forEach(part ->
                        Multibinder.newSetBinder(binder, kind).addBinding().toInstance(part)));
    }

    static Cacekit with(Estimator... estimators) {
        return with(Estimator.class, List.of(estimators));
    }

    static class Formula implements Estimator {
        private final String id;
        private final Function<Trial, Estimand> definition;

        Formula(String id, Function<Trial, Estimand> definition) {
            this.id = id;
            this.definition = definition;
        }

        @Override
        public String id() {
            return id;
        }

        @Override
        public String description() {
            return "a test";
        }

        @Override
        public Estimand define(Trial trial) {
            return definition.apply(trial);
        }
    }

    /** One equation that gives only its score: the sum of w f(value - theta). */
    record ScoreOnly(String name, Quantity weight, Quantity value, DoubleUnaryOperator f) implements Block {
        static Estimand mean(String name, Trial trial, Quantity weight, Quantity value) {
            return Estimand.parameter(new ScoreOnly(name, trial.designWeight().times(weight), value, x -> x), 0);
        }

        @Override
        public List<String> parameters() {
            return List.of("theta");
        }

        @Override
        public List<Block> dependencies() {
            return Stacks.behind(weight.times(value));
        }

        @Override
        public void addScore(Cluster cluster, Parameters theta, double[] score) {
            Evaluation at = cluster.at(theta);
            for (int i = 0; i < cluster.size(); i++) {
                score[0] += at.value(weight)[i] * f.applyAsDouble(at.value(value)[i] - theta.get(this, 0));
            }
        }
    }

    /** Another variance under a new name, with nothing but what the first release's interface had. */
    record Plain(String id, BiFunction<Fit, List<Estimand>, List<Uncertainty>> method) implements VarianceMethod {
        @Override
        public String description() {
            return "a test";
        }

        @Override
        public List<Uncertainty> assess(Fit fit, List<Estimand> estimands) {
            return method.apply(fit, estimands);
        }
    }

    static VarianceMethod builtIn(String id) {
        return Fixtures.CACEKIT.variances().stream()
                .filter(method -> method.id().equals(id))
                .findFirst()
                .orElseThrow();
    }
}
