package org.cacekit.engine.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.Origin;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Labels;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;

/** Raw data, wherever they lie. */
public interface Source {
    Origin origin();

    /** Returns the names of the columns among which shorthand is resolved. */
    List<String> columns();

    /** Returns a few columns that look, in a sample of the rows, as if they were the units of assignment. */
    List<String> possibleClusters(Specification spec);

    /** Returns what the reader wants the user to know. */
    List<Warning> warnings();

    /** Returns the labels of the data, under the names that a specification uses. */
    default Labels labels(Specification spec) {
        return Labels.NONE;
    }

    /** Returns all rows in pieces that the caller must close, with each group whole and adjacent in one piece. */
    Pieces<Rows> rows(Grouping grouping);

    /**
     * Lets a source refuse an option that would bring a value per unit into this process.
     *
     * @throws OptionException if that many are too many
     */
    default void allowValuesPerUnit(String option, long units) {}

    /** Returns the rows in which a numeric column has one value, as {@link Column#text} gives it. */
    default Source where(String column, String text) {
        throw new OptionException("--imputation-column does not run on these data. Analyse them as a table.");
    }

    /** Returns the rows as one table, if they are in this process. */
    default Optional<Table> inMemory() {
        return Optional.empty();
    }

    /**
     * Returns that table.
     *
     * @param feature the option that needs it, for the refusal
     * @throws OptionException if they are not in this process
     */
    default Table table(String feature) {
        return inMemory()
                .orElseThrow(
                        () -> new OptionException(
                                feature
                                        + " needs all data in one process, and so does not run on Spark. Draw the completed data sets without Spark, and pool them there with --imputation-column."));
    }

    /** Returns the columns whose parts in an analysis rule them out as clusters. */
    static List<String> neverClusters(Specification spec) {
        List<String> names = new ArrayList<>(spec.outcomes());
        names.add(spec.treatment());
        if (spec.hasReceipt()) {
            names.add(spec.receipt());
        }
        Stream.of(spec.weights(), spec.event(), spec.dose(), spec.imputationColumn())
                .flatMap(Optional::stream)
                .forEach(names::add);
        return names;
    }
}
