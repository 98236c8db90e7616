package org.cacekit.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.spark.Trials.TRIAL;
import static org.cacekit.spark.Trials.dataset;
import static org.cacekit.spark.Trials.model;

import com.google.inject.multibindings.Multibinder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Cluster;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlModule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A plug-in's own passes, columns and failures are on Spark what they are in one process. */
class PluginsTest {
    private static final Specification SPEC =
            model().estimators(List.of("itt", "own")).build();

    @Test
    void foldsAndAddedColumnsAgree() {
        Cacekit cacekit = with(trial -> {
            String fold = trial.folds(3).column();
            double[] sums = trial.fold(new SumsByFold(fold));
            String ofFold = trial.addColumns(List.of("sum of the fold"), batch -> new double[][] {
                        Arrays.stream(batch.column(fold))
                                .map(k -> sums[(int) k])
                                .toArray()
                    })
                    .get(0)
                    .column();
            return trial.gap("own", Quantity.ONE, Quantity.column(ofFold).times(trial.outcome()));
        });
        Results local = cacekit.estimate(TRIAL, SPEC);
        assertThat(local.analysis().find("own")).isPresent();
        Trials.assertAgree(SparkCacekit.of(cacekit).estimate(dataset(TRIAL, 5), SPEC), local);
    }

    @ParameterizedTest
    @EnumSource
    void aFailingBlockLeavesTheOthersStanding(Fault fault) {
        assertOnlyItFails(with(trial -> Estimand.parameter(new Failing(fault), 0)), fault);
    }

    @Test
    void soDoesAFailingColumn() {
        assertOnlyItFails(
                with(trial -> {
                    String column = trial.addColumns(List.of("never made"), batch -> Fault.NO_CLASS.raise())
                            .get(0)
                            .column();
                    return trial.mean("own", Quantity.ONE, Quantity.column(column));
                }),
                Fault.NO_CLASS);
    }

    private static void assertOnlyItFails(Cacekit cacekit, Fault fault) {
        Analysis analysis =
                SparkCacekit.of(cacekit).estimate(dataset(TRIAL, 2), SPEC).analysis();
        assertThat(analysis.get("itt").estimate())
                .isCloseTo(
                        Trials.LOCAL
                                .estimate(TRIAL, model().build())
                                .analysis()
                                .get("itt")
                                .estimate(),
                        within(1e-9));
        assertThat(analysis.unavailable())
                .singleElement()
                .satisfies(own -> assertThat(own.reason()).contains(fault.words, "PluginsTest"));
        assertThat(Trials.spark(2).sparkContext().getPersistentRDDs().size()).isZero();
    }

    private static Cacekit with(Function<Trial, Estimand> definition) {
        return Cacekit.create(
                new EjmlModule(),
                binder -> Multibinder.newSetBinder(binder, Estimator.class)
                        .addBinding()
                        .toInstance(new Own(definition)));
    }

    private record Own(Function<Trial, Estimand> definition) implements Estimator {
        @Override
        public String id() {
            return "own";
        }

        @Override
        public String description() {
            return "a plug-in";
        }

        @Override
        public Estimand define(Trial trial) {
            return definition.apply(trial);
        }
    }

    enum Fault {
        BUG("IllegalStateException: a bug"),
        STACK("StackOverflowError"),
        NO_CLASS("NoClassDefFoundError: org/example/Gone"),
        NOT_SERIALIZABLE("holds a thread");

        final String words;

        Fault(String words) {
            this.words = words;
        }

        double[][] raise() {
            switch (this) {
                case BUG -> throw new IllegalStateException("a bug");
                case STACK -> throw new StackOverflowError();
                case NO_CLASS -> throw new NoClassDefFoundError("org/example/Gone");
                default -> {
                    Thread held = Thread.currentThread();
                    throw new IllegalStateException("holds a thread") {
                        @Override
                        public String getLocalizedMessage() {
                            return getMessage() + ", " + held.getName();
                        }
                    };
                }
            }
        }
    }

    private record Failing(Fault fault) implements Block {
        @Override
        public String name() {
            return "failing";
        }

        @Override
        public List<String> parameters() {
            return List.of("never");
        }

        @Override
        public void addScore(Cluster cluster, Parameters theta, double[] score) {
            score[0] += fault.raise().length;
        }
    }

    private record SumsByFold(String fold) implements Fold<Evaluation, double[]> {
        @Override
        public double[] empty() {
            return new double[3];
        }

        @Override
        public void add(double[] sums, Evaluation at) {
            Batch batch = at.batch();
            for (int i = 0; i < batch.rows(); i++) {
                sums[(int) batch.column(fold)[i]] += batch.column(TrialColumns.RECEIPT)[i] / 100;
            }
        }

        @Override
        public void merge(double[] sums, double[] later) {
            Arrays.setAll(sums, k -> sums[k] + later[k]);
        }
    }
}
