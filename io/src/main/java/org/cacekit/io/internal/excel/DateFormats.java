package org.cacekit.io.internal.excel;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cacekit.io.internal.binary.TimeScale.Unit;
import org.jspecify.annotations.Nullable;

/** Tells dates from numbers, which a workbook does only by the format that it shows them in. */
final class DateFormats {
    /** Quoted text, escapes, spacing, and brackets such as [Red], but not elapsed time such as [h]. */
    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^\\]]*+]|general|standard");

    private DateFormats() {}

    /** Returns what a format shows, if it is a date or a time. Built-in formats may come without their code. */
    static Optional<Unit> unit(int id, @Nullable String code) {
        if (code == null) {
            boolean eastAsianDate = (id >= 27 && id <= 31) || (id >= 34 && id <= 36) || (id >= 50 && id <= 58);
            return Optional.ofNullable(eastAsianDate ? Unit.DATE : id == 32 || id == 33 ? Unit.TIME : null);
        }
        String letters = LITERALS.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
        boolean time = letters.contains("h") || letters.contains("s") || letters.contains("[m");
        boolean date = letters.contains("y") || letters.contains("d") || (letters.contains("m") && !time);
        return Optional.ofNullable(date ? (time ? Unit.MOMENT : Unit.DATE) : time ? Unit.TIME : null);
    }
}
