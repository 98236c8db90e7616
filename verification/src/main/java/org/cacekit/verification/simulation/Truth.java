package org.cacekit.verification.simulation;

import java.util.EnumSet;
import java.util.OptionalDouble;
import java.util.Set;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.Stratum;

/** The weight of each stratum among the people drawn, and the weighted total of their effects. */
final class Truth {
    private final double[] weights = new double[4];
    private final double[] effects = new double[4];

    void add(boolean ifTreated, boolean ifControl, double weight, double effect) {
        weights[index(ifTreated, ifControl)] += weight;
        effects[index(ifTreated, ifControl)] += weight * effect;
    }

    OptionalDouble of(Estimator estimator) {
        Set<Stratum> population = estimator.population();
        double weight = total(weights, population);
        return switch (estimator.kind()) {
            case CHECK -> OptionalDouble.of(0);
            case STRATUM_SHARE ->
                population.isEmpty()
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(weight / total(weights, EnumSet.allOf(Stratum.class)));
            case EFFECT, STRATUM_EFFECT ->
                weight == 0 ? OptionalDouble.empty() : OptionalDouble.of(total(effects, population) / weight);
        };
    }

    private static double total(double[] values, Set<Stratum> strata) {
        // A set's own order may differ from run to run, and with it the last digit of a sum.
        return strata.stream()
                .sorted()
                .mapToDouble(stratum -> values[index(stratum.receivesIfTreated(), stratum.receivesIfControl())])
                .sum();
    }

    private static int index(boolean ifTreated, boolean ifControl) {
        return (ifTreated ? 2 : 0) + (ifControl ? 1 : 0);
    }
}
