package org.cacekit.io.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.cacekit.api.CacekitException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.common.ClusterCandidates;

/**
 * Reads the columns that nobody asked for but that look like clusters, so that the analysis can check them.
 *
 * <p>The search samples at most 4,096 rows, from eight places in a text file or table and from the start of any other
 * file. It passes over numbers with fractions. Only the columns that pass on the sample, four at most, are read in
 * full.
 */
public record ClusterSearch(DataSource source, Contents contents, Overrides options) {

    /** Returns those columns, given the ones that settle the assignment. Most files have none, and are not read again. */
    public List<Column> byAssignment(List<String> assignment) {
        return assignment.isEmpty() || !read().containsAll(assignment) ? List.of() : find(assignment, cells -> cells);
    }

    /** Returns those columns where the assignment has come from another file, and so must be looked up by a key. */
    public List<Column> byKey(Column key, Column assignment) {
        return find(List.of(key.name()), sampled -> {
            Map<String, String> arms = new HashMap<>();
            sampled.forEach(cell -> arms.put(cell.strip(), ""));
            for (int row = 0; row < key.size(); row++) {
                arms.replace(key.text(row), assignment.text(row));
            }
            return sampled.stream()
                    .map(cell -> arms.getOrDefault(cell.strip(), ""))
                    .toList();
        });
    }

    /**
     * Returns the positions of the columns to sample, by name: the wanted ones, and those that were not read and that
     * have a name of their own. Without any of the latter, there are none.
     */
    public static Map<String, Integer> toSample(
            List<String> header, List<String> read, List<String> wanted, String source) {
        Map<String, Integer> counts = new HashMap<>();
        for (List<String> names : List.of(header, read)) {
            names.forEach(name -> counts.merge(Spelling.fold(name), 1, Integer::sum));
        }
        Map<String, Integer> positions = new LinkedHashMap<>();
        for (int at = 0; at < header.size(); at++) {
            if (!header.get(at).isBlank() && counts.getOrDefault(Spelling.fold(header.get(at)), 0) == 1) {
                positions.put(header.get(at), at);
            }
        }
        if (!positions.isEmpty()) {
            wanted.forEach(name -> positions.put(name, Table.indexOfColumn(name, header, source)));
        }
        return positions;
    }

    private List<String> read() {
        return contents.columns().stream().map(Column::name).toList();
    }

    private List<Column> find(List<String> wanted, UnaryOperator<List<String>> toArms) {
        try {
            Map<String, List<String>> sample = new LinkedHashMap<>(source.sample(read(), wanted, options));
            List<List<String>> arms = new ArrayList<>();
            wanted.forEach(name -> arms.add(toArms.apply(sample.getOrDefault(name, List.of()))));
            wanted.forEach(sample::remove);
            // A name that was read leads to the same header as before.
            Map<String, ColumnUse> uses = new LinkedHashMap<>(Map.of(wanted.get(0), ColumnUse.IDENTIFIER));
            ClusterCandidates.among(arms, sample).forEach(name -> uses.put(name, ColumnUse.IDENTIFIER));
            if (uses.size() == 1) {
                return List.of();
            }
            List<Column> more = source.read(uses, options).columns();
            return more.get(0).size() == contents.columns().get(0).size() ? more.subList(1, more.size()) : List.of();
        } catch (CacekitException inAnUnusedColumn) {
            // It must not stop an analysis that does not need that column.
            return List.of();
        }
    }
}
