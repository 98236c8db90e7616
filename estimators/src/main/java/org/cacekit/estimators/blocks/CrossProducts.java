package org.cacekit.estimators.blocks;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.equations.Evaluation;

/**
 * Hands X'WZ to the backend in its cheapest form: without columns of zeros, and as one symmetric product when X and Z
 * share most columns, as an outcome model and a receipt model usually do.
 */
final class CrossProducts {
    private static final int ABSENT = -1;

    private final Evaluation at;
    private final double[][] left;
    private final double[][] right;
    private final int[] leftPositions;
    private final int[] rightPositions;

    CrossProducts(Evaluation at, double[][] x, double[][] z) {
        this.at = at;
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
    void subtractFrom(double[][] matrix, int offset, double[] weight, int from, int to) {
        if (left.length == 0 || right.length == 0) {
            return;
        }
        double[][] product = at.crossProduct(left, right, weight, from, to);
        for (int j = 0; j < leftPositions.length; j++) {
            for (int k = 0; leftPositions[j] != ABSENT && k < rightPositions.length; k++) {
                if (rightPositions[k] != ABSENT) {
                    matrix[j][offset + k] -= product[leftPositions[j]][rightPositions[k]];
                }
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
