package org.cacekit.output.support;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.cacekit.common.Names;
import org.dhatim.fastexcel.BorderSide;
import org.dhatim.fastexcel.BorderStyle;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Results as a workbook, in which numbers are numbers and text is never a formula. */
final class Excel {
    /** Excel reads _x0041_ as A, unless its first underscore is itself written that way. */
    private static final Pattern CODED = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

    private static final int NARROWEST = 11;
    private static final int WIDEST = 60;

    /** Excel takes a workbook with a longer text in one cell for a damaged one. */
    private static final int LONGEST_TEXT = 32_767;

    /** The pieces into which such a text is cut, between characters of one or two UTF-16 units. */
    private static final Pattern PIECE = Pattern.compile(".{1,16000}", Pattern.DOTALL);

    private static final String LONG_TEXTS = "Long texts";

    /** The rows of the sheet that holds long texts in full. */
    private final List<List<@Nullable Object>> pieces = new ArrayList<>();

    private Excel() {}

    static byte[] of(Printable results) {
        List<Sheet> sheets = new ArrayList<>(results.sheets());
        sheets.add(results.csv().sheet("Results"));
        sheets.add(lines("Caveats", "Caveat", results.caveats()));
        sheets.add(lines("Warnings", "Warning", results.warnings()));
        sheets.add(
                new Sheet("Provenance", List.of("Key", "Value"), results.json().flatten("provenance"), List.of()));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "cacekit", null)) {
            Excel excel = new Excel();
            sheets.forEach(sheet -> excel.fill(workbook, sheet));
            excel.fill(workbook, new Sheet(LONG_TEXTS, List.of("Piece"), excel.pieces, List.of()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static Sheet lines(String name, String header, List<String> lines) {
        return new Sheet(
                name,
                List.of(header),
                lines.stream().map(List::<@Nullable Object>of).toList(),
                List.of());
    }

    private void fill(Workbook workbook, Sheet sheet) {
        if (sheet.rows().isEmpty()) {
            return;
        }
        Worksheet out = workbook.newWorksheet(sheet.name());
        for (int column = 0; column < sheet.header().size(); column++) {
            put(out, 0, column, sheet.header().get(column));
            out.style(0, column)
                    .bold()
                    .borderStyle(BorderSide.BOTTOM, BorderStyle.THIN)
                    .set();
            int width = Math.max(NARROWEST, sheet.header().get(column).length());
            for (int row = 0; row < sheet.rows().size(); row++) {
                Object cell = sheet.rows().get(row).get(column);
                put(out, row + 1, column, cell);
                width = Math.max(width, cell instanceof String text ? text.length() : 0);
            }
            out.width(column, Math.min(WIDEST, width + 2));
        }
        for (int note = 0; note < sheet.notes().size(); note++) {
            put(out, sheet.rows().size() + 2 + note, 0, sheet.notes().get(note));
        }
        out.freezePane(0, 1);
    }

    private void put(Worksheet out, int row, int column, @Nullable Object cell) {
        if (cell instanceof Sheet.Figure figure) {
            out.value(row, column, figure.value());
            out.style(row, column).format(figure.pattern()).set();
        } else if (cell instanceof Long whole && Math.abs(whole.doubleValue()) >= 1e15) {
            // A seed would lose its last digits.
            out.value(row, column, whole.toString());
        } else if (cell instanceof Number number) {
            out.value(row, column, number);
        } else if (cell instanceof Boolean truth) {
            out.value(row, column, truth);
        } else if (cell != null) {
            out.value(
                    row,
                    column,
                    CODED.matcher(fitted(Names.printable(cell.toString()))).replaceAll("_x005F_"));
            // Under the text format, it stays text when someone edits the cell.
            if (Csv.looksLikeFormula(cell.toString())) {
                out.style(row, column).format("@").set();
            }
        }
    }

    /** Returns a text that fits a cell, or else its start and where to find all of it. */
    private String fitted(String text) {
        if (text.length() <= LONGEST_TEXT) {
            return text;
        }
        int before = pieces.size();
        PIECE.matcher(text).results().forEach(piece -> pieces.add(List.of(piece.group())));
        return pieces.get(before).get(0) + "… [The whole text is in rows " + (before + 2) + " to " + (pieces.size() + 1)
                + " of the sheet '" + LONG_TEXTS + "'.]";
    }
}
