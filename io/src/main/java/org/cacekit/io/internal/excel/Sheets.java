package org.cacekit.io.internal.excel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cacekit.api.OptionException;
import org.cacekit.common.Names;
import org.cacekit.io.internal.binary.Reading;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Finds the sheet that the user means. */
final class Sheets {
    private Sheets() {}

    /** Returns the sheet that {@code --sheet} names or numbers, or else the only visible one that holds cells. */
    static Sheet choose(ReadableWorkbook workbook, Parts parts, Reading reading) throws IOException {
        List<Sheet> sheets = workbook.getSheets().toList();
        String source = reading.source().name();
        Optional<String> wanted = reading.options().sheet();
        if (wanted.isPresent()) {
            Sheet sheet = named(wanted.get(), sheets, source);
            if (parts.of(sheet).isChart()) {
                throw new OptionException(source + " has a chart, and no cells, on the sheet "
                        + Names.quote(sheet.getName()) + ". Give --sheet the sheet that holds the data.");
            }
            return sheet;
        }
        List<Sheet> filled = new ArrayList<>();
        List<Sheet> hidden = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (sheet.getVisibility() != SheetVisibility.VISIBLE) {
                hidden.add(sheet);
            } else if (!parts.of(sheet).isChart() && new SheetRows(sheet, parts.of(sheet), reading).next() != null) {
                filled.add(sheet);
            }
        }
        if (filled.isEmpty() && !hidden.isEmpty()) {
            throw new OptionException(source + " has no data on its visible sheets. To read a hidden one, give --sheet"
                    + " one of " + Names.list(names(hidden)) + ".");
        }
        if (filled.isEmpty()) {
            throw reading.refuse("has only empty sheets. Check the step that wrote it.");
        }
        if (filled.size() > 1) {
            throw new OptionException(source + " has " + filled.size() + " sheets that are not empty: "
                    + Names.list(names(filled)) + ". Choose one with --sheet.");
        }
        return filled.get(0);
    }

    private static Sheet named(String wanted, List<Sheet> sheets, String source) {
        Stream<Predicate<Sheet>> tests = Stream.of(
                sheet -> sheet.getName().equals(wanted),
                sheet -> Names.fold(sheet.getName()).equals(Names.fold(wanted)),
                sheet -> Integer.toString(sheet.getIndex() + 1).equals(wanted));
        return tests.map(test -> sheets.stream().filter(test).toList())
                .filter(found -> found.size() == 1)
                .map(found -> found.get(0))
                .findFirst()
                .orElseThrow(() -> new OptionException(source + " has no sheet " + Names.quote(wanted)
                        + ". Give --sheet one of " + Names.list(names(sheets)) + "."));
    }

    private static List<String> names(List<Sheet> sheets) {
        return sheets.stream().map(Sheet::getName).toList();
    }
}
