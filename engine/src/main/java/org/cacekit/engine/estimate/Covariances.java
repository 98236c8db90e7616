package org.cacekit.engine.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Covariance;
import org.cacekit.api.result.Estimate;
import org.jspecify.annotations.Nullable;

/** Makes and reads a {@link Covariance}, with NaN for an entry that is not known. */
public final class Covariances {
    private Covariances() {}

    /** Returns the matrix that has the squared standard errors on its diagonal, and a function of each pair elsewhere. */
    public static Covariance of(List<Estimate> estimates, ToDoubleBiFunction<Estimate, Estimate> entry) {
        int size = estimates.size();
        List<List<@Nullable Double>> matrix = new ArrayList<>();
        for (int row = 0; row < size; row++) {
            Estimate own = estimates.get(row);
            List<@Nullable Double> cells = new ArrayList<>();
            for (int column = 0; column < row; column++) {
                cells.add(matrix.get(column).get(row));
            }
            cells.add(own.stdError() * own.stdError());
            for (Estimate later : estimates.subList(row + 1, size)) {
                double value = entry.applyAsDouble(own, later);
                cells.add(Double.isFinite(value) ? value : null);
            }
            matrix.add(cells);
        }
        return new Covariance(estimates.stream().map(Estimate::estimator).toList(), matrix);
    }

    /** Returns the covariance of two estimators in an analysis. */
    public static double between(Analysis analysis, String first, String second) {
        Covariance all = analysis.covariance();
        return all == null || !all.estimators().containsAll(List.of(first, second))
                ? Double.NaN
                : Objects.requireNonNullElse(
                        all.matrix()
                                .get(all.estimators().indexOf(first))
                                .get(all.estimators().indexOf(second)),
                        Double.NaN);
    }
}
