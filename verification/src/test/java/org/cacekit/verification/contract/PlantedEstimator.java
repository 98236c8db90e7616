package org.cacekit.verification.contract;

import java.util.Arrays;
import java.util.List;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Cluster;
import org.cacekit.api.equations.Contributions;
import org.cacekit.api.equations.Curve;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.LinearIndex;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.Trial;

/** The outcome's mean with weights e1, written by hand with an analytic Jacobian, and perhaps with a fault. */
public record PlantedEstimator(Fault fault) implements Estimator {
    /** The slips of a block's author. */
    public enum Fault {
        NONE,
        OWN_SIGN,
        CROSS_SIGN,
        OVERWRITES_JACOBIAN,
        UNLISTED_DEPENDENCY,
        NO_DESIGN_WEIGHT,
        SKIPS_FIRST_ROW,
        BATCH_DIFFERS,
        CHANGES_DATA,
        NOT_SERIALIZABLE,
        RAW_COVARIATE,
        WRONG_SLOPE,
        DENIES_READING,
        NOT_PROPORTIONAL
    }

    @Override
    public String id() {
        return "planted";
    }

    @Override
    public String description() {
        return "a weighted mean";
    }

    @Override
    public Estimand define(Trial trial) {
        Quantity d = fault == Fault.NO_DESIGN_WEIGHT ? Quantity.ONE : trial.designWeight();
        d = fault == Fault.NOT_PROPORTIONAL ? d.sqrt() : d;
        Quantity y = fault == Fault.RAW_COVARIATE
                ? trial.outcome().plus(trial.covariates().get(0).value())
                : trial.outcome();
        Object baggage = fault == Fault.NOT_SERIALIZABLE ? new Object() : "";
        return Estimand.parameter(new Mean(d.times(trial.e1()), y, fault, baggage), 0)
                .map(new Square(fault == Fault.WRONG_SLOPE ? 1 : 2));
    }

    private record Square(double factor) implements Curve {
        @Override
        public double value(double x) {
            return x * x;
        }

        @Override
        public double slope(double x, double value) {
            return factor * x;
        }
    }

    private record Mean(Quantity weight, Quantity y, Fault fault, Object baggage) implements Block {
        @Override
        public String name() {
            return "planted";
        }

        @Override
        public List<String> parameters() {
            return List.of("mean");
        }

        @Override
        public List<Block> dependencies() {
            return fault == Fault.UNLISTED_DEPENDENCY
                    ? List.of()
                    : List.of(weight.indices().get(0).block());
        }

        @Override
        public boolean reads(String column) {
            return fault != Fault.DENIES_READING && weight.times(y).reads(column);
        }

        @Override
        public boolean isProportionalTo(String column) {
            return fault == Fault.NOT_PROPORTIONAL;
        }

        @Override
        public void addScore(Cluster cluster, Parameters theta, double[] score) {
            Evaluation at = cluster.at(theta);
            for (int i = first(); i < cluster.size(); i++) {
                score[0] += at.value(weight)[i] * (at.value(y)[i] - theta.get(this, 0));
            }
        }

        @Override
        public void addJacobian(Cluster cluster, Parameters theta, Block by, double[][] jacobian) {
            Evaluation at = cluster.at(theta);
            if (fault == Fault.OVERWRITES_JACOBIAN) {
                Arrays.fill(jacobian[0], 0);
            }
            LinearIndex index = weight.indices().get(0);
            double[][] x = at.columns(index);
            for (int i = first(); i < cluster.size(); i++) {
                if (by.equals(this)) {
                    jacobian[0][0] += sign(Fault.OWN_SIGN) * at.value(weight)[i];
                    continue;
                }
                double slope = at.slope(weight, index)[i] * (at.value(y)[i] - theta.get(this, 0));
                for (int k = 0; k < x.length; k++) {
                    jacobian[0][k] -= sign(Fault.CROSS_SIGN) * slope * x[k][i];
                }
            }
        }

        @Override
        public Contributions over(Evaluation batch) {
            if (fault == Fault.CHANGES_DATA) {
                batch.value(y)[0] = 0;
            }
            return fault == Fault.BATCH_DIFFERS
                    ? new Mean(weight.times(2), y, Fault.NONE, baggage).over(batch)
                    : Block.super.over(batch);
        }

        private int first() {
            return fault == Fault.SKIPS_FIRST_ROW ? 1 : 0;
        }

        private int sign(Fault flippedBy) {
            return fault == flippedBy ? -1 : 1;
        }
    }
}
