package org.cacekit.io.jdbc;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.UUID;
import org.cacekit.api.DataException;
import org.cacekit.common.Names;
import org.cacekit.io.internal.ReadFailures;
import org.cacekit.io.internal.binary.StoredField;
import org.cacekit.io.internal.binary.TimeScale;
import org.jspecify.annotations.Nullable;

/**
 * Moves the values of one column of a query into a field. Each is taken as the object that the driver makes of it, since
 * getters such as {@code getLong} and {@code getBoolean} may round or guess.
 */
final class SqlColumn {
    private final StoredField field;
    private final int position;
    private final String typeName;
    private final int type;

    SqlColumn(StoredField field, ResultSetMetaData about) throws SQLException {
        this.field = field;
        position = field.index() + 1;
        typeName = String.valueOf(about.getColumnTypeName(position));
        // PostgreSQL's driver reports its zoned timestamps as plain ones.
        type = typeName.equals("timestamptz") ? Types.TIMESTAMP_WITH_TIMEZONE : about.getColumnType(position);
        field.setTimeScale(
                switch (type) {
                    case Types.DATE -> TimeScale.dates(LocalDate.EPOCH, 1);
                    case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE -> TimeScale.moments(LocalDate.EPOCH, 1);
                    case Types.TIME -> new TimeScale(TimeScale.Unit.TIME, seconds -> seconds);
                    default -> null;
                });
    }

    /** Adds the value at the cursor, which is on a row counted from 1. */
    void add(ResultSet rows, long row) throws SQLException {
        Object value = value(rows);
        if (value == null) {
            field.addMissing();
        } else if (type == Types.BIT || type == Types.BOOLEAN) {
            field.addBoolean(truth(value.toString(), row));
        } else if (value instanceof Boolean truth) {
            field.addBoolean(truth);
        } else if (value instanceof Number number) {
            addNumber(number);
        } else if (value instanceof String || value instanceof UUID) {
            field.addText(value.toString());
        } else {
            field.addNumber(time(value, row));
        }
    }

    /** Times are asked for in the classes of java.time, which do not depend on the JVM's time zone. */
    private @Nullable Object value(ResultSet rows) throws SQLException {
        return switch (type) {
            case Types.BIT, Types.BOOLEAN, Types.CLOB, Types.NCLOB -> rows.getString(position);
            case Types.DATE -> rows.getObject(position, LocalDate.class);
            case Types.TIME -> rows.getObject(position, LocalTime.class);
            case Types.TIMESTAMP -> rows.getObject(position, LocalDateTime.class);
            case Types.TIMESTAMP_WITH_TIMEZONE -> rows.getObject(position, OffsetDateTime.class);
            default -> rows.getObject(position);
        };
    }

    /** Drivers also call a small integer or a string of bits a truth value, and would read 2 as true. */
    private boolean truth(String text, long row) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "1", "t", "true" -> true;
            case "0", "f", "false" -> false;
            default -> throw refuse(row, Names.quote(text) + " is neither true nor false.");
        };
    }

    private void addNumber(Number number) {
        if (number instanceof BigDecimal decimal) {
            field.addDecimal(decimal);
        } else if (number instanceof BigInteger whole) {
            field.addDecimal(new BigDecimal(whole));
        } else if (number instanceof Long whole) {
            field.addInteger(whole);
        } else {
            field.addNumber(number.doubleValue());
        }
    }

    private double time(Object value, long row) {
        if (value instanceof LocalDate date) {
            return (double) date.toEpochDay();
        }
        if (value instanceof LocalTime time) {
            return time.toNanoOfDay() / 1e9;
        }
        if (value instanceof LocalDateTime moment) {
            return seconds(moment.toInstant(ZoneOffset.UTC));
        }
        if (value instanceof OffsetDateTime moment) {
            return seconds(moment.toInstant());
        }
        throw refuse(row, "values of type " + Names.printable(typeName) + " cannot be read.");
    }

    private static double seconds(Instant moment) {
        return moment.getEpochSecond() + moment.getNano() / 1e9;
    }

    private DataException refuse(long row, String problem) {
        return ReadFailures.inCell(
                ResultSets.SOURCE,
                "row " + row,
                field.name(),
                problem + " Cast it to a number or to text in the query.");
    }
}
