package org.cacekit.io.internal.binary;

import java.util.List;
import java.util.stream.IntStream;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.TextColumn;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;
import org.cacekit.io.internal.Spelling;
import org.cacekit.io.internal.WrittenDate;

/**
 * Finishes a column whose texts the file declares to be categories.
 *
 * @param order the levels from the lowest up, or none if they have no order
 */
record FactorLevels(ColumnUse use, List<String> order) {

    /** Takes the column as an identifier is typed, in which levels that all spell whole numbers have become numbers. */
    Column finish(Column typed, List<Warning> warnings) {
        boolean covariate = use == ColumnUse.NUMBER_OR_TEXT || use == ColumnUse.ANY;
        if (typed instanceof NumberColumn numbers && (!covariate || isDummy(numbers))) {
            return typed;
        }
        TextColumn text = typed instanceof TextColumn words
                ? words
                : TextColumn.of(
                        typed.name(),
                        IntStream.range(0, typed.size()).mapToObj(typed::text).toArray(String[]::new));
        List<String> levels = text.levels();
        String start = "Column " + Names.quote(text.name()) + " is a factor, so its ";
        // Dates may have become a factor by accident, and would be a number of days in any other file.
        if (use == ColumnUse.NUMBER_OR_TEXT
                && levels.size() > 2
                && levels.stream().allMatch(level -> WrittenDate.of(level) != null)) {
            warnings.add(new Warning(
                    "factor-of-dates",
                    start + levels.size() + " dates, such as " + Names.quote(levels.get(0))
                            + ", are categories. For a number of days, convert it with as.Date."));
        }
        levels.stream()
                .filter(Spelling::isUsualMissing)
                .findFirst()
                .ifPresent(level -> warnings.add(new Warning(
                        "level-not-missing",
                        start + "level " + Names.quote(level)
                                + " is a category like the others. If it means missing, name it with --na-in.")));
        return text.withOrder(order);
    }

    private static boolean isDummy(NumberColumn codes) {
        return IntStream.range(0, codes.size())
                .allMatch(row -> codes.isMissing(row) || codes.get(row) == 0 || codes.get(row) == 1);
    }
}
