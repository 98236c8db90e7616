package org.cacekit.api.data;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A column of text, held as one code per row into a list of distinct levels. */
public final class TextColumn implements Column {
    /** The code of a missing value. */
    public static final int MISSING = -1;

    private static final long serialVersionUID = 1L;

    private final String name;
    private final @Nullable String label;
    private final int[] codes;
    private final List<String> levels;
    private final List<String> order;
    private final @Nullable AsWritten written;
    private final boolean hasMissing;

    private TextColumn(
            String name,
            @Nullable String label,
            int[] codes,
            List<String> levels,
            List<String> order,
            @Nullable AsWritten written) {
        this.name = name;
        this.order = List.copyOf(order);
        this.written = written;
        this.label = label;
        this.codes = codes;
        this.levels = List.copyOf(levels);
        int least = 0;
        for (int code : codes) {
            least = Math.min(least, code);
        }
        hasMissing = least == MISSING;
    }

    /** Returns a column of the values, in which null and the empty string are missing. */
    public static TextColumn of(String name, @Nullable String... values) {
        Map<String, Integer> seen = new LinkedHashMap<>();
        int[] codes = new int[values.length];
        for (int row = 0; row < values.length; row++) {
            String value = values[row];
            codes[row] = value == null || value.isEmpty() ? MISSING : seen.computeIfAbsent(value, v -> seen.size());
        }
        return wrap(name, codes, new ArrayList<>(seen.keySet()));
    }

    /**
     * Returns a column that takes over the codes, which the caller must not change afterwards. Each is {@link #MISSING}
     * or a position in {@code levels}, which must be distinct and not empty strings.
     */
    public static TextColumn wrap(String name, int[] codes, List<String> levels) {
        return new TextColumn(name, null, codes, levels, List.of(), null);
    }

    /** Returns this column with a variable label, such as "Region of birth". Blank text removes the label. */
    public TextColumn withLabel(String text) {
        return new TextColumn(name, text.isBlank() ? null : text.strip(), codes, levels, order, written);
    }

    /** Returns this column with an order of its values, from the lowest up, as an ordered factor has in R. */
    public TextColumn withOrder(List<String> rising) {
        return new TextColumn(name, label, codes, levels, rising, written);
    }

    /** Returns this column with what the file has in its cells, or with null without that. */
    public TextColumn withAsWritten(@Nullable AsWritten cells) {
        return new TextColumn(name, label, codes, levels, order, cells);
    }

    /** Returns some rows, or with null all, under a name. */
    TextColumn copy(String newName, int @Nullable [] rows) {
        if (rows == null) {
            return new TextColumn(newName, label, codes, levels, order, written);
        }
        int[] picked = new int[rows.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = rows[i] == -1 ? MISSING : codes[rows[i]];
        }
        return new TextColumn(newName, label, picked, levels, order, written == null ? null : written.pick(rows));
    }

    /** Returns the values from the lowest up, of which some may be in no row, or nothing if they have no order. */
    public List<String> order() {
        return order;
    }

    @Override
    public Optional<AsWritten> asWritten() {
        return Optional.ofNullable(written);
    }

    /** Returns a row's position in {@link #levels()}, or {@link #MISSING}. */
    public int code(int row) {
        return codes[row];
    }

    /** Returns the distinct values, in no particular order. */
    public List<String> levels() {
        return levels;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Optional<String> label() {
        return Optional.ofNullable(label);
    }

    @Override
    public int size() {
        return codes.length;
    }

    @Override
    public boolean hasMissing() {
        return hasMissing;
    }

    @Override
    public boolean isMissing(int row) {
        return codes[row] == MISSING;
    }

    @Override
    public String text(int row) {
        return isMissing(row) ? "" : levels.get(codes[row]);
    }
}
