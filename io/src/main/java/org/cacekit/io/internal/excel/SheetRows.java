package org.cacekit.io.internal.excel;

import java.io.IOException;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cacekit.common.Workers;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.excel.SheetRow.Merge;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet from the top down, each with the merged ranges that cross it. */
final class SheetRows {
    private final Iterator<Row> rows;
    private final Queue<CellRangeAddress> below =
            new PriorityQueue<>(Comparator.comparingInt(CellRangeAddress::getFirstRow));
    private NavigableMap<Integer, Merge> crossing = new TreeMap<>();
    private int number;

    @SuppressWarnings("StreamResourceLeak") // The reading closes it.
    SheetRows(Sheet sheet, Parts.Part part, Reading reading) throws IOException {
        Damage.unless(part.root.equals("worksheet"), "it lacks a sheet that it lists");
        Stream<Row> stream = sheet.openStream();
        reading.own(stream::close);
        rows = stream.iterator();
        below.addAll(part.merged);
    }

    /** Returns the next row that is not empty, or null. A row need not state its number. */
    @Nullable
    SheetRow next() throws Damage {
        while (rows.hasNext()) {
            Workers.stopIfInterrupted();
            Row stored = rows.next();
            number = Math.max(number + 1, stored.getRowNum());
            advanceMerges(stored);
            SheetRow row = new SheetRow(number, stored, crossing);
            if (row.hasContent()) {
                return row;
            }
        }
        return null;
    }

    private void advanceMerges(Row row) throws Damage {
        if (!isRangeDue() && crossing.values().stream().allMatch(merge -> merge.lastRow() >= number)) {
            return;
        }
        crossing = new TreeMap<>(crossing); // The rows above keep theirs.
        crossing.values().removeIf(merge -> merge.lastRow() < number);
        while (isRangeDue()) {
            CellRangeAddress range = below.remove();
            Cell first = range.getFirstRow() + 1 == number
                    ? row.getOptionalCell(range.getFirstColumn()).orElse(null)
                    : null;
            Merge merge = new Merge(range, first);
            if (merge.lastRow() >= number) {
                Map.Entry<Integer, Merge> left = crossing.floorEntry(range.getLastColumn());
                CellRangeAddress other = left == null ? null : left.getValue().range();
                Damage.unless(
                        other == null || other.getLastColumn() < range.getFirstColumn() || other.equals(range),
                        "two merged ranges overlap in row " + number);
                crossing.put(range.getFirstColumn(), merge);
            }
        }
    }

    private boolean isRangeDue() {
        return !below.isEmpty() && below.element().getFirstRow() < number;
    }
}
