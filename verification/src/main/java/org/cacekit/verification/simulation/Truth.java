package org.cacekit.verification.simulation;

import java.util.EnumSet;
import java.util.OptionalDouble;
import java.util.Set;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.Stratum;

/** The weight of each stratum among the people drawn, and the weighted totals of their effects and expected control outcomes. */
final class Truth {
    private final double[] weights = new double[4];
    private final double[] effects = new double[4];
    private final double[] controlOutcomes = new double[4];

    void add(boolean ifTreated, boolean ifControl, double weight, double effect, double controlOutcome) {
        weights[index(ifTreated, ifControl)] += weight;
        effects[index(ifTreated, ifControl)] += weight * effect;
        controlOutcomes[index(ifTreated, ifControl)] += weight * controlOutcome;
    }

    OptionalDouble controlMean(Estimator estimator) {
        return mean(controlOutcomes, estimator.population());
    }

    OptionalDouble of(Estimator estimator) {
        Set<Stratum> population = estimator.population();
        return switch (estimator.kind()) {
            case CHECK -> OptionalDouble.of(0);
            case STRATUM_SHARE ->
                population.isEmpty()
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(total(weights, population) / total(weights, EnumSet.allOf(Stratum.class)));
            case EFFECT, STRATUM_EFFECT -> mean(effects, population);
        };
    }

    private OptionalDouble mean(double[] totals, Set<Stratum> population) {
        double weight = total(weights, population);
        return weight == 0 ? OptionalDouble.empty() : OptionalDouble.of(total(totals, population) / weight);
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
