package org.cacekit.linalg.nd4j;

import java.util.Arrays;
import java.util.List;
import org.cacekit.api.DataException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Origin;
import org.cacekit.api.data.Table;
import org.cacekit.api.data.TextColumn;
import org.cacekit.common.Names;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Makes tables of ND4J's arrays. They work with any backend. */
public final class Nd4jTables {
    /** Every whole number of smaller magnitude is a double. */
    private static final long EXACT = 1L << 53;

    private Nd4jTables() {}

    /**
     * Copies a matrix that has a row for each person and a column for each name. The array may be a view, in either
     * order, and may be changed or closed afterwards.
     *
     * @throws DataException as {@link #column} does, or if it is no matrix with as many columns as there are names
     */
    public static Table of(INDArray matrix, List<String> names) {
        requireOpen(matrix, "The array");
        if (matrix.rank() != 2 || matrix.size(1) != names.size()) {
            throw new DataException(
                    "The array has shape " + Arrays.toString(matrix.shape()) + ", but the names need [n, "
                            + names.size() + "]. Give a matrix with a row for each person and a column for each name.");
        }
        Table.Builder table = Table.builder().origin(Origin.named("the array"));
        for (int k = 0; k < names.size(); k++) {
            table.add(matrix.isEmpty() ? NumberColumn.of(names.get(k)) : column(names.get(k), matrix.getColumn(k)));
        }
        return table.build();
    }

    /**
     * Copies a vector, for a table whose columns come from several arrays. NaN is missing, true and false are 1 and 0,
     * and floats keep their exact values. Whole numbers are numbers, unless one is too long for a double: then the
     * column is text, so that identifiers stay distinct.
     *
     * @throws DataException if the array is closed, is no vector, or holds neither numbers nor truth values
     */
    public static Column column(String name, INDArray vector) {
        String subject = "The array for column " + Names.quote(name);
        requireOpen(vector, subject);
        if (Arrays.stream(vector.shape()).filter(size -> size > 1).count() > 1) {
            throw new DataException(
                    subject + " has shape " + Arrays.toString(vector.shape()) + ". Give one row or one column.");
        }
        DataType type = vector.dataType();
        if (!type.isNumerical() && type != DataType.BOOL) {
            throw new DataException(subject + " has type " + type + ". Add text with Table.Builder.text.");
        }
        if (vector.isEmpty()) {
            return NumberColumn.of(name);
        }
        try (INDArray copy = copy(vector, type.isFPType() ? DataType.DOUBLE : DataType.INT64)) {
            return type.isFPType()
                    ? NumberColumn.wrap(name, copy.data().asDouble())
                    : whole(name, copy.data().asLong(), type == DataType.UINT64);
        }
    }

    private static INDArray copy(INDArray vector, DataType type) {
        return Nd4j.createUninitializedDetached(type, 'c', vector.shape()).assign(vector);
    }

    private static Column whole(String name, long[] values, boolean unsigned) {
        if (Arrays.stream(values).allMatch(value -> value < EXACT && (unsigned ? value >= 0 : value > -EXACT))) {
            return NumberColumn.wrap(
                    name, Arrays.stream(values).asDoubleStream().toArray());
        }
        return TextColumn.of(
                name,
                Arrays.stream(values)
                        .mapToObj(value -> unsigned ? Long.toUnsignedString(value) : Long.toString(value))
                        .toArray(String[]::new));
    }

    private static void requireOpen(INDArray array, String subject) {
        if (array.wasClosed()) {
            throw new DataException(subject + " is closed. Make the table before closing it.");
        }
    }
}
