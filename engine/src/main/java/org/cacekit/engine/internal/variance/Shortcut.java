package org.cacekit.engine.internal.variance;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Vectors;
import org.cacekit.engine.source.ByCluster;
import org.jspecify.annotations.Nullable;

/**
 * The adjusted jackknife to first order, with u = G^-T L in place of each unit's u_j, and in the same pass a proof of
 * how far the exact form can lie from it. Nothing is sampled, and each estimand's verdict rests on its own stack alone.
 * The inequalities are derived in docs/variance.md.
 */
final class Shortcut implements Fold<Evaluation, Shortcut.Sums> {
    private static final long serialVersionUID = 1L;

    /** The factors by which the standard error and the t quantile may be off. Their product is under 1.01. */
    private static final double ERROR_FACTOR = 1.0075;

    private static final double QUANTILE_FACTOR = 1.0024;

    /** With fewer units in all, for each parameter of a block, or for each block effect, a proof is not worth trying. */
    private static final int FEWEST_UNITS = 3000;

    private static final int UNITS_PER_PARAMETER = 300;
    private static final int UNITS_PER_EFFECT = 50;

    private final StackJacobian stack;
    private final @Nullable String outcome;
    private final List<StackVector> directions;
    private final List<Metric> metrics;

    /** For each block, the norms of its Jacobians by its dependencies. */
    private final List<double[]> norms = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Sums(double[][] values, List<ShortcutSums> estimands, SlopeProducts products) implements Serializable {}

    private Shortcut(Fit fit, List<Estimand> estimands, Function<Block, Optional<Metric>> metric) {
        stack = new StackJacobian(fit, estimands);
        outcome = fit.outcomeColumn().orElse(null);
        directions = stack.gradients.stream()
                .map(new Factored(stack, fit.backend())::solveTransposed)
                .toList();
        metrics = stack.blocks.stream().map(metric).map(Optional::orElseThrow).toList();
        for (StackJacobian.Row row : stack.rows) {
            norms.add(row.dependencies().stream()
                    .mapToDouble(entry ->
                            metrics.get(row.own().by()).norm(entry.matrix(), metrics.get(entry.by()), fit.backend()))
                    .toArray());
        }
    }

    /** Returns the first-order results of the estimands whose intervals they provably give to within 1%. */
    static PassResult proven(Fit fit, List<Estimand> estimands) {
        if (!fit.settings().shortcuts() || fit.units() < FEWEST_UNITS) {
            return PassResult.NONE;
        }
        Map<Block, Optional<Metric>> metrics = new HashMap<>();
        Function<Block, Optional<Metric>> metric = block -> metrics.computeIfAbsent(block, key -> metric(fit, key));
        List<Estimand> tried = estimands.stream()
                .filter(estimand -> estimand.stack().stream().map(metric).allMatch(Optional::isPresent))
                .toList();
        if (tried.isEmpty()) {
            return PassResult.NONE;
        }
        Map<Estimand, Squares> proven = new HashMap<>();
        Shortcut pass = new Shortcut(fit, tried, metric);
        Sums sums = fit.fold(pass);
        double[] gains = new double[pass.metrics.size()];
        for (int b : pass.readers(pass.stack.scales)) {
            gains[b] = Math.sqrt(pass.metrics.get(b).norm(sums.products.of(b), pass.metrics.get(b), fit.backend()));
        }
        for (int e = 0; e < tried.size(); e++) {
            Estimand estimand = tried.get(e);
            verdict(sums.values[e][e], sums.estimands.get(e), gains, fit)
                    .ifPresent(found -> proven.put(estimand, found));
        }
        return new PassResult(proven, tried, sums.values);
    }

    private static Optional<Metric> metric(Fit fit, Block block) {
        long needed = (long) UNITS_PER_PARAMETER * block.parameters().size()
                + (long) UNITS_PER_EFFECT * fit.designParameters();
        return fit.units() < needed
                ? Optional.empty()
                : Metric.of(fit.jacobian(block, block), StackJacobian.scale(fit, block));
    }

