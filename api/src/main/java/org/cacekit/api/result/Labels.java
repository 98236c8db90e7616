package org.cacekit.api.result;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What a Stata, SPSS, SAS or R file calls the columns that were read, and their values.
 *
 * @param columns the variable labels, by the column's name as the specification spells it
 * @param values the value labels of the outcomes, assignment, receipt, subgroups and covariates, by column and then by
 *     value. Those of clusters and blocks are left out, since they may name places or people.
 */
public record Labels(Map<String, String> columns, Map<String, Map<String, String>> values) implements Serializable {
    /** No labels, as for a CSV file. */
    public static final Labels NONE = new Labels(Map.of(), Map.of());

    /** Keeps copies of the maps, in their order. */
    public Labels {
        columns = copy(columns);
        Map<String, Map<String, String>> copies = new LinkedHashMap<>();
        values.forEach((column, labels) -> copies.put(column, copy(labels)));
        values = copy(copies);
    }

    /** Returns a column's label, if it has one. */
    public Optional<String> of(String column) {
        return Optional.ofNullable(columns.get(column));
    }

    private static <V> Map<String, V> copy(Map<String, V> map) {
        return Collections.unmodifiableMap(new LinkedHashMap<>(map));
    }
}
