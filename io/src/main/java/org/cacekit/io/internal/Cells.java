package org.cacekit.io.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.data.ColumnUse;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one column, collected for {@link Typing}. Numbers are held as they are. Text whose meaning depends on
 * the rest of the column is held as a NaN whose spare bits give its {@link Entry}, so that a row takes eight bytes.
 */
public final class Cells {
    private static final long TEXT_BITS = 0x7ffc_0000_0000_0000L;

    private final String name;
    private final ColumnUse use;
    private final Spelling spelling;
    private final Map<String, Entry> byText = new HashMap<>();
    private final List<Entry> entries = new ArrayList<>();
    private double[] values;
    private int size;

    /** Starts a column with no rows, for the {@code add} methods, or with all, for threads to fill through {@link #values()}. */
    public Cells(String name, ColumnUse use, Spelling spelling, int rows) {
        this.name = name;
        this.use = use;
        this.spelling = spelling;
        values = new double[rows];
        size = rows;
    }

    /** Adds a cell of text, which may spell a number or a missing value. */
    public void addText(String text) {
        add(valueOf(entry(text, size)));
    }

    /** Adds a cell that the file stores as a number. NaN is missing, and an infinity is a stray word. */
    public void addNumber(double value) {
        if (Double.isInfinite(value)) {
            addText(value > 0 ? "Inf" : "-Inf");
        } else {
            add(Double.isNaN(value) ? Double.NaN : value);
        }
    }

    /** Adds an empty cell. */
    public void addMissing() {
        add(Double.NaN);
    }

    /** Adds a cell that the file itself declares missing, with its code. */
    public void addDeclaredMissing(String code) {
        // No trimmed text starts with a space.
        add(valueOf(byText.computeIfAbsent(" " + code, key -> {
            Entry entry = Entry.missing(code, entries.size(), true);
            entry.firstRow = size;
            entries.add(entry);
            return entry;
        })));
    }

    /** Returns the number of cells. */
    public int size() {
        return size;
    }

    /** Returns the column's name. */
    public String name() {
        return name;
    }

    /** Tells whether the column may end up as text, so that "01" and "1.0" must keep their spelling. */
    public boolean keepsSpelling() {
        return keepsSpelling(use);
    }

    /** Tells the same of a use. */
    public static boolean keepsSpelling(ColumnUse use) {
        return use == ColumnUse.CATEGORY || use == ColumnUse.IDENTIFIER;
    }

    /** Returns the array of the cells itself. Each holds a number, NaN, or {@link #valueOf} an entry. */
    public double[] values() {
        if (values.length != size) {
            values = Arrays.copyOf(values, size);
        }
        return values;
    }

    /** Returns the entry of some text, and notes that it occurs in a row. */
    public synchronized Entry entry(String untrimmed, int row) {
        String text = spelling.content(untrimmed);
        Entry entry = byText.get(text);
        if (entry == null) {
            entry = spelling.entry(text, entries.size(), keepsSpelling());
            byText.put(text, entry);
            entries.add(entry);
        }
        entry.firstRow = Math.min(entry.firstRow, row);
        return entry;
    }

    /** Returns what to store in a cell that holds an entry. */
    public double valueOf(Entry entry) {
        if (isPending(entry)) {
            return Double.longBitsToDouble(TEXT_BITS | entry.code);
        }
        return entry.value(entry.provenMark());
    }

    /** Tells whether an entry's value must wait until the whole column is known. */
    boolean isPending(Entry entry) {
        return entry.missing
                ? entry.declared
                : keepsSpelling() || entry.isWord() || entry.isAmbiguous() || !entry.unit.isEmpty();
    }

    /** Returns the pending entry that a stored value stands for, if any. */
    @Nullable
    Entry pending(double stored) {
        long bits = Double.doubleToRawLongBits(stored);
        return (bits >>> 32) == (TEXT_BITS >>> 32) ? entries.get((int) bits) : null;
    }

    /** Returns the entries in the order of the file, whichever thread met them first. */
    List<Entry> entries() {
        List<Entry> ordered = new ArrayList<>(entries);
        ordered.sort(Comparator.comparingInt(entry -> entry.firstRow));
        return ordered;
    }

    ColumnUse use() {
        return use;
    }

    Spelling spelling() {
        return spelling;
    }

    private void add(double value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, Math.max(16, size + size / 2));
        }
        values[size++] = value;
    }
}
