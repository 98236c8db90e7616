package org.cacekit.io.internal.excel;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cacekit.api.DataException;
import org.cacekit.common.Names;
import org.cacekit.io.internal.Spelling;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.StoredField;
import org.cacekit.io.internal.binary.TimeScale.Unit;
import org.cacekit.io.internal.excel.Serials.Serial;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** Fills one field from the cells of a sheet, each of which has a type and a format of its own. */
final class SheetColumn {
    /** A formula's error comes from the library as text, so errors are told by their spelling. */
    private static final Pattern ERROR = Pattern.compile("#[A-Z][A-Z/0_]+[!?]");

    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final StoredField field;
    private final Reading reading;
    private final Serials serials;
    private final boolean uncalculated;
    private final Spelling spelling;
    private final Map<Integer, Optional<Unit>> formats = new HashMap<>();
    private final Set<Unit> units = EnumSet.noneOf(Unit.class);
    private int firstDateRow;
    private int firstOtherRow;

    SheetColumn(StoredField field, Reading reading, Serials serials, boolean uncalculated) {
        this.field = field;
        this.reading = reading;
        this.serials = serials;
        this.uncalculated = uncalculated;
        spelling = field.spelling();
    }

    /** Returns a cell's stored text, with characters that XML cannot hold restored. */
    static String text(@Nullable Cell cell) {
        String raw = cell == null || cell.getRawValue() == null ? "" : cell.getRawValue();
        if (isIsoDate(cell)) {
            return raw.substring(PlainCopy.DATE_MARK.length());
        }
        return !raw.contains("_x")
                ? raw
                : ESCAPE.matcher(raw)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    void add(@Nullable Cell cell, int row) {
        if (cell == null) {
            field.addMissing();
            return;
        }
        if (reading.isSample()) {
            field.addText(text(cell));
            return;
        }
        if (uncalculated && cell.getFormula() != null) {
            throw refuse(
                    row,
                    "the workbook was saved without working out its formulas. Recalculate and save it in Excel, or"
                            + " paste the column as values.");
        }
        String text = text(cell);
        Optional<Unit> unit = Optional.empty();
        if (isIsoDate(cell)) {
            unit = Optional.of(addIsoDate(text, unit(cell), row));
        } else if (cell.getValue() instanceof BigDecimal number) {
            unit = unit(cell);
            if (unit.isEmpty() || unit.get() == Unit.TIME) {
                field.addDecimal(number);
            } else {
                addSerial(number.doubleValue(), text, row);
            }
        } else if (cell.getValue() instanceof Boolean truth) {
            field.addBoolean(truth);
        } else if (isError(cell, text) && !spelling.isMissing(text)) {
            throw refuse(
                    row,
                    "the cell holds the error " + Names.quote(text)
                            + ". Correct it, or name it with --na if it means missing.");
        } else {
            field.addText(text);
        }
        if (unit.isPresent()) {
            units.add(unit.get());
            firstDateRow = firstDateRow == 0 ? row : firstDateRow;
        } else if (firstOtherRow == 0 && !spelling.isMissing(text)) {
            firstOtherRow = row;
        }
    }

    /** Settles whether the column holds dates. Excel turns entries such as 3-1 into dates unasked, so a mix is refused. */
    void finish() {
        if (units.isEmpty()) {
            return;
        }
        if (firstOtherRow > 0) {
            throw refuse(
                    firstDateRow,
                    "the cell is shown as a date or time, unlike the one in row " + firstOtherRow
                            + ". Check its value, and give the whole column one format.");
        }
        if (units.contains(Unit.TIME) && units.size() > 1) {
            throw refuse(firstDateRow, "the column mixes dates with times of day. Give it one format.");
        }
        field.setTimeScale(
                serials.scale(units.size() > 1 ? Unit.MOMENT : units.iterator().next()));
    }

    private void addSerial(double stored, String text, int row) {
        double days = serials.corrected(stored);
        if (spelling.isMissing(text)) {
            field.addMissing();
        } else if (Double.isNaN(days)) {
            throw refuse(row, "the cell shows 29 February 1900, a day that never was. Correct it.");
        } else {
            field.addNumber(days);
        }
    }

    /** The cell's format decides between a date and a date with a time, as it does for a number. */
    private Unit addIsoDate(String text, Optional<Unit> shown, int row) {
        Serial serial = serials.parse(text)
                .orElseThrow(() -> refuse(row, Names.quote(text) + " is stored as a date, but is none. Correct it."));
        field.addNumber(serial.days());
        return serial.unit() == Unit.TIME ? Unit.TIME : shown.orElse(serial.unit());
    }

    private static boolean isIsoDate(@Nullable Cell cell) {
        return cell != null && cell.getValue() instanceof String value && value.startsWith(PlainCopy.DATE_MARK);
    }

    private Optional<Unit> unit(Cell cell) {
        Integer id = cell.getDataFormatId();
        return id == null
                ? Optional.empty()
                : formats.computeIfAbsent(id, key -> DateFormats.unit(key, cell.getDataFormatString()));
    }

    private static boolean isError(Cell cell, String text) {
        return cell.getType() == CellType.ERROR
                || (text.startsWith("#") && ERROR.matcher(text).matches());
    }

    private DataException refuse(int row, String problem) {
        return reading.refuse("row " + row, field, problem);
    }
}
