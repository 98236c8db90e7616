package org.cacekit.api.equations;

/**
 * A matrix for each cluster, as a sum over its rows: entry (k, l) gains {@code left[k][i] * factor[i] * right[l][i]} for
 * row i. The arrays must not be changed.
 *
 * @param left a column for each row of the matrix
 * @param factor what all entries share
 * @param right a column for each column of the matrix
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RowProducts(double[][] left, double[] factor, double[][] right) {}
