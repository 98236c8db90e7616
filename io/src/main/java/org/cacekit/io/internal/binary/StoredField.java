package org.cacekit.io.internal.binary;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.TextColumn;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;
import org.cacekit.io.internal.Cells;
import org.cacekit.io.internal.Contents;
import org.cacekit.io.internal.Overrides;
import org.cacekit.io.internal.Places;
import org.cacekit.io.internal.ReadLimits;
import org.cacekit.io.internal.Spelling;
import org.cacekit.io.internal.Typing;
import org.cacekit.io.internal.WrittenDate;
import org.jspecify.annotations.Nullable;

/** One column in use, being filled: its cells, and the labels and time scale that the file gives it. */
public final class StoredField {
    /** Every whole number of smaller magnitude is a double. */
    private static final long EXACT = 1L << 53;

    private static final Map<Double, String> TRUTH = Map.of(0.0, "false", 1.0, "true");

    private final int index;
    private final ColumnUse use;
    private final Overrides options;
    private final String source;
    private Cells cells;
    private boolean categories;
    private String label = "";
    private Map<Double, String> labels = Map.of();
    private @Nullable TimeScale timeScale;

    /** Starts an empty column of the input that messages call {@code source}. */
    public StoredField(int index, String name, ColumnUse use, Overrides options, String source) {
        this.index = index;
        this.use = use;
        this.options = options;
        this.source = source;
        cells = new Cells(name, use, options);
    }

    /** Types the filled columns of one input. */
    public static Contents finish(List<StoredField> fields, String source, Places places) {
        Contents typed = Typing.finish(fields.stream().map(field -> field.cells).toList(), source, places);
        List<Warning> warnings = new ArrayList<>(typed.warnings());
        List<Column> finished = new ArrayList<>();
        for (int i = 0; i < fields.size(); i++) {
            finished.add(fields.get(i).finish(typed.columns().get(i), warnings));
        }
        return new Contents(finished, warnings, places);
    }

    /** Returns the column's position among {@link StoredTable#names()}. */
    public int index() {
        return index;
    }

    /** Returns the name that the user gave. */
    public String name() {
        return cells.name();
    }

    /**
     * Says, before the first cell, that the file declares the column's texts to be categories, as an R factor does. They
     * are then kept as written, and stay text even if they spell numbers, unless numbers are required.
     */
    public void declareCategories() {
        if (use != ColumnUse.NUMBER) {
            categories = true;
            cells = new Cells(name(), ColumnUse.IDENTIFIER, options);
        }
    }

    /** Adds an empty cell. */
    public void addMissing() {
        cells.addMissing();
    }

    /** Adds a number; NaN is missing. */
    public void addNumber(double value) {
        cells.addNumber(value);
    }

    /** Adds a whole number, keeping every digit of a long identifier. */
    public void addInteger(long value) {
        if (value > -EXACT && value < EXACT) {
            cells.addNumber((double) value);
        } else {
            addDecimal(BigDecimal.valueOf(value));
        }
    }

    /** Adds the nearest double, or the digits of an identifier that a double would round. */
    public void addDecimal(BigDecimal value) {
        double nearest = value.doubleValue();
        if (cells.keepsSpelling() && timeScale == null && Math.abs(nearest) >= EXACT && Double.isFinite(nearest)) {
            cells.addText(value.stripTrailingZeros().toPlainString());
        } else {
            cells.addNumber(nearest);
        }
    }

    /** Adds 1 or 0, labelled true or false. */
    public void addBoolean(boolean value) {
        labels = TRUTH;
        cells.addNumber(value ? 1 : 0);
    }

    /** Adds text, which is typed as in a text file. */
    public void addText(String text) {
        ReadLimits.require(text.length(), ReadLimits.FIELD_BYTES, "bytes in one value", source);
        cells.addText(text);
    }

    /** Sets the variable label, which may be empty. */
    public void setLabel(String text) {
        label = text;
    }

    /** Sets the value labels, which must leave out the codes of missing values. */
    public void setLabels(Map<Double, String> valueLabels) {
        labels = valueLabels;
    }

    /** Says that the numbers are dates or times, or with null that they are not. */
    public void setTimeScale(@Nullable TimeScale scale) {
        timeScale = scale;
    }

    /** Returns the typed column with its labels, and on the common time scale if it holds dates. */
    private Column finish(Column typed, List<Warning> warnings) {
        if (categories && (use == ColumnUse.NUMBER_OR_TEXT || use == ColumnUse.ANY) && !isDummy(typed)) {
            return finishCategories(typed, warnings).withLabel(label);
        }
        return typed instanceof TextColumn text
                ? text.withLabel(label)
                : finishNumbers((NumberColumn) typed, warnings).withLabel(label);
    }

    private static boolean isDummy(Column column) {
        return column instanceof NumberColumn codes
                && IntStream.range(0, codes.size())
                        .allMatch(row -> codes.isMissing(row) || codes.get(row) == 0 || codes.get(row) == 1);
    }

    /** Dates may have become a factor by accident, and would be a number of days in any other file. */
    private TextColumn finishCategories(Column typed, List<Warning> warnings) {
        TextColumn text = typed instanceof TextColumn words
                ? words
                : TextColumn.of(
                        name(),
                        IntStream.range(0, typed.size()).mapToObj(typed::text).toArray(String[]::new));
        List<String> levels = text.levels();
        if (use == ColumnUse.NUMBER_OR_TEXT
                && levels.size() > 2
                && levels.stream().allMatch(level -> WrittenDate.of(level) != null)) {
            warnings.add(new Warning(
                    "factor-of-dates",
                    "Column " + Names.quote(name()) + " is a factor, so its " + levels.size() + " dates, such as "
                            + Names.quote(levels.get(0))
                            + ", are categories. For a number of days, convert it with as.Date."));
        }
        return text;
    }

    private NumberColumn finishNumbers(NumberColumn numbers, List<Warning> warnings) {
        if (timeScale == null) {
            return numbers.withLabels(usableLabels());
        }
        double[] values = new double[numbers.size()];
        Map<Double, String> dates = new HashMap<>();
        for (int row = 0; row < values.length; row++) {
            values[row] = timeScale.convert().applyAsDouble(numbers.get(row));
            if (cells.keepsSpelling() && !numbers.isMissing(row)) {
                dates.computeIfAbsent(values[row], timeScale.unit()::write);
            }
        }
        if (!cells.keepsSpelling()) {
            warnings.add(new Warning(
                    "date-as-number",
                    "Column " + Names.quote(name()) + " holds "
                            + timeScale.unit().meaning() + "."));
        }
        return NumberColumn.wrap(name(), values)
                .withLabels(dates)
                .withUnit(timeScale.unit().counted());
    }

    private Map<Double, String> usableLabels() {
        Spelling spelling = new Spelling(options);
        Map<Double, String> usable = new HashMap<>(labels);
        usable.entrySet()
                .removeIf(code -> code.getValue().isBlank() || spelling.isMissing(Names.number(code.getKey())));
        return usable;
    }
}
