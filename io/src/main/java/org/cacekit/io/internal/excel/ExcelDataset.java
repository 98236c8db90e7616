package org.cacekit.io.internal.excel;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cacekit.api.OptionException;
import org.cacekit.api.support.Names;
import org.cacekit.io.internal.Failures;
import org.cacekit.io.internal.Headers;
import org.cacekit.io.internal.Places;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.StoredField;
import org.cacekit.io.internal.binary.StoredTable;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Reads one sheet of a workbook through fastexcel, from its header down. */
final class ExcelDataset implements StoredTable {
    private final Reading reading;
    private final Inspection inspection;
    private final ReadableWorkbook workbook;
    private final Iterator<Row> rows;
    private final List<Line> top = new ArrayList<>();
    private final int header;
    private int lastNumber;

    ExcelDataset(Reading reading, Set<String> wanted) throws IOException {
        this.reading = reading;
        inspection = new Inspection(reading);
        // Given a file instead of a stream, the library leaves it open if it fails.
        InputStream in = reading.own(Files.newInputStream(reading.source().path()));
        workbook = reading.own(new ReadableWorkbook(in, new ReadingOptions(inspection.hasStyles(), false)));
        Sheet sheet = Sheets.choose(workbook, reading);
        rows = rowsOf(sheet, reading);
        OptionalInt given = reading.options().headerLine();
        for (Line line = next(); line != null; line = top.size() < Headers.ROWS_TO_SEARCH ? next() : null) {
            if (line.number() >= given.orElse(0)) {
                top.add(line);
            }
        }
        if (given.isPresent() && (top.isEmpty() || top.get(0).number() != given.getAsInt())) {
            throw new OptionException("--header-line is " + given.getAsInt() + ", but that row of "
                    + reading.source().name() + " is empty. Give the row that holds the column names.");
        }
        header = given.isPresent()
                ? 0
                : Headers.find(top.stream().map(Line::texts).toList(), wanted);
        if (header < 0) {
            throw reading.refuse("has no table on the sheet " + Names.quote(sheet.getName()) + ". Check --sheet.");
        }
        if (header > 0) {
            reading.warn(Headers.skipped(
                    reading.source().name(), "row " + top.get(header).number()));
        }
    }

    @Override
    public List<String> names() {
        return Headers.names(top.get(header).texts());
    }

    @Override
    public Places fill(List<StoredField> fields) {
        List<SheetColumn> columns = fields.stream()
                .map(field -> new SheetColumn(field, reading, inspection.isUncalculated()))
                .toList();
        Places.Builder places = new Places.Builder("row");
        Iterator<Line> seen = top.listIterator(header + 1);
        Supplier<@Nullable Line> below = () -> seen.hasNext() ? seen.next() : next();
        for (Line line = below.get(); line != null; line = below.get()) {
            places.add(line.number());
            if (line.row().isHidden()) {
                reading.warn(
                        "hidden-rows",
                        "has hidden or filtered rows, such as row " + line.number()
                                + ". They are read like the others.");
            }
            for (int i = 0; i < columns.size(); i++) {
                columns.get(i)
                        .add(line.row().getOptionalCell(fields.get(i).index()).orElse(null), line.number());
            }
        }
        columns.forEach(column -> column.finish(workbook.isDate1904()));
        return places.build();
    }

    @SuppressWarnings("StreamResourceLeak") // The reading closes it.
    private static Iterator<Row> rowsOf(Sheet sheet, Reading reading) throws IOException {
        Stream<Row> stream = sheet.openStream();
        reading.own(stream::close);
        return stream.iterator();
    }

    /** Returns the next row that is not empty, or null. A row need not state its number. */
    private @Nullable Line next() {
        while (rows.hasNext()) {
            Failures.stopIfInterrupted();
            Row row = rows.next();
            lastNumber = Math.max(lastNumber + 1, row.getRowNum());
            if (Sheets.hasContent(row)) {
                return new Line(lastNumber, row);
            }
        }
        return null;
    }

    private record Line(int number, Row row) {
        List<String> texts() {
            List<String> texts =
                    new ArrayList<>(row.stream().map(SheetColumn::text).toList());
            while (texts.get(texts.size() - 1).isEmpty()) {
                texts.remove(texts.size() - 1);
            }
            return texts;
        }
    }
}
