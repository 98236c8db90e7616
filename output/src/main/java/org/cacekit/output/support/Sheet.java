package org.cacekit.output.support;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sheet of a workbook. A cell is text, a number, a boolean, a {@link Figure}, or null for nothing. */
public record Sheet(String name, List<String> header, List<List<@Nullable Object>> rows, List<String> notes) {
    public static @Nullable Figure figure(@Nullable Double value, String pattern) {
        return value == null ? null : new Figure(value, pattern);
    }

    /** A number at full precision, and the spreadsheet's format in which it is shown. */
    public record Figure(double value, String pattern) {

        /** Returns the same number, shown with a mark after it. */
        public Figure marked(String mark) {
            return mark.isEmpty() ? this : new Figure(value, pattern + '"' + mark + '"');
        }
    }
}
