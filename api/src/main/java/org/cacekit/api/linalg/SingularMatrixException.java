package org.cacekit.api.linalg;

/** A column of a matrix depends on the earlier ones. */
public final class SingularMatrixException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int column;

    /** Names the column, counted from 0. */
    public SingularMatrixException(int column) {
        super("Column " + column + " of the matrix, counted from 0, depends on the earlier ones.");
        this.column = column;
    }

    /** Returns the first dependent column, counted from 0. */
    public int column() {
        return column;
    }
}
