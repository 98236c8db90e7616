package org.cacekit.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.LinearIndex;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Influence;
import org.cacekit.common.Vectors;
import org.cacekit.diagnostics.ReceiptModel.OmittedTerms;
import org.cacekit.engine.Run;
import org.cacekit.engine.model.Chance;
import org.cacekit.engine.source.ByCluster;
import org.jspecify.annotations.Nullable;

/**
 * The score test for omitted terms. With u = d (r - e), unit j's score for a term q is
 *
 * <pre>U_j = (sum of u q in j) + (slope of the whole sum of u q in θ) G^-1 ψ_j</pre>
 *
 * The second part allows for the fit of any model. For a logit it turns q into its residual from least squares on the
 * model's columns, with weights d e (1 - e). The statistic is the largest |Σ U_j| / sqrt(Σ U_j^2).
 */
final class ScoreTest {
    private ScoreTest() {}

    /** Returns the test, unless no term is left to try. */
    static Optional<OmittedTerms> of(Chance model, Fit fit, Run run) {
        Products terms = Products.beyond(model, fit);
        if (terms.size() == 0) {
            return Optional.empty();
        }
        Quantity u = model.weightedResidual();
        List<Block> blocks = Stacks.behind(u);
        List<Estimand> theta = blocks.stream()
                .flatMap(block ->
                        IntStream.range(0, block.parameters().size()).mapToObj(k -> Estimand.parameter(block, k)))
                .toList();
        Influence steps = theta.isEmpty() ? null : run.sandwich().influence(fit, theta);
        Influence scores = new UnitScores(u, terms, fit.fold(new Slopes(u, terms, blocks)), steps);
        return SignFlips.of(scores, terms.size(), fit)
                .map(largest -> new OmittedTerms(
                        terms.pairs().get(largest.position()).label(),
                        largest.statistic(),
                        largest.pValue(),
                        terms.size()));
    }

    /** For each term, the slope of the sum of u q in the parameters of some blocks. */
    private record Slopes(Quantity u, Products terms, List<Block> blocks) implements Fold<Evaluation, double[][]> {
        @Override
        public double[][] empty() {
            return new double[terms.size()][offset(blocks.size())];
        }

        @Override
        public void add(double[][] sums, Evaluation at) {
            for (LinearIndex index : u.indices()) {
                double[] slope = at.slope(u, index);
                if (!at.batch().isZero(slope)) {
                    double[][] own = new double[terms.size()][index.columns().size()];
                    at.backend()
                            .addCrossProduct(terms.columns(at.batch()), at.columns(index), slope, 0, slope.length, own);
                    int first = offset(blocks.indexOf(index.block())) + index.first();
                    for (int k = 0; k < own.length; k++) {
                        for (int c = 0; c < own[k].length; c++) {
                            sums[k][first + c] += own[k][c];
                        }
                    }
                }
            }
        }

        @Override
        public void merge(double[][] sums, double[][] later) {
            Vectors.add(sums, 1, later);
        }

        private int offset(int block) {
            return blocks.stream()
                    .limit(block)
                    .mapToInt(each -> each.parameters().size())
                    .sum();
        }
    }

    /** U, by term and then by unit. A model without parameters has no steps. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record UnitScores(
            Quantity u,
            Products terms,
            double[][] slopes,
            @Nullable Influence steps) implements Influence {
        @Override
        public double[][] values(Evaluation at) {
            Batch batch = at.batch();
            double[] residual = at.value(u);
            double[][] scores = batch.isZero(residual)
                    ? new double[terms.size()][batch.clusters()]
                    : Arrays.stream(terms.columns(batch))
                            .map(q -> ByCluster.dots(batch, q, residual))
                            .toArray(double[][]::new);
            if (steps != null) {
                double[][] step = steps.values(at);
                for (int k = 0; k < scores.length; k++) {
                    Vectors.add(scores[k], 1, Vectors.combination(step, slopes[k]));
                }
            }
            return scores;
        }
    }
}
