package org.cacekit.io.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.data.AsWritten;
import org.cacekit.api.data.TextColumn;
import org.jspecify.annotations.Nullable;

/** Collects a column's {@link AsWritten}. It takes no memory until a cell is noted, and most columns have none. */
final class WrittenCells {
    private final int rows;
    private final Map<String, Integer> levels = new LinkedHashMap<>();
    private int[] codes = {};

    WrittenCells(int rows) {
        this.rows = rows;
    }

    void note(int row, String text) {
        if (codes.length == 0) {
            codes = new int[rows];
            Arrays.fill(codes, TextColumn.MISSING);
        }
        codes[row] = levels.computeIfAbsent(text, key -> levels.size());
    }

    @Nullable
    AsWritten build() {
        return levels.isEmpty()
                ? null
                : new AsWritten(TextColumn.wrap("", codes, List.copyOf(levels.keySet())), Map.of());
    }
}
