package org.cacekit.io.internal.rdata;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.StoredField;
import org.cacekit.io.internal.binary.TimeScale;
import org.jspecify.annotations.Nullable;

/**
 * The elements of a vector that make one column, and what its class and other attributes make of them.
 *
 * @param from the position of the first, which is past 0 only in a matrix
 */
record RColumn(RFile file, RStrings strings, RObject vector, long from, int rows) {
    /** About what a short string takes in memory. */
    private static final long LEVEL_BYTES = 64;

    void fill(StoredField field, Reading reading) throws IOException {
        List<String> label = strings.list(file.attribute(vector, "label"), strings.decoder()::label);
        field.setLabel(label.size() == 1 ? label.get(0) : "");
        List<String> classes = strings.classes(vector);
        if (vector.holdsTexts()) {
            Set<String> missing =
                    new HashSet<>(strings.list(file.attribute(vector, "na_values"), strings.decoder()::value));
            strings.values(vector, from, rows, text -> field.addText(missing.contains(text) ? "" : text));
        } else if (classes.contains("factor")) {
            addFactor(field, reading);
        } else if (classes.contains("integer64")) {
            addLongIntegers(field);
        } else {
            addNumbers(field, classes);
        }
    }

    private void addNumbers(StoredField field, List<String> classes) throws IOException {
        DoublePredicate missing = declaredMissing();
        field.setLabels(valueLabels(missing));
        field.setTimeScale(timeScale(classes));
        for (int row = 0; row < rows; row++) {
            double value = file.number(vector, from + row);
            if (missing.test(value)) {
                field.addMissing();
            } else if (vector.type() == RType.LOGICALS) {
                field.addBoolean(value != 0);
            } else {
                field.addNumber(value);
            }
        }
    }

    /** A factor holds positions among its levels, from 1. */
    private void addFactor(StoredField field, Reading reading) throws IOException {
        RObject levels = file.attribute(vector, "levels");
        Damage.unless(levels.holdsTexts(), "a factor has no levels");
        int last = 0;
        for (int row = 0; row < rows; row++) {
            double code = file.number(vector, from + row);
            Damage.unless(!(code < 1 || code > (double) levels.length()), "a factor has a code without a level");
            last = Math.max(last, (int) code);
        }
        if (levels.form() instanceof RObject.Spelled) {
            reading.requireUnpacked(last * LEVEL_BYTES);
        }
        List<String> texts = new ArrayList<>(List.of(""));
        strings.values(levels, 0, last, texts::add);
        field.declareCategories();
        for (int row = 0; row < rows; row++) {
            field.addText(texts.get((int) file.number(vector, from + row))); // NaN becomes 0.
        }
    }

    /** The package bit64 keeps each integer in the bits of a double. */
    private void addLongIntegers(StoredField field) throws IOException {
        if (vector.type() != RType.DOUBLES || !(vector.form() instanceof RObject.Stored stored)) {
            throw new Damage("a column of long integers is of another type");
        }
        file.cursor().seek(stored.offset() + from * Long.BYTES);
        for (int row = 0; row < rows; row++) {
            long value = file.cursor().int64();
            if (value == Long.MIN_VALUE) {
                field.addMissing();
            } else {
                field.addInteger(value);
            }
        }
    }

    /** The package haven can keep SPSS's user-missing values and range as attributes. */
    private DoublePredicate declaredMissing() throws IOException {
        RObject values = file.attribute(vector, "na_values");
        Set<Double> codes = new HashSet<>();
        for (int i = 0; values.holdsNumbers() && i < strings.shortLength(values); i++) {
            codes.add(file.number(values, i) + 0.0);
        }
        RObject range = file.attribute(vector, "na_range");
        double[] ends = range.holdsNumbers() ? file.numbers(range, 2) : new double[] {Double.NaN, Double.NaN};
        return value -> Double.isNaN(value)
                || (value >= ends[0] && value <= ends[1])
                || (!codes.isEmpty() && codes.contains(value + 0.0));
    }

    /** haven's value labels are the names of a vector of codes. */
    private Map<Double, String> valueLabels(DoublePredicate missing) throws IOException {
        RObject codes = file.attribute(vector, "labels");
        Map<Double, String> labels = new HashMap<>();
        if (codes.holdsNumbers()) {
            List<String> texts = strings.list(file.attribute(codes, "names"), strings.decoder()::label);
            Damage.unless(texts.isEmpty() || texts.size() == codes.length(), "its labels and their codes differ");
            for (int i = 0; i < texts.size(); i++) {
                double code = file.number(codes, i);
                if (!missing.test(code)) {
                    labels.put(code + 0.0, texts.get(i));
                }
            }
        }
        return labels;
    }

    /** A difftime in days or weeks stays in them, as it does in a model in R. */
    private @Nullable TimeScale timeScale(List<String> classes) throws IOException {
        if (classes.contains("Date")) {
            return TimeScale.dates(LocalDate.EPOCH, 1);
        }
        if (classes.contains("POSIXct")) {
            return TimeScale.moments(LocalDate.EPOCH, 1);
        }
        boolean seconds = classes.contains("ITime")
                || (classes.contains("difftime")
                        && strings.names(vector, "units").contains("secs"));
        return seconds ? new TimeScale(TimeScale.Unit.TIME, stored -> stored) : null;
    }
}
