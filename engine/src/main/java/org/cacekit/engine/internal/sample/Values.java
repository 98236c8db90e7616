package org.cacekit.engine.internal.sample;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.engine.source.Levels;
import org.cacekit.engine.source.Rows;

/** The distinct values of a column with their counts, up to a limit. Results of different pieces can be merged. */
public final class Values implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int limit;
    private final Map<String, Value> values = new LinkedHashMap<>();
    private boolean overflowed;

    /** One distinct value. Its text is empty if it stands for missing values. */
    public static final class Value implements Serializable {
        private static final long serialVersionUID = 1L;

        public final String text;
        public final String label;
        /** Where it was first seen. */
        public final String place;

        private long count;

        private Value(String text, String label, String place) {
            this.text = text;
            this.label = label;
            this.place = place;
        }

        public long count() {
            return count;
        }

        /** Returns the value as a number, or NaN. */
        public double number() {
            boolean plain = text.chars().allMatch(c -> "0123456789+-.eE ".indexOf(c) >= 0);
            try {
                return plain ? Double.parseDouble(text) : Double.NaN;
            } catch (NumberFormatException word) {
                return Double.NaN;
            }
        }
    }

    public Values(int limit) {
        this.limit = limit;
    }

    public void add(Rows rows, String column) {
        Levels levels = rows.levels(column);
        long[] counts = levels.counts();
        for (int code = Levels.MISSING; code < levels.count() && !overflowed; code++) {
            if (counts[code + 1] > 0) {
                Value known = values.get(levels.text(code));
                add(
                        known != null
                                ? known
                                : new Value(
                                        levels.text(code), levels.label(code), rows.place(levels.first(code), column)),
                        counts[code + 1]);
            }
        }
    }

    public void merge(Values later) {
        later.values.values().forEach(value -> add(value, value.count));
        overflowed |= later.overflowed;
    }

    /** Tells whether there are more values than the limit, so that those here are only the first. */
    public boolean overflowed() {
        return overflowed;
    }

    /** Returns the values other than missing: numbers in their order, and then words in theirs. */
    public List<Value> present() {
        List<Value> present = new ArrayList<>(values.values());
        present.removeIf(value -> value.text.isEmpty());
        present.sort(Values::compare);
        return present;
    }

    /** Returns the values with missing last, if there is any. */
    public List<Value> all() {
        List<Value> all = present();
        if (values.containsKey("")) {
            all.add(values.get(""));
        }
        return all;
    }

    public long count(String text) {
        Value value = values.get(text);
        return value == null ? 0 : value.count;
    }

    private static int compare(Value a, Value b) {
        int order = Double.compare(a.number(), b.number());
        order = order != 0 ? order : a.text.compareToIgnoreCase(b.text);
        return order != 0 ? order : a.text.compareTo(b.text);
    }

    private void add(Value value, long count) {
        boolean full = values.size() - (values.containsKey("") ? 1 : 0) >= limit;
        if (full && !value.text.isEmpty() && !values.containsKey(value.text)) {
            overflowed = true;
        } else {
            values.computeIfAbsent(value.text, text -> new Value(text, value.label, value.place)).count += count;
        }
    }
}
