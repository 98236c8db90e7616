package org.cacekit.linalg.nd4j;

import java.util.stream.IntStream;
import org.cacekit.api.linalg.Factorization;
import org.cacekit.common.RightHandSides;

/**
 * Solves LUx = Pb by substitution. The factors are on the Java heap, so that nothing must be closed, and one solve costs
 * no more than copying them back to native memory would.
 */
final class Triangles implements Factorization {
    /** L below the diagonal, and U on and above it. */
    private final double[][] columns;
    /** The row with which each row was exchanged in turn, counted from 1 as in LAPACK. */
    private final int[] exchanges;
    /** Whether L has ones on its diagonal, or else the diagonal of U. */
    private final boolean unit;

    private Triangles(double[][] columns, int[] exchanges, boolean unit) {
        this.columns = columns;
        this.exchanges = exchanges;
        this.unit = unit;
    }

    /** Takes over the columns and exchanges that {@code getrf} leaves. */
    static Factorization ofLu(double[][] columns, int[] exchanges) {
        return new Triangles(columns, exchanges, true);
    }

    /** Takes over the columns of a lower factor, whose transpose is U. */
    static Factorization ofCholesky(double[][] columns) {
        for (int k = 0; k < columns.length; k++) {
            for (int i = 0; i < k; i++) {
                columns[k][i] = columns[i][k];
            }
        }
        return new Triangles(columns, IntStream.rangeClosed(1, columns.length).toArray(), false);
    }

    @Override
    public double[] solve(double[] b) {
        int n = columns.length;
        double[] x = RightHandSides.copy(b, n);
        for (int k = 0; k < n; k++) {
            double moved = x[exchanges[k] - 1];
            x[exchanges[k] - 1] = x[k];
            x[k] = moved;
        }
        for (int k = 0; k < n; k++) {
            x[k] /= unit ? 1 : columns[k][k];
            eliminate(x, k, k + 1, n);
        }
        for (int k = n - 1; k >= 0; k--) {
            x[k] /= columns[k][k];
            eliminate(x, k, 0, k);
        }
        return x;
    }

    private void eliminate(double[] x, int k, int from, int to) {
        double[] column = columns[k];
        double known = x[k];
        for (int i = from; i < to; i++) {
            x[i] -= column[i] * known;
        }
    }
}
