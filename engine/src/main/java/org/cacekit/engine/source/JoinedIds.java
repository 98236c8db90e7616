package org.cacekit.engine.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.Table;
import org.cacekit.api.data.TextColumn;
import org.cacekit.common.Indices;
import org.cacekit.common.Shorthand;

/** Ids such as {@code district:school}, which are made of several columns. One is missing where any part is. */
public final class JoinedIds {
    private JoinedIds() {}

    /** Returns a table that has a column for an id. */
    public static Table addTo(Table table, String id) {
        Shorthand shorthand = new Shorthand(table.names(), OptionException::new);
        if (shorthand.has(id)) {
            return table;
        }
        Table.Builder joined = Table.builder().origin(table.origin());
        table.columns().forEach(joined::add);
        table.warnings().forEach(joined::warn);
        return joined.add(column(
                        id, shorthand.parts(id).stream().map(table::column).toList()))
                .build();
    }

    /** Writes a part so that different lists of parts never join to the same text. */
    public static String escape(String part) {
        return part.replace("\\", "\\\\").replace(":", "\\:");
    }

    private static TextColumn column(String name, List<Column> parts) {
        int[] rows = Indices.range(0, parts.get(0).size());
        int[] codes = new int[rows.length];
        List<String> texts = List.of("");
        String separator = "";
        for (Column part : parts) {
            Levels levels = Levels.of(part, rows);
            Map<Long, Integer> pairs = new HashMap<>();
            List<String> longer = new ArrayList<>();
            for (int row = 0; row < rows.length; row++) {
                int own = levels.codes()[row];
                if (own == Levels.MISSING || codes[row] == TextColumn.MISSING) {
                    codes[row] = TextColumn.MISSING;
                    continue;
                }
                Integer known = pairs.putIfAbsent((long) codes[row] * levels.count() + own, longer.size());
                if (known == null) {
                    longer.add(texts.get(codes[row]) + separator + escape(levels.text(own)));
                }
                codes[row] = known == null ? longer.size() - 1 : known;
            }
            texts = longer;
            separator = ":";
        }
        return TextColumn.wrap(name, codes, texts);
    }
}
