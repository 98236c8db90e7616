package org.cacekit.api.result;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The covariances of an analysis's estimates. A ratio enters by its logarithm.
 *
 * @param estimators the ids of the rows, and of the columns
 * @param matrix the rows, in which an entry is null where it is not known
 */
public record Covariance(List<String> estimators, List<List<@Nullable Double>> matrix) implements Serializable {
    /** Keeps copies of the lists, and refuses a matrix that does not have a row and a column for each estimator. */
    public Covariance {
        estimators = List.copyOf(estimators);
        int size = estimators.size();
        if (matrix.size() != size || matrix.stream().anyMatch(row -> row.size() != size)) {
            throw new IllegalArgumentException("The matrix needs a row and a column for each of " + estimators + ".");
        }
        List<List<@Nullable Double>> rows = new ArrayList<>();
        for (List<@Nullable Double> row : matrix) {
            rows.add(Collections.<@Nullable Double>unmodifiableList(new ArrayList<@Nullable Double>(row)));
        }
        matrix = List.copyOf(rows);
    }
}
