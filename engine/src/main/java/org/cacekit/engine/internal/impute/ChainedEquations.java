package org.cacekit.engine.internal.impute;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.JDKRandomGenerator;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;
import org.cacekit.common.Workers;
import org.cacekit.engine.internal.impute.ImputationModel.Target;

/**
 * Draws one completed data set of one arm. Gaps start with the values of people drawn at random. Then each variable in turn
 * is predicted from the others as they stand, and each gap takes the value of a donor with a near prediction.
 */
final class ChainedEquations {
    private static final int ROUNDS = 10;

    private final double[][] columns;
    private final int[] clusterStarts;
    private final List<Target> targets;
    /** The cross-products behind each target's last regression. Only those with an incomplete column change. */
    private final Map<String, double[][]> products = new HashMap<>();
    /** Its algorithm is part of Java's specification, so a seed gives the same sets everywhere. */
    private final JDKRandomGenerator random = new JDKRandomGenerator();

    private ChainedEquations(ImputationModel model, long seed) {
        columns = model.columns();
        clusterStarts = model.clusterStarts();
        targets = model.targets();
        random.setSeed(seed);
    }

    /** Returns, for each covariate with gaps, the donor of each gap. */
    static Map<String, int[]> draw(ImputationModel model, long seed) {
        ChainedEquations chain = new ChainedEquations(model, seed);
        for (Target target : model.targets()) {
            chain.fill(
                    target,
                    chain.donors(
                            target,
                            (columns, observed, gaps) -> Arrays.stream(gaps)
                                    .map(gap -> chain.random.nextInt(observed.length))
                                    .toArray()));
        }
        Map<String, int[]> kept = new HashMap<>();
        // With one incomplete variable, no draw depends on an earlier one.
        for (int round = model.targets().size() == 1 ? 1 : ROUNDS; round > 0; round--) {
            for (Target target : model.targets()) {
                Workers.stopIfInterrupted();
                int[] donors =
                        chain.donors(target, (columns, observed, gaps) -> chain.match(target, columns, observed, gaps));
                chain.fill(target, donors);
                if (target.kept()) {
                    kept.put(target.name(), donors);
                }
            }
        }
        return kept;
    }

    /** Chooses for each of some rows with a gap one of the rows without, by its position among those. */
    @FunctionalInterface
    private interface Choice {
        int[] of(double[][] columns, int[] observed, int[] gaps);
    }

    /** Predictive mean matching: donors are predicted by the fit, and gaps by coefficients drawn from their posterior. */
    private int[] match(Target target, double[][] all, int[] observed, int[] gaps) {
        int[] others = Indices.where(all.length, c -> c < target.first() || c >= target.end());
        double[][] ofDonors = pick(all, others, observed);
        double[][] ofGaps = pick(all, others, gaps);
        boolean known = products.containsKey(target.name());
        RidgePosterior posterior = new RidgePosterior(
                ofDonors,
                products.computeIfAbsent(target.name(), name -> Vectors.zeros(others.length, others.length)),
                Indices.where(
                        others.length,
                        k -> !known
                                || targets.stream()
                                        .anyMatch(other -> other.first() <= others[k] && others[k] < other.end())));
        double[][] fitted = new double[target.end() - target.first()][];
        double[][] wanted = new double[fitted.length][];
        for (int k = 0; k < fitted.length; k++) {
            RidgePosterior.Draw draw = posterior.draw(Indices.pick(all[target.first() + k], observed), random);
            fitted[k] = Vectors.combination(ofDonors, draw.fitted());
            wanted[k] = Vectors.combination(ofGaps, draw.drawn());
        }
        return new NearestDonors(fitted).draw(wanted, random);
    }

    private int[] donors(Target target, Choice choice) {
        return target.ofClusters()
                ? donorsOfClusters(target, choice)
                : Indices.pick(target.observed(), choice.of(columns, target.observed(), target.gaps()));
    }

    /** A cluster in which someone has the value keeps it. The others are matched once each, by their means. */
    private int[] donorsOfClusters(Target target, Choice choice) {
        int[] holders = new int[clusterStarts.length - 1];
        Arrays.fill(holders, -1);
        for (int person : target.observed()) {
            holders[cluster(person)] = person;
        }
        int[] observed = Indices.where(holders.length, j -> holders[j] >= 0);
        int[] gaps = Indices.where(holders.length, j -> holders[j] < 0);
        double[][] means = Stream.of(columns)
                .map(column -> IntStream.range(0, holders.length)
                        .mapToDouble(j -> Vectors.dot(column, columns[0], clusterStarts[j], clusterStarts[j + 1])
                                / (clusterStarts[j + 1] - clusterStarts[j]))
                        .toArray())
                .toArray(double[][]::new);
        int[] chosen = choice.of(means, observed, gaps);
        for (int g = 0; g < gaps.length; g++) {
            holders[gaps[g]] = holders[observed[chosen[g]]];
        }
        return Arrays.stream(target.gaps())
                .map(person -> holders[cluster(person)])
                .toArray();
    }

    private int cluster(int person) {
        int at = Arrays.binarySearch(clusterStarts, person);
        return at >= 0 ? at : -at - 2;
    }

    private void fill(Target target, int[] donors) {
        for (int c = target.first(); c < target.end(); c++) {
            for (int g = 0; g < donors.length; g++) {
                columns[c][target.gaps()[g]] = columns[c][donors[g]];
            }
        }
    }

    private static double[][] pick(double[][] all, int[] columns, int[] rows) {
        return Arrays.stream(columns).mapToObj(c -> Indices.pick(all[c], rows)).toArray(double[][]::new);
    }
}
