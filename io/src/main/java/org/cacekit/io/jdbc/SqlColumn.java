package org.cacekit.io.jdbc;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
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
    /** Types whose values drivers throw on, or give as text that only looks like a category. */
    private static final Pattern UNREADABLE = Pattern.compile("timetz|money|(?i:interval.*)");

    /** SQLite's names for columns of dates, in which it stores text or numbers. */
    private static final Pattern DATED = Pattern.compile("(?i)date|datetime|timestamp");

    /** Drivers give an infinite date as the last that its type can hold, which is over 290,000 years away. */
    private static final double INFINITE_SECONDS = 9e12;

    /** The exception: what DuckDB gives for an infinite count of nanoseconds. */
    private static final double INFINITE_NANOS = Long.MAX_VALUE / 1e9;

    private static final TimeScale DATES = TimeScale.dates(LocalDate.EPOCH, 1);
    private static final TimeScale MOMENTS = TimeScale.moments(LocalDate.EPOCH, 1);
    private static final TimeScale TIMES = new TimeScale(TimeScale.Unit.TIME, seconds -> seconds);

    private final StoredField field;
    private final int position;
    private final String typeName;
    private final int type;
    private final boolean unreadable;
    private final boolean sqliteDates;
    private final boolean duckDb;

    /** Prepares to read a column from the database with that product name. */
    SqlColumn(StoredField field, ResultSetMetaData about, String database) throws SQLException {
        this.field = field;
        position = field.index() + 1;
        typeName = String.valueOf(about.getColumnTypeName(position));
        // PostgreSQL's driver reports its zoned timestamps as plain ones.
        type = typeName.equals("timestamptz") ? Types.TIMESTAMP_WITH_TIMEZONE : about.getColumnType(position);
        boolean sqlite = database.equals("SQLite");
        unreadable = !sqlite && UNREADABLE.matcher(typeName).matches();
        sqliteDates = sqlite && DATED.matcher(typeName).matches();
        duckDb = database.equals("DuckDB");
    }

    /** Adds the value at the cursor, which is on a row counted from 1. */
    void add(ResultSet rows, long row) throws SQLException {
        Object value;
        try {
            value = value(rows);
        } catch (DateTimeException e) {
            throw refuse(row, "the driver cannot give this " + Names.printable(typeName) + ".");
        }
        if (value == null) {
            field.addMissing();
        } else if (unreadable) {
            throw refuseType(row);
        } else if (type == Types.BIT || type == Types.BOOLEAN) {
            field.addBoolean(truth(value.toString(), row));
        } else if (value instanceof Boolean truth) {
            field.addBoolean(truth);
        } else if (value instanceof Number number) {
            if (sqliteDates) {
                throw refuse(
                        row,
                        "the date is stored as the number " + number + ", whose unit SQLite does not record.",
                        "Select datetime(x, 'unixepoch') for seconds, datetime(x / 1000, 'unixepoch') for milliseconds,"
                                + " or datetime(x) for Julian days.");
            }
            addNumber(number);
        } else if (value instanceof String || value instanceof UUID) {
            field.addText(value.toString());
        } else {
            addTime(value, row);
        }
    }

    /** Times are asked for in the classes of java.time, which should not depend on the JVM's time zone. */
    private @Nullable Object value(ResultSet rows) throws SQLException {
        if (unreadable) {
            return rows.getString(position);
        }
        if (sqliteDates) {
            return rows.getObject(position);
        }
        if (duckDb && (type == Types.TIMESTAMP_WITH_TIMEZONE || typeName.equals("TIMESTAMP"))) {
            // DuckDB's objects pass through the JVM's zone, and merge the hour that repeats. Its microseconds do not.
            long micros = rows.getLong(position);
            return rows.wasNull()
                    ? null
                    : Instant.EPOCH.plus(micros, ChronoUnit.MICROS).atOffset(ZoneOffset.UTC);
        }
        return switch (type) {
            case Types.BIT, Types.BOOLEAN, Types.CLOB, Types.NCLOB -> rows.getString(position);
            case Types.DATE -> duckDb ? rows.getObject(position) : rows.getObject(position, LocalDate.class);
            case Types.TIME -> duckDb ? rows.getObject(position) : rows.getObject(position, LocalTime.class);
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
        } else if (number instanceof Float single) {
            field.addFloat(single);
        } else {
            field.addNumber(number.doubleValue());
        }
    }

    private void addTime(Object value, long row) {
        if (value instanceof LocalDate date) {
            addTime(DATES, (double) date.toEpochDay(), row);
        } else if (value instanceof LocalTime time) {
            addTime(TIMES, time.toNanoOfDay() / 1e9, row);
        } else if (value instanceof LocalDateTime moment) {
            addTime(moment.atOffset(ZoneOffset.UTC), row);
        } else if (value instanceof OffsetDateTime moment) {
            addTime(MOMENTS, moment.toEpochSecond() + moment.getNano() / 1e9, row);
        } else {
            throw refuseType(row);
        }
    }

    private void addTime(TimeScale scale, double count, long row) {
        double seconds = Math.abs(scale.unit() == TimeScale.Unit.DATE ? count * TimeScale.DAY : count);
        if (seconds > INFINITE_SECONDS || (typeName.equals("TIMESTAMP_NS") && seconds > INFINITE_NANOS - 1)) {
            throw refuse(row, "the date is infinite.", "Make it NULL or a real date in the query, with isfinite().");
        }
        field.setTimeScale(scale);
        field.addNumber(count);
    }

    private DataException refuseType(long row) {
        return refuse(row, "values of type " + Names.printable(typeName) + " cannot be read.");
    }

    private DataException refuse(long row, String problem) {
        return refuse(row, problem, "Cast it to a number or to text in the query.");
    }

    private DataException refuse(long row, String problem, String remedy) {
        return ReadFailures.inCell(ResultSets.SOURCE, "row " + row, field.name(), problem + " " + remedy);
    }
}
