package org.cacekit.io.internal.excel;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.cacekit.io.internal.Spelling;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/**
 * A row as the user sees it, in which a merged range shows the value of its first cell.
 *
 * @param number counted from 1
 * @param merges the ranges that cross the row, by their first column
 */
record SheetRow(int number, Row stored, NavigableMap<Integer, Merge> merges) {
    /** Returns the range that a cell belongs to, if any. */
    @Nullable
    Merge mergeAt(int column) {
        Map.Entry<Integer, Merge> left = merges.floorEntry(column);
        return left != null && left.getValue().range().containsColumn(column) ? left.getValue() : null;
    }

    /** Returns what is written in this very cell. Some programs leave old values unseen beneath a merged range. */
    @Nullable
    Cell own(int column) {
        Merge merge = mergeAt(column);
        boolean covered =
                merge != null && (merge.firstRow() != number || merge.range().getFirstColumn() != column);
        return covered ? null : stored.getOptionalCell(column).orElse(null);
    }

    /** A row that shows only what is merged into it from above adds nothing, as when each person takes two rows. */
    boolean hasContent() {
        for (int column = 0; column < stored.getCellCount(); column++) {
            if (!Spelling.trim(SheetColumn.text(own(column))).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether any cell is stored as a number. */
    boolean holdsNumbers() {
        return stored.stream().anyMatch(cell -> cell != null && cell.getValue() instanceof Number);
    }

    /** Returns the texts as names of columns. A range gives its text only to its first, or a title would fill a row. */
    List<String> headings() {
        List<String> texts = new ArrayList<>();
        int width = Math.max(stored.getCellCount(), merges.isEmpty() ? 0 : merges.lastKey() + 1);
        for (int column = 0; column < width; column++) {
            Merge merge = merges.get(column);
            texts.add(SheetColumn.text(merge != null ? merge.value() : own(column)));
        }
        while (texts.get(texts.size() - 1).isEmpty()) {
            texts.remove(texts.size() - 1);
        }
        return texts;
    }

    /** A merged range, and its first cell. */
    record Merge(CellRangeAddress range, @Nullable Cell value) {
        int firstRow() {
            return range.getFirstRow() + 1;
        }

        int lastRow() {
            return range.getLastRow() + 1;
        }
    }
}