    /** Takes for each block the most that the outcomes' weights can change for a step of length 1. */
    private static Optional<Squares> verdict(double squares, ShortcutSums sums, double[] gains, Fit fit) {
        double delta = Math.sqrt(sums.errors / squares);
        if (sums.weights == 0) {
            return 1 - delta >= 1 / ERROR_FACTOR
                    ? Optional.of(firstOrder(squares, Optional.empty()))
                    : Optional.empty();
        }
        double alpha = Math.sqrt(sums.weightsInGroup / sums.weights);
        double rho = (Vectors.dot(gains, Vectors.roots(sums.steps)) + Math.sqrt(sums.errorsInGroup))
                / Math.sqrt(sums.weights);
        double scale = Math.hypot(1, alpha);
        double least = (1 - delta) * scale / Math.hypot(1, alpha + rho);
        double most = (1 + delta) * scale / Math.hypot(1, Math.max(0, alpha - rho));
        double df = Math.min(
                sums.weights * sums.weights / sums.squaredWeights, (double) fit.units() - fit.designParameters());
        double leastDf = Math.pow(Math.pow(df, -0.25) + alpha + rho, -4);
        double probability = (1 + fit.settings().level()) / 2;
        boolean holds = least >= 1 / ERROR_FACTOR
                && most <= ERROR_FACTOR
                && leastDf >= 1
                && new TDistribution(null, leastDf).inverseCumulativeProbability(probability)
                        <= QUANTILE_FACTOR
                                * new NormalDistribution(null, 0, 1).inverseCumulativeProbability(probability);
        return holds
                ? Optional.of(firstOrder(squares, Optional.of(new BellMcCaffrey(scale, df, List.of()))))
                : Optional.empty();
    }

    private static Squares firstOrder(double squares, Optional<BellMcCaffrey> adjustment) {
        return new Squares(squares, adjustment, List.of(), true);
    }

    @Override
    public Sums empty() {
        return new Sums(
                new double[directions.size()][directions.size()],
                directions.stream().map(u -> new ShortcutSums(u.blocks())).toList(),
                new SlopeProducts(
                        stack,
                        Arrays.stream(readers(stack.scales))
                                .mapToObj(b -> new int[] {b})
                                .toList()));
    }

    @Override
    public void add(Sums sums, Evaluation at) {
        Batch batch = at.batch();
        Omissions omissions = new Omissions(stack, at);
        OutcomeSlopes z = new OutcomeSlopes(stack, at, Optional.ofNullable(outcome));
        UnitBounds bounds = new UnitBounds(stack, metrics, norms, batch, omissions);
        StackVector scores = new StackVector(
                metrics.size(),
                b -> omissions.hasScores(b)
                        ? metrics.get(b).lengthsOfScores(omissions.scores.get(b))
                        : new double[batch.clusters()]);
        for (int e = 0; e < directions.size(); e++) {
            StackVector u = directions.get(e);
            StackVector v = bounds.of(e, u);
            int[] readers = readers(u);
            double[] weights = z.times(readers, u, 0, batch.rows());
            ShortcutSums own = sums.estimands.get(e);
            own.addErrors(v, scores);
            own.addWeights(ByCluster.dots(batch, weights, weights), v, readers);
            own.addGroups(new AbsorbedTerms(readers, batch, z, omissions), u, v, bounds);
        }
        sums.products.add(z, at);
        double[][] values = directions.stream().map(omissions::firstOrder).toArray(double[][]::new);
        at.backend()
                .addCrossProduct(values, values, Vectors.filled(batch.clusters(), 1), 0, batch.clusters(), sums.values);
    }

    @Override
    public void merge(Sums sums, Sums later) {
        for (int e = 0; e < directions.size(); e++) {
            sums.estimands.get(e).merge(later.estimands.get(e));
        }
        Vectors.add(sums.values, 1, later.values);
        sums.products.merge(later.products);
    }

    private int[] readers(StackVector vector) {
        return stack.readers(vector, Optional.ofNullable(outcome));
    }
}
