package org.cacekit.io.internal.rdata;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import org.cacekit.common.Names;
import org.cacekit.io.internal.Spelling;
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

    private static final TimeScale SECONDS = new TimeScale(TimeScale.Unit.TIME, stored -> stored);

    /** As in lubridate's period_to_seconds, a year has 365.25 days, and a month is a twelfth of it. */
    private static final List<Map.Entry<String, Double>> PERIOD_SECONDS = List.of(
            Map.entry("minute", 60.0),
            Map.entry("hour", 3600.0),
            Map.entry("day", TimeScale.DAY),
            Map.entry("month", 365.25 / 12 * TimeScale.DAY),
            Map.entry("year", 365.25 * TimeScale.DAY));

    /** R knows these, and Java does not. */
    private static final Map<String, String> OLD_ZONES = Map.of("EST", "-05:00", "MST", "-07:00", "HST", "-10:00");

    void fill(StoredField field, Reading reading) throws IOException {
        List<String> label = strings.list(file.attribute(vector, "label"), strings.decoder()::label);
        field.setLabel(label.size() == 1 ? label.get(0) : "");
        List<String> classes = strings.classes(vector);
        if (vector.holdsTexts()) {
            Set<String> missing =
                    new HashSet<>(strings.list(file.attribute(vector, "na_values"), strings.decoder()::value));
            strings.values(vector, from, rows, text -> {
                if (!text.isBlank() && missing.contains(text)) {
                    field.addDeclaredMissing(text);
                } else {
                    field.addText(text);
                }
            });
        } else if (classes.contains("factor")) {
            addFactor(field, reading, classes.contains("ordered"));
        } else if (classes.contains("Period")) {
            addPeriods(field);
        } else if (classes.contains("integer64")) {
            addLongIntegers(field);
        } else {
            if (classes.contains("POSIXct")) {
                field.setZone(zone(field, reading));
            }
            addNumbers(field, classes);
        }
    }

    private void addNumbers(StoredField field, List<String> classes) throws IOException {
        DoublePredicate missing = declaredMissing();
        setLabels(field, missing);
        field.setTimeScale(timeScale(classes));
        for (int row = 0; row < rows; row++) {
            double value = file.number(vector, from + row);
            if (missing.test(value)) {
                code(value).ifPresentOrElse(field::addDeclaredMissing, field::addMissing);
            } else if (vector.type() == RType.LOGICALS) {
                field.addBoolean(value != 0);
            } else {
                field.addNumber(value);
            }
        }
    }

    /** A factor holds positions among its levels, from 1. */
    private void addFactor(StoredField field, Reading reading, boolean ordered) throws IOException {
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
        field.declareCategories(ordered ? strings.list(levels, strings.decoder()::value) : List.of());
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
    private void setLabels(StoredField field, DoublePredicate missing) throws IOException {
        RObject codes = file.attribute(vector, "labels");
        Map<Double, String> labels = new HashMap<>();
        if (codes.holdsNumbers()) {
            List<String> texts = strings.list(file.attribute(codes, "names"), strings.decoder()::label);
            Damage.unless(texts.isEmpty() || texts.size() == codes.length(), "its labels and their codes differ");
            for (int i = 0; i < texts.size(); i++) {
                double code = file.number(codes, i);
                String label = texts.get(i);
                if (missing.test(code)) {
                    code(code).ifPresent(written -> field.labelMissing(written, label));
                } else {
                    labels.put(code + 0.0, label);
                }
            }
        }
        field.setLabels(labels);
    }

    /** Returns the code of a missing value, if it has one. haven keeps the letter of Stata's .a in a spare byte of NA. */
    private static Optional<String> code(double missing) {
        return Double.isNaN(missing)
                ? Optional.of("." + (char) (Double.doubleToRawLongBits(missing) >>> 32 & 0xff))
                        .filter(Spelling::isExtended)
                : Optional.of(Names.number(missing));
    }

    /** A lubridate period keeps its seconds as the vector, and each longer unit in a slot. */
    private void addPeriods(StoredField field) throws IOException {
        double[] seconds = new double[rows];
        for (int row = 0; row < rows; row++) {
            seconds[row] = file.number(vector, from + row);
        }
        for (Map.Entry<String, Double> unit : PERIOD_SECONDS) {
            RObject slot = file.attribute(vector, unit.getKey());
            Damage.unless(slot.holdsNumbers() && slot.length() == vector.length(), "a period lacks a part");
            for (int row = 0; row < rows; row++) {
                seconds[row] += unit.getValue() * file.number(slot, from + row);
            }
        }
        field.setTimeScale(SECONDS);
        Arrays.stream(seconds).forEach(field::addNumber);
    }

    /** Without a zone, R shows the times in that of the computer, which the file does not name. */
    private ZoneId zone(StoredField field, Reading reading) throws IOException {
        String name = strings.names(vector, "tzone").stream().findFirst().orElse("");
        try {
            return ZoneId.of(name, OLD_ZONES);
        } catch (DateTimeException unknown) {
            reading.warn(
                    "time-zone-unknown",
                    "names " + (name.isEmpty() ? "no time zone" : "the unknown time zone " + Names.quote(name))
                            + " for column " + Names.quote(field.name())
                            + ", so its dates and times are those of UTC. To change that, set its attribute tzone in R.");
            return ZoneOffset.UTC;
        }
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
                || classes.contains("Duration")
                || (classes.contains("difftime")
                        && strings.names(vector, "units").contains("secs"));
        return seconds ? SECONDS : null;
    }
}
