package org.cacekit.spark.plugin;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import java.util.Arrays;
import java.util.List;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Cluster;
import org.cacekit.api.equations.Curve;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.Trial;

/** A plug-in with a function and a block of its own, which executors can only get from its jar. */
public final class ExampleModule extends AbstractModule {
    @Override
    protected void configure() {
        Multibinder.newSetBinder(binder(), Estimator.class).addBinding().toInstance(new SquaredGap());
    }

    private static final class SquaredGap implements Estimator {
        @Override
        public String id() {
            return "example";
        }

        @Override
        public String description() {
            return "a gap with squared weights, plus the mean of the units' mean outcomes";
        }

        @Override
        public Estimand define(Trial trial) {
            Quantity squared = trial.e1().map(new Square());
            return trial.gap(id(), squared).plus(Estimand.parameter(new MeanOfMeans(trial.outcome()), 0));
        }
    }

    private record Square() implements Curve {
        @Override
        public double value(double x) {
            return x * x;
        }

        @Override
        public double slope(double x, double value) {
            return 2 * x;
        }
    }

    private record MeanOfMeans(Quantity outcome) implements Block {
        @Override
        public String name() {
            return "mean of means";
        }

        @Override
        public List<String> parameters() {
            return List.of("mean");
        }

        @Override
        public void addScore(Cluster cluster, Parameters theta, double[] score) {
            score[0] +=
                    Arrays.stream(cluster.at(theta).value(outcome)).average().orElseThrow() - theta.get(this, 0);
        }
    }
}
