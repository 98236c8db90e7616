package org.cacekit.spark.internal.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.InternalRow;
import org.cacekit.api.data.Origin;
import org.cacekit.api.data.Table;
import org.cacekit.api.data.TextColumn;

/** Collects rows column by column, for one small table after another. */
final class Piece {
    private final List<Field> fields;
    private final Origin origin;

    /** A column of text holds the codes of its levels. NaN is missing in both kinds. */
    private final double[][] values;

    private final List<Map<String, Integer>> levels = new ArrayList<>();
    private int size;

    Piece(List<Field> fields, Origin origin) {
        this.fields = fields;
        this.origin = origin;
        values = new double[fields.size()][1024];
        fields.forEach(field -> levels.add(new LinkedHashMap<>()));
    }

    int size() {
        return size;
    }

    void add(InternalRow row) {
        if (size == values[0].length) {
            Arrays.setAll(values, c -> Arrays.copyOf(values[c], size + size / 2));
        }
        for (int c = 0; c < values.length; c++) {
            if (row.isNullAt(c)) {
                values[c][size] = Double.NaN;
            } else if (fields.get(c).isText()) {
                Map<String, Integer> seen = levels.get(c);
                values[c][size] = seen.computeIfAbsent(row.getString(c), text -> seen.size());
            } else {
                values[c][size] = row.getDouble(c);
            }
        }
        size++;
    }

    /** Returns the rows so far, and starts anew. */
    Table take() {
        Table.Builder table = Table.builder().origin(origin);
        for (int c = 0; c < values.length; c++) {
            Field field = fields.get(c);
            table.add(field.isText() ? text(c) : field.numbers(Arrays.copyOf(values[c], size)));
            levels.get(c).clear();
        }
        size = 0;
        return table.build();
    }

    private TextColumn text(int c) {
        int[] codes = new int[size];
        Arrays.setAll(codes, i -> Double.isNaN(values[c][i]) ? TextColumn.MISSING : (int) values[c][i]);
        return TextColumn.wrap(
                fields.get(c).name(), codes, List.copyOf(levels.get(c).keySet()));
    }
}
