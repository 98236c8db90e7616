package org.cacekit.estimators.support;

import java.util.Arrays;
import java.util.List;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Contributions;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.LinearIndex;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.linalg.Factorization;
import org.cacekit.api.solver.Solution.Status;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Influence;
import org.cacekit.common.Vectors;

/**
 * The U of {@link ScoreTest}, by term and then by unit.
 *
 * @param blocks the stack behind u
 * @param directions for each block and term, that block's part of the term's slope times G^-1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record TermScores(Quantity u, Products terms, List<Block> blocks, double[][][] directions) implements Influence {
    /** It lets G be singular, as it is in a sample of units that lacks a rare level. */
    private static final double RIDGE = 1e-12;

    static TermScores of(Quantity u, Products terms, Fit fit, UnitSample sample) {
        List<Block> blocks = Stacks.closure(Stacks.behind(u));
        double[][][] directions = new double[blocks.size()][terms.size()][];
        if (!blocks.isEmpty()) {
            Slopes pass = new Slopes(u, terms, blocks);
            double[][][] sums = sample.fold(fit, pass);
            // A parameter that the data do not determine takes no step.
            List<Status> statuses = blocks.stream()
                    .flatMap(block -> fit.solution().statuses(block).stream())
                    .toList();
            double[][] transposed = new double[statuses.size()][statuses.size()];
            for (int a = 0; a < transposed.length; a++) {
                for (int b = 0; b < transposed.length; b++) {
                    transposed[a][b] = statuses.get(a) == Status.ESTIMATED && statuses.get(b) == Status.ESTIMATED
                            ? sums[1][b][a]
                            : 0;
                }
                transposed[a][a] = transposed[a][a] == 0 ? 1 : transposed[a][a] * (1 + RIDGE);
            }
            Factorization factors = fit.backend().lu(transposed, 0);
            for (int k = 0; k < terms.size(); k++) {
                double[] slope = sums[0][k];
                Arrays.setAll(slope, a -> statuses.get(a) == Status.ESTIMATED ? slope[a] : 0);
                double[] direction = factors.solve(slope);
                for (int b = 0; b < blocks.size(); b++) {
                    directions[b][k] = Arrays.copyOfRange(direction, pass.offset(b), pass.offset(b + 1));
                }
            }
        }
        return new TermScores(u, terms, blocks, directions);
    }

    @Override
    public double[][] values(Evaluation at) {
        Batch batch = at.batch();
        double[] residual = at.value(u);
        double[][] scores = Vectors.zeros(terms.size(), batch.clusters());
        for (int k = 0; k < scores.length && !batch.isZero(residual); k++) {
            scores[k] = batch.sumByCluster(Vectors.product(terms.pairs().get(k).values(batch), residual));
        }
        for (int b = 0; b < blocks.size(); b++) {
            double[][] psi = blocks.get(b).over(at).scores();
            if (Arrays.stream(psi).anyMatch(equation -> Vectors.largest(equation) != 0)) {
                for (int k = 0; k < scores.length; k++) {
                    Vectors.add(scores[k], 1, Vectors.combination(psi, directions[b][k]));
                }
            }
        }
        return scores;
    }

    /** Sums each term's slope of the sum of u q in θ, and then G. */
    private record Slopes(Quantity u, Products terms, List<Block> blocks) implements Fold<Evaluation, double[][][]> {
        @Override
        public double[][][] empty() {
            int p = offset(blocks.size());
            return new double[][][] {new double[terms.size()][p], new double[p][p]};
        }

        @Override
        public void add(double[][][] sums, Evaluation at) {
            for (LinearIndex index : u.indices()) {
                double[] slope = at.slope(u, index);
                if (!at.batch().isZero(slope)) {
                    double[][] part = new double[terms.size()][index.columns().size()];
                    at.backend()
                            .addCrossProduct(
                                    terms.columns(at.batch()), at.columns(index), slope, 0, slope.length, part);
                    addAt(sums[0], 0, offset(blocks.indexOf(index.block())) + index.first(), part);
                }
            }
            for (Block block : blocks) {
                Contributions own = block.over(at);
                for (Block by : Stacks.inputs(block)) {
                    double[][] part = new double[block.parameters().size()]
                            [by.parameters().size()];
                    own.addJacobian(0, at.batch().clusters(), by, part);
                    addAt(sums[1], offset(blocks.indexOf(block)), offset(blocks.indexOf(by)), part);
                }
            }
        }

        @Override
        public void merge(double[][][] sums, double[][][] later) {
            Vectors.add(sums[0], 1, later[0]);
            Vectors.add(sums[1], 1, later[1]);
        }

        int offset(int block) {
            return blocks.stream()
                    .limit(block)
                    .mapToInt(each -> each.parameters().size())
                    .sum();
        }

        private static void addAt(double[][] sum, int row, int column, double[][] part) {
            for (int a = 0; a < part.length; a++) {
                for (int b = 0; b < part[a].length; b++) {
                    sum[row + a][column + b] += part[a][b];
                }
            }
        }
    }
}
