package org.cacekit.spark.internal.read;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cacekit.api.DataException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.NumberColumn.Unit;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;

/**
 * A column in use, as it travels: text or doubles, with null for missing.
 *
 * @param name its name in the specification
 */
record Field(String name, Form form, Unit unit, boolean singlePrecision) implements Serializable {

    Field(String name, Form form, Unit unit) {
        this(name, form, unit, false);
    }

    enum Form {
        TEXT,
        NUMBER,
        /** Numbers that also tell groups apart, and so must not have been rounded. */
        EXACT_NUMBER,
        BOOLEAN,
        DATE_CATEGORY,
        MOMENT_CATEGORY
    }

    /** Every whole number of smaller magnitude is a double. */
    static final double EXACT = 0x1p53;

    private static final Map<Double, String> TRUTH = Map.of(0.0, "false", 1.0, "true");

    /** Returns the field for a column that an expression defines. */
    static Field of(Column column, Specification spec) {
        if (!(column instanceof NumberColumn numbers)) {
            return new Field(column.name(), Form.TEXT, Unit.NONE);
        }
        boolean truth = numbers.labels().equals(TRUTH);
        return new Field(
                column.name(),
                truth ? Form.BOOLEAN : numberForm(column.name(), spec),
                numbers.unit(),
                numbers.isSinglePrecision());
    }

    /** Returns the form of a column of numbers. */
    static Form numberForm(String name, Specification spec) {
        boolean groups = Stream.concat(spec.identifiers().stream(), spec.by().stream())
                .anyMatch(id -> id.equals(name) || List.of(id.split(":", -1)).contains(name));
        return groups ? Form.EXACT_NUMBER : Form.NUMBER;
    }

    /** Writes a cell as the column's text is written. */
    String text(Object cell) {
        return cell instanceof Double number ? Names.number(number, singlePrecision) : (String) cell;
    }

    boolean isText() {
        return form == Form.TEXT;
    }

    /** Returns a column that takes over the values, labelled as the local readers label it. */
    NumberColumn numbers(double[] values) {
        if (form == Form.EXACT_NUMBER && Arrays.stream(values).anyMatch(value -> Math.abs(value) >= EXACT)) {
            throw new DataException("Column " + Names.quote(name) + " has identifiers too long to be numbers as well."
                    + " Remove it from the covariates, or put it in factor().");
        }
        return NumberColumn.wrap(name, values)
                .withLabels(labels(values))
                .withUnit(unit)
                .withSinglePrecision(singlePrecision);
    }

    private Map<Double, String> labels(double[] values) {
        return switch (form) {
            case TEXT, NUMBER, EXACT_NUMBER -> Map.of();
            case BOOLEAN -> TRUTH;
            case DATE_CATEGORY, MOMENT_CATEGORY ->
                Arrays.stream(values)
                        .filter(Double::isFinite)
                        .boxed()
                        .distinct()
                        .collect(Collectors.toMap(value -> value, this::inIsoForm));
        };
    }

    private String inIsoForm(double value) {
        return form == Form.DATE_CATEGORY
                ? LocalDate.ofEpochDay((long) value).toString()
                : LocalDateTime.ofInstant(Instant.ofEpochMilli(Math.round(value * 1000)), ZoneOffset.UTC)
                        .toString();
    }
}
