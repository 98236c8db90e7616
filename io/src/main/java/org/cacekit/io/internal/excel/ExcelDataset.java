package org.cacekit.io.internal.excel;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.cacekit.api.OptionException;
import org.cacekit.common.Names;
import org.cacekit.io.internal.Headers;
import org.cacekit.io.internal.Places;
import org.cacekit.io.internal.Spelling;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.StoredField;
import org.cacekit.io.internal.binary.StoredTable;
import org.cacekit.io.internal.excel.SheetRow.Merge;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * Reads one sheet of a workbook through fastexcel, from its header down.
 *
 * <p>A row that holds only the values of merged ranges is empty. In the header, a name belongs to the first column of
 * its range, and up to three rows without numbers into which it is merged are skipped, with a warning.
 */
public final class ExcelDataset implements StoredTable {
    private static final int MOST_HEADER_ROWS = 4;

    private final Reading reading;
    private final Inspection inspection;
    private final ReadableWorkbook workbook;
    private final SheetRows rows;
    private final SheetRow header;
    private final Deque<SheetRow> seen;
    private boolean merged;

    /** Opens the input as far as its column names. */
    public ExcelDataset(Reading reading, Set<String> wanted) throws IOException {
        this.reading = reading;
        inspection = new Inspection(reading);
        // Given a file instead of a stream, the library leaves it open if it fails.
        InputStream in = reading.own(Files.newInputStream(inspection.readableFile()));
        Parts parts = inspection.parts();
        workbook = reading.own(new ReadableWorkbook(in, new ReadingOptions(parts.has("styleSheet"), false)));
        Sheet sheet = Sheets.choose(workbook, parts, reading);
        rows = new SheetRows(sheet, parts.of(sheet), reading);
        List<SheetRow> top = top();
        int position = reading.options().headerLine().isPresent()
                ? 0
                : Headers.find(top.stream().map(SheetRow::headings).toList(), wanted);
        if (position < 0) {
            throw reading.refuse("has no table on the sheet " + Names.quote(sheet.getName()) + ". Check --sheet.");
        }
        header = top.get(position);
        if (position > 0) {
            reading.warn(Headers.skipped(reading.source().name(), "row " + header.number()));
        }
        seen = new ArrayDeque<>(top.subList(position + 1, top.size()));
        skipRestOfHeader();
        skipNotes();
    }

    @Override
    public List<String> names() {
        return Headers.names(header.headings());
    }

    @Override
    public Places fill(List<StoredField> fields) throws Damage {
        Serials serials = new Serials(workbook.isDate1904());
        List<SheetColumn> columns = fields.stream()
                .map(field -> new SheetColumn(field, reading, serials, inspection.isUncalculated()))
                .toList();
        Places.Builder places = new Places.Builder("row");
        int count = 0;
        for (SheetRow row = next(); row != null; row = ++count < reading.mostRows() ? next() : null) {
            places.add(row.number());
            if (row.stored().isHidden()) {
                reading.warn(
                        "hidden-rows",
                        "has hidden or filtered rows, such as row " + row.number()
                                + ". They are read like the others.");
            }
            for (int i = 0; i < columns.size(); i++) {
                columns.get(i).add(cell(row, fields.get(i).index()), row.number());
            }
        }
        columns.forEach(SheetColumn::finish);
        return places.build();
    }

    /** Returns the first rows that are not empty, from the one that {@code --header-line} gives. */
    private List<SheetRow> top() throws Damage {
        OptionalInt given = reading.options().headerLine();
        List<SheetRow> top = new ArrayList<>();
        for (SheetRow row = rows.next(); row != null; row = top.size() < Headers.ROWS_TO_SEARCH ? rows.next() : null) {
            if (row.number() >= given.orElse(0)) {
                top.add(row);
            }
        }
        if (given.isPresent() && (top.isEmpty() || top.get(0).number() != given.getAsInt())) {
            throw new OptionException("--header-line is " + given.getAsInt() + ", but that row of "
                    + reading.source().name() + " is empty. Give the row that holds the column names.");
        }
        return top;
    }

    /** A name that is merged downwards shows that the header has further rows, unless those hold numbers. */
    private void skipRestOfHeader() {
        int last = header.merges().values().stream()
                .mapToInt(Merge::lastRow)
                .filter(row -> row < header.number() + MOST_HEADER_ROWS)
                .max()
                .orElse(0);
        while (!seen.isEmpty()
                && seen.element().number() <= last
                && !seen.element().holdsNumbers()) {
            reading.warn(
                    "header-rows-skipped",
                    "has a header whose merged cells reach down to row " + last + ". The names are taken from row "
                            + header.number() + ", and the rest of the header is skipped.");
            seen.remove();
        }
    }

    /** A survey tool writes the text of each question under its name. */
    private void skipNotes() {
        List<List<String>> below = seen.stream().map(SheetRow::headings).toList();
        int count = Headers.notes(below, new Spelling(reading.options()));
        if (count > 0) {
            reading.warn(Headers.skippedNotes(
                    reading.source().name(), count, "row " + seen.element().number(), below.get(0)));
        }
        for (int i = 0; i < count; i++) {
            seen.remove();
        }
    }

    private @Nullable SheetRow next() throws Damage {
        return seen.isEmpty() ? rows.next() : seen.remove();
    }

    /** A range that starts in the header holds a name, and no value for the rows below. */
    private @Nullable Cell cell(SheetRow row, int column) {
        Merge merge = row.mergeAt(column);
        if (merge == null || merge.firstRow() <= header.number()) {
            return row.own(column);
        }
        if (!merged) {
            merged = true;
            reading.warn(
                    "merged-cells",
                    "has merged cells, such as " + merge.range() + ". The value of a range holds for all its cells.");
        }
        return merge.value();
    }
}
