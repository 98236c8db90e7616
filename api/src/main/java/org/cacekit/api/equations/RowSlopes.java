package org.cacekit.api.equations;

/**
 * The derivative of a block's score by each row's own value in some column: equation k moves by {@code columns[k][i] *
 * factor[i]} for row i. The arrays must not be changed.
 *
 * @param columns a column for each equation
 * @param factor what all equations share
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RowSlopes(double[][] columns, double[] factor) {}
