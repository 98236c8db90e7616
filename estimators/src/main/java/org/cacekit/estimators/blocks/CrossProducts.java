package org.cacekit.estimators.blocks;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;
import org.cacekit.engine.source.ReceiptParts;
import org.jspecify.annotations.Nullable;

/**
 * Hands X'WZ to the backend in its cheapest form: without columns of zeros, and as one symmetric product when X and Z
 * share most columns, as an outcome model and a receipt model usually do.
 */
final class CrossProducts {
    private static final int ABSENT = -1;

    private final Evaluation at;
    private final double[][] x;
    private final double[][] z;
    private final double[] weight;
    private final boolean shared;
    private final double[][] left;
    private final double[][] right;
    private final int[] leftPositions;
    private final int[] rightPositions;

    private @Nullable List<double[]> parts;
    private double @Nullable [] weighted;

    /** If it is shared, other blocks are likely to have the same weight for those served, or for the rest. */
    CrossProducts(Evaluation at, double[][] x, double[][] z, double[] weight, boolean shared) {
        this.at = at;
        this.x = x;
        this.z = z;
        this.weight = weight;
        this.shared = shared;
        List<double[]> ofX = new ArrayList<>();
        List<double[]> ofZ = new ArrayList<>();
        leftPositions = place(x, ofX);
        int[] inZ = place(z, ofZ);
        List<double[]> ofBoth = new ArrayList<>(ofX);
        int[] inBoth = place(z, ofBoth);
        boolean symmetric = ofBoth.size() * (ofBoth.size() + 1L) / 2 <= (long) ofX.size() * ofZ.size();
        left = (symmetric ? ofBoth : ofX).toArray(new double[0][]);
        right = symmetric ? left : ofZ.toArray(new double[0][]);
        rightPositions = symmetric ? inBoth : inZ;
    }

    /** Subtracts the product over some rows from a matrix, whose columns for Z begin at {@code offset}. */
    void subtractFrom(double[][] matrix, int offset, int from, int to) {
        if (left.length == 0 || right.length == 0) {
            return;
        }
        if (to - from == 1) {
            subtractRow(matrix, offset, from);
        } else if (left.length == 1) {
            subtract(matrix, offset, innerProducts(from, to));
        } else if (shared && to - from >= ReceiptParts.FEWEST_ROWS) {
            parts = parts == null ? ReceiptParts.of(at.batch(), weight) : parts;
            for (double[] part : parts) {
                subtract(matrix, offset, at.crossProduct(left, right, part, from, to));
            }
        } else {
            subtract(matrix, offset, at.crossProduct(left, right, weight, from, to));
        }
    }

    /** One person's product is not worth a backend's setting up. */
    private void subtractRow(double[][] matrix, int offset, int row) {
        if (weight[row] != 0) {
            double[] values = Vectors.across(z, row);
            for (int j = 0; j < x.length; j++) {
                Vectors.addAt(matrix[j], offset, -weight[row] * x[j][row], values);
            }
        }
    }

    /** A mean's one equation is not worth a backend's setting up. */
    private double[][] innerProducts(int from, int to) {
        if (weighted == null) {
            weighted = left[0] == at.batch().column(Batch.ONES) ? weight : Vectors.product(left[0], weight);
        }
        double[] sums = Vectors.dots(right, Indices.range(0, right.length), weighted, from, to);
        // Zero times infinity is NaN here, where a backend skips the row.
        return Double.isNaN(Vectors.sum(sums)) ? at.crossProduct(left, right, weight, from, to) : new double[][] {sums};
    }

    private void subtract(double[][] matrix, int offset, double[][] product) {
        for (int j = 0; j < leftPositions.length; j++) {
            if (leftPositions[j] != ABSENT) {
                subtract(matrix[j], offset, product[leftPositions[j]]);
            }
        }
    }

    private void subtract(double[] row, int offset, double[] product) {
        int[] positions = rightPositions;
        for (int k = 0; k < positions.length; k++) {
            if (positions[k] != ABSENT) {
                row[offset + k] -= product[positions[k]];
            }
        }
    }

    /** Returns each column's position in a list of distinct arrays, which grows as needed. */
    private int[] place(double[][] columns, List<double[]> distinct) {
        int[] positions = new int[columns.length];
        for (int k = 0; k < columns.length; k++) {
            if (at.batch().isZero(columns[k])) {
                positions[k] = ABSENT;
                continue;
            }
            positions[k] = distinct.indexOf(columns[k]);
            if (positions[k] < 0) {
                positions[k] = distinct.size();
                distinct.add(columns[k]);
            }
        }
        return positions;
    }
}
