package org.cacekit.diagnostics;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Quantity;
import org.cacekit.common.Vectors;

/**
 * Z = &Sigma; H_jl / sqrt(2 &Sigma; H_jl^2) over pairs of different units, where H_jl sums K((e - e') / h) u u' over
 * their people, and u = d (r - e).
 *
 * <p>Each person's u is shared between the two nearest nodes of a grid, which gives unit j a vector a_j with H_jl =
 * a_j' K a_l. With A the sum of the a_j and S that of a_j a_j', the sums over all pairs are A' K A and tr(KSKS). The
 * pairs of a unit with itself are then taken out. So one pass suffices.
 */
final class ShaikhTest implements Fold<Evaluation, ShaikhTest.Sums> {
    private static final long serialVersionUID = 1L;
    private static final int NODES_PER_BANDWIDTH = 8;
    private static final int MOST_NODES = 512;

    private final Quantity residual;
    private final Quantity probability;
    private final Extent extent;
    private final int nodes;
    private final double[][] kernel;

    static final class Sums implements Serializable {
        private static final long serialVersionUID = 1L;

        private final double[] total;
        private final double[][] products;
        private double own;
        private double ownSquares;

        private Sums(int nodes) {
            total = new double[nodes];
            products = new double[nodes][nodes];
        }
    }

    ShaikhTest(Quantity residual, Quantity probability, Extent extent, double bandwidth) {
        this.residual = residual;
        this.probability = probability;
        this.extent = extent;
        double span = (extent.most - extent.least) / bandwidth;
        nodes = (int) Math.min(MOST_NODES, Math.ceil(NODES_PER_BANDWIDTH * span) + 1);
        kernel = new double[nodes][nodes];
        for (int b = 0; b < nodes; b++) {
            for (int c = 0; c < nodes; c++) {
                kernel[b][c] = kernel((b - c) * span / (nodes - 1));
            }
        }
    }

    /** Returns the normal-reference bandwidth. */
    static double bandwidth(double sd, long people) {
        return 1.06 * sd * Math.pow((double) people, -0.2);
    }

    /** Returns the standard normal density. Far tails are 0, which keeps slow subnormal numbers out of the sums. */
    static double kernel(double x) {
        return Math.abs(x) > 12 ? 0 : Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
    }

    /** Returns Z, unless different units have next to nothing in common. */
    Optional<Double> statistic(Sums sums) {
        double[][] ks = Arrays.stream(kernel)
                .map(row -> Vectors.combination(sums.products, row))
                .toArray(double[][]::new);
        double squares = 0;
        for (int b = 0; b < nodes; b++) {
            for (int c = 0; c < nodes; c++) {
                squares += ks[b][c] * ks[c][b];
            }
        }
        double between = squares - sums.ownSquares;
        return between > 1e-10 * squares
                ? Optional.of((Vectors.dot(sums.total, Vectors.times(kernel, sums.total)) - sums.own)
                        / Math.sqrt(2 * between))
                : Optional.empty();
    }

    @Override
    public Sums empty() {
        return new Sums(nodes);
    }

    @Override
    public void add(Sums sums, Evaluation at) {
        Batch batch = at.batch();
        double[] u = at.value(residual);
        double[] e = at.value(probability);
        double[] a = new double[nodes];
        BitSet touched = new BitSet(nodes);
        for (int j = 0; j < batch.clusters(); j++) {
            for (int i = batch.start(j); i < batch.start(j + 1); i++) {
                if (u[i] != 0) {
                    double position = extent.position(e[i]) * (nodes - 1);
                    int left = Math.min(nodes - 2, (int) position);
                    a[left] += u[i] * (left + 1 - position);
                    a[left + 1] += u[i] * (position - left);
                    touched.set(left, left + 2);
                }
            }
            addUnit(sums, a, touched);
        }
    }

    @Override
    public void merge(Sums sums, Sums later) {
        Vectors.add(sums.total, 1, later.total);
        Vectors.add(sums.products, 1, later.products);
        sums.own += later.own;
        sums.ownSquares += later.ownSquares;
    }

    /** Adds one unit's vector, and clears it for the next. */
    private void addUnit(Sums sums, double[] a, BitSet touched) {
        int first = touched.nextSetBit(0);
        int end = touched.length();
        double own = 0;
        for (int b = first; b >= 0; b = touched.nextSetBit(b + 1)) {
            addRow(sums.products[b], a[b], a, first, end);
            own += a[b] * Vectors.dot(kernel[b], a, first, end);
            sums.total[b] += a[b];
        }
        sums.own += own;
        sums.ownSquares += own * own;
        Arrays.fill(a, Math.max(0, first), end, 0);
        touched.clear();
    }

    private static void addRow(double[] row, double factor, double[] a, int from, int to) {
        for (int c = from; c < to; c++) {
            row[c] += factor * a[c];
        }
    }
}
