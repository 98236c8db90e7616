package org.cacekit.verification.crosscheck.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.solver.Equations;
import org.cacekit.common.Names;
import org.cacekit.common.Vectors;
import org.cacekit.engine.Run;
import org.cacekit.engine.source.Pieces;

/**
 * Compares a stack's Jacobians with central differences of its summed scores. No one step suits all units, so several
 * are tried: a right entry matches at some step, and a wrong one at none.
 */
public final class Jacobians {
    private static final double STEP = 1e-5;
    private static final double CLOSE_ENOUGH = 1e-8;

    /** The gap of a flipped sign, which also stands for a number that is not finite. */
    private static final double WORST = 2;

    private final Equations equations;
    private final Parameters theta;
    private final Function<Block, int[]> checked;
    private final Equations.Sums analytic;
    private final Map<Block, double[]> scoreSizes = new HashMap<>();
    private final Map<Block, Mismatch> worst = new LinkedHashMap<>();

    /** A block's largest relative gap, and the entry that has it. */
    public record Mismatch(double size, String entry) {}

    private Jacobians(Equations equations, List<Batch> data, Parameters theta, Function<Block, int[]> checked) {
        this.equations = equations;
        this.theta = theta;
        this.checked = checked;
        analytic = equations.sum(theta, needs(equations.blocks(), Equations.Need.ALL_JACOBIANS));
        for (Block block : equations.blocks()) {
            scoreSizes.put(block, scoreSizes(block, data, theta, equations.backend()));
            worst.put(block, new Mismatch(0, "none"));
        }
    }

    /** Returns each block's mismatch at a point, among the equations and parameters that {@code checked} lists. */
    public static Map<Block, Mismatch> check(
            List<Block> blocks, Pieces<Batch> data, Run run, Parameters theta, Function<Block, int[]> checked) {
        Equations equations = run.equations(blocks, data);
        Jacobians jacobians = new Jacobians(equations, data.inMemory("crosscheck"), theta, checked);
        int done = 0;
        for (Block by : equations.blocks()) {
            jacobians.checkBy(by);
            run.progress().update("Jacobians", ++done, equations.blocks().size());
        }
        return jacobians.worst;
    }

    /** Returns, for each equation, the root of the sum of its clusters' squared scores. */
    public static double[] scoreSizes(Block block, List<Batch> data, Parameters theta, Backend backend) {
        double[] squares = new double[block.parameters().size()];
        for (Batch batch : data) {
            double[][] scores =
                    block.over(new Evaluation(batch, theta, backend)).scores();
            Arrays.setAll(squares, i -> squares[i] + Vectors.dot(scores[i], scores[i]));
        }
        return Arrays.stream(squares).map(Math::sqrt).toArray();
    }

    private void checkBy(Block by) {
        List<Block> readers = equations.blocks().stream()
                .filter(block -> Stacks.inputs(block).contains(by))
                .toList();
        double[] scale = Arrays.stream(Vectors.scaleOf(analytic.jacobian(by, by)))
                .map(size -> size > 0 ? size : 1)
                .toArray();
        List<Row> rows = new ArrayList<>();
        for (Block block : readers) {
            for (int i : checked.apply(block)) {
                rows.add(new Row(block, i, rowSize(block, i, by, scale)));
            }
        }
        for (int k : checked.apply(by)) {
            checkColumn(by, k, scale[k], readers, rows);
        }
    }

    /** One equation, and the size against which its entries are judged once their columns are scaled. */
    private record Row(Block block, int index, double size) {}

    /** A row can be zero at the root but for rounding, and then the scores' own size is the measure. */
    private double rowSize(Block block, int i, Block by, double[] scale) {
        double largest = 0;
        double reach = 0;
        for (int k : checked.apply(by)) {
            largest = Math.max(largest, Math.abs(analytic.jacobian(block, by)[i][k]) / scale[k]);
            reach = Math.max(reach, scale[k] * Math.max(1, Math.abs(theta.get(by, k))));
        }
        return Math.max(largest, Objects.requireNonNull(scoreSizes.get(block))[i] / reach);
    }

    private void checkColumn(Block by, int k, double scale, List<Block> readers, List<Row> rows) {
        double own = STEP * Math.max(1, Math.abs(theta.get(by, k)));
        double ofBlock = STEP * Math.max(1, Vectors.largest(theta.of(by)));
        double[] gaps = Vectors.filled(rows.size(), WORST);
        Map<Block, Equations.Need> needs = needs(readers, Equations.Need.SCORE);
        for (double step : new double[] {own, own / 1e2, own * 1e2, ofBlock, own / 1e4, own * 1e4, own / 1e6}) {
            Parameters up = moved(by, k, step);
            Parameters down = moved(by, k, -step);
            Equations.Sums above = equations.sum(up, needs);
            Equations.Sums below = equations.sum(down, needs);
            for (int r = 0; r < gaps.length; r++) {
                Row row = rows.get(r);
                double fall = below.score(row.block())[row.index()] - above.score(row.block())[row.index()];
                double numerical = fall / (up.get(by, k) - down.get(by, k));
                double error = Math.abs(analytic.jacobian(row.block(), by)[row.index()][k] - numerical);
                double gap = error == 0 ? 0 : error / Math.max(row.size() * scale, Math.abs(numerical));
                gaps[r] = gap < gaps[r] ? gap : gaps[r];
            }
            if (Vectors.largest(gaps) <= CLOSE_ENOUGH) {
                break;
            }
        }
        for (int r = 0; r < gaps.length; r++) {
            Row row = rows.get(r);
            if (gaps[r] > Objects.requireNonNull(worst.get(row.block())).size()) {
                String entry = "equation " + name(row.block(), row.index()) + " by parameter " + name(by, k);
                worst.put(row.block(), new Mismatch(gaps[r], entry));
            }
        }
    }

    private Parameters moved(Block by, int k, double step) {
        double[] point = theta.of(by);
        point[k] += step;
        return theta.with(by, point);
    }

    private static String name(Block block, int index) {
        return Names.quote(block.parameters().get(index)) + " of " + Names.quote(block.name());
    }

    private static Map<Block, Equations.Need> needs(List<Block> blocks, Equations.Need need) {
        Map<Block, Equations.Need> needs = new LinkedHashMap<>();
        blocks.forEach(block -> needs.put(block, need));
        return needs;
    }
}
