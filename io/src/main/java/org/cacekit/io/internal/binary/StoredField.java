package org.cacekit.io.internal.binary;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cacekit.api.data.AsWritten;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.TextColumn;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;
import org.cacekit.io.internal.Cells;
import org.cacekit.io.internal.ColumnCopies;
import org.cacekit.io.internal.Contents;
import org.cacekit.io.internal.LostIds;
import org.cacekit.io.internal.MissingCodes;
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
    private final String source;
    private Spelling spelling;
    private Cells cells;
    private @Nullable FactorLevels factor;
    private String label = "";
    private Map<Double, String> labels = Map.of();
    private final Map<String, String> missingLabels = new HashMap<>();
    private @Nullable TimeScale timeScale;
    private @Nullable ZoneId zone;
    private boolean singlePrecision;
    private double exactUpTo = Double.POSITIVE_INFINITY;

    /** Starts the empty column at a position in the header of the input that messages call {@code source}. */
    public StoredField(int index, String name, ColumnUse use, List<String> header, Overrides options, String source) {
        this.index = index;
        this.use = use;
        this.source = source;
        spelling = Spelling.of(options, index, header, source);
        cells = new Cells(name, use, spelling, 0);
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

    /** Returns the rules for the column's text. */
    public Spelling spelling() {
        return spelling;
    }

    /**
     * Says, before the first cell, that the file declares the column's texts to be categories, as an R factor does. They
     * are then kept as written, and stay text even if they spell numbers, unless numbers are required.
     *
     * @param order the levels from the lowest up, or none if they have no order
     */
    public void declareCategories(List<String> order) {
        if (use != ColumnUse.NUMBER) {
            factor = new FactorLevels(use, order);
            cells = new Cells(name(), ColumnUse.IDENTIFIER, spelling.verbatim(), 0);
        }
    }

    /** Adds a cell that the file declares missing, with its code as the user knows it, such as 97 or .a. */
    public void addDeclaredMissing(String code) {
        cells.addDeclaredMissing(code);
    }

    /** Adds a number that is stored in four bytes; NaN is missing. */
    public void addFloat(float value) {
        singlePrecision = true;
        exactUpTo = LostIds.EXACT_IN_FOUR_BYTES;
        cells.addNumber(value);
    }

    /** Says that the file's numbers are too short to hold every whole number beyond some size. */
    public void setExactUpTo(double size) {
        exactUpTo = size;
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

    /** Sets the labels of the values that are not missing, before the first cell. A label can be named with --na. */
    public void setLabels(Map<Double, String> valueLabels) {
        Map<Double, String> usable = new HashMap<>();
        List<String> named = new ArrayList<>();
        valueLabels.forEach((value, text) -> {
            String code = Names.number(value);
            if (spelling.isMissing(code)
                    || (spelling.isDeclaredMissing(text) && Double.isNaN(Spelling.plainValue(text)))) {
                named.add(code);
                labelMissing(code, text);
            } else if (!text.isBlank()) {
                usable.put(value, text);
            }
        });
        labels = usable;
        if (!named.isEmpty()) {
            spelling = spelling.withMissing(named);
            cells = new Cells(name(), use, spelling, 0);
        }
    }

    /** Sets the label of a code that means missing. */
    public void labelMissing(String code, String text) {
        missingLabels.put(code, text);
    }

    /** Sets the time zone in which the file's owner sees its dates with times. */
    public void setZone(ZoneId owners) {
        zone = owners;
    }

    /** Says that the numbers are dates or times, or with null that they are not. */
    public void setTimeScale(@Nullable TimeScale scale) {
        timeScale = scale;
    }

    /** Returns the typed column with all that the file says of it, and on the common time scale if it holds dates. */
    private Column finish(Column typed, List<Warning> warnings) {
        Column column = factor == null ? typed : factor.finish(typed, warnings);
        Column labelled = column instanceof TextColumn text
                ? text.withLabel(label)
                : (timeScale == null
                                ? numbers((NumberColumn) column, warnings)
                                : dates((NumberColumn) column, timeScale, warnings))
                        .withLabel(label);
        if (typed.asWritten().isEmpty() && missingLabels.isEmpty()) {
            return labelled;
        }
        TextColumn written =
                typed.asWritten().map(AsWritten::cells).orElseGet(() -> TextColumn.of("", new String[typed.size()]));
        return ColumnCopies.withAsWritten(labelled, new AsWritten(written, missingLabels));
    }

    private NumberColumn numbers(NumberColumn typed, List<Warning> warnings) {
        NumberColumn numbers = typed.withLabels(labels).withSinglePrecision(singlePrecision);
        if (!cells.keepsSpelling() && !labels.isEmpty()) {
            warnings.removeIf(warning -> MissingCodes.isAbout(warning, name()));
            warnings.addAll(MissingCodes.warnings(numbers));
        }
        if (cells.keepsSpelling() && exactUpTo < Double.POSITIVE_INFINITY) {
            IntStream.range(0, numbers.size())
                    .mapToDouble(row -> Math.abs(numbers.get(row)))
                    .filter(size -> size >= exactUpTo)
                    .max()
                    .ifPresent(largest -> warnings.add(LostIds.rounded(name(), largest)));
        }
        return numbers;
    }

    private NumberColumn dates(NumberColumn stored, TimeScale scale, List<Warning> warnings) {
        double[] values = new double[stored.size()];
        Map<Double, String> dates = new HashMap<>();
        for (int row = 0; row < values.length; row++) {
            values[row] = scale.convert().applyAsDouble(stored.get(row));
            if (cells.keepsSpelling() && !stored.isMissing(row)) {
                dates.computeIfAbsent(values[row], value -> scale.unit().write(WrittenDate.onClock(value, zone)));
            }
        }
        if (!cells.keepsSpelling()) {
            warnings.add(new Warning(
                    "date-as-number",
                    "Column " + Names.quote(name()) + " holds " + scale.unit().meaning() + "."));
        }
        return NumberColumn.wrap(name(), values)
                .withLabels(dates)
                .withUnit(scale.unit().counted())
                .withZone(zone);
    }
}
