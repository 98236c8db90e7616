package org.cacekit.io.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.CacekitException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;

/** Adds the columns that nobody asked for but that look like clusters, so that the analysis can check them. */
public final class ClusterSearch {
    private ClusterSearch() {}

    /** Returns the contents with those columns at the end. Most files have none, and are not read again. */
    public static Contents addTo(
            Contents contents, FileFormat format, InputFile source, List<String> assignment, Overrides options)
            throws IOException {
        List<String> read = new ArrayList<>();
        for (Column column : contents.columns()) {
            read.add(column.name());
        }
        if (assignment.isEmpty() || !read.containsAll(assignment)) {
            return contents;
        }
        try {
            List<String> found = format.possibleClusters(source, read, assignment, options);
            if (found.isEmpty()) {
                return contents;
            }
            // The assignment's name leads to the same header as before.
            Map<String, ColumnUse> uses = new LinkedHashMap<>();
            uses.put(assignment.get(0), ColumnUse.IDENTIFIER);
            found.forEach(name -> uses.put(name, ColumnUse.IDENTIFIER));
            List<Column> more = format.read(source, uses, options).columns();
            if (more.get(0).size() != contents.columns().get(0).size()) {
                return contents;
            }
            List<Column> columns = new ArrayList<>(contents.columns());
            columns.addAll(more.subList(1, more.size()));
            return new Contents(columns, contents.warnings(), contents.places());
        } catch (CacekitException inAnUnusedColumn) {
            // It must not stop an analysis that does not need that column.
            return contents;
        }
    }

    /** Returns the positions of the columns that were not read, and that have a name of their own. */
    public static List<Integer> others(List<String> header, List<String> read) {
        Map<String, Integer> counts = new HashMap<>();
        for (List<String> names : List.of(header, read)) {
            for (String name : names) {
                counts.put(Spelling.fold(name), counts.getOrDefault(Spelling.fold(name), 0) + 1);
            }
        }
        List<Integer> others = new ArrayList<>();
        for (int i = 0; i < header.size(); i++) {
            if (!header.get(i).isBlank() && counts.getOrDefault(Spelling.fold(header.get(i)), 0) == 1) {
                others.add(i);
            }
        }
        return others;
    }
}
