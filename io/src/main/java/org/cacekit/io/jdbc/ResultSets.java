package org.cacekit.io.jdbc;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Origin;
import org.cacekit.api.data.Table;
import org.cacekit.common.Workers;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.internal.Places;
import org.cacekit.io.internal.binary.StoredField;

/**
 * Reads the result of a query into a table, by the rules that hold for a file with the same values.
 *
 * <pre>{@code
 * try (ResultSet rows = statement.executeQuery("SELECT * FROM pupils")) {
 *     Table table = ResultSets.read(rows, specification.columns());
 * }
 * }</pre>
 *
 * <p>NULL is missing, as is text such as NA. Integers, decimals and floats become the nearest double, but as a cluster,
 * block, subgroup or factor a number from 2^53 up keeps every digit. BOOLEAN and BIT are 1 or 0, labelled true and
 * false, and any other value of theirs is refused. Characters, CLOBs, enums and UUIDs are text, which is typed by its
 * use.
 *
 * <p>DATE is days since 1970, TIMESTAMP seconds since 1970, and TIME seconds. A stored offset counts, and the JVM's
 * time zone does not. An infinite date or timestamp is refused. In SQLite, a date's text is read as it is in a file. A
 * date stored there as a number is refused, since SQLite does not record its unit: convert it with {@code datetime()}.
 *
 * <p>Binary values, arrays, intervals, TIME WITH TIME ZONE, money and all other types are refused, with the row and
 * column.
 */
public final class ResultSets {
    static final String SOURCE = "the query's result";

    private ResultSets() {}

    /** Reads some columns as {@link #read(ResultSet, Map, ReadOptions)} does, with the default options. */
    public static Table read(ResultSet rows, Map<String, ColumnUse> columns) throws SQLException {
        return read(rows, columns, ReadOptions.defaults());
    }

    /**
     * Reads some columns of all rows, in one pass, and leaves the result open. SQL's NULL is missing. Columns are found
     * by their labels, exactly or else up to case and spacing; the others may have any label and type.
     *
     * @param columns the names of the columns, and what each is needed for
     * @param options further missing values, and how numbers are written in columns of text
     * @throws OptionException if a column is absent, or an option applies only to files
     * @throws DataException if a label in use is repeated, a value does not suit its use or is of a type such as BLOB or
     *     ARRAY, or the cursor has been moved past a row
     * @throws SQLException if the driver throws it
     */
    public static Table read(ResultSet rows, Map<String, ColumnUse> columns, ReadOptions options) throws SQLException {
        requireNoFileOptions(options);
        requireStart(rows);
        ResultSetMetaData about = rows.getMetaData();
        List<String> labels = new ArrayList<>();
        for (int position = 1; position <= about.getColumnCount(); position++) {
            labels.add(about.getColumnLabel(position));
        }
        List<StoredField> fields = new ArrayList<>();
        columns.forEach((name, use) -> fields.add(
                new StoredField(Table.indexOfColumn(name, labels, SOURCE), name, use, labels, options, SOURCE)));
        fill(rows, about, fields);
        return StoredField.finish(fields, SOURCE, Places.counting("row"))
                .table(
                        Origin.named(SOURCE),
                        columns,
                        options.assignment().stream().toList(),
                        options);
    }

    private static void fill(ResultSet rows, ResultSetMetaData about, List<StoredField> fields) throws SQLException {
        String database = database(rows);
        List<SqlColumn> columns = new ArrayList<>();
        // Some drivers give a row's values only from left to right.
        for (StoredField field : fields.stream()
                .sorted(Comparator.comparingInt(StoredField::index))
                .toList()) {
            columns.add(new SqlColumn(field, about, database));
        }
        for (long row = 1; rows.next(); row++) {
            Workers.stopIfInterrupted();
            for (SqlColumn column : columns) {
                column.add(rows, row);
            }
        }
    }

    private static void requireNoFileOptions(ReadOptions options) {
        if (options.encoding().isPresent()
                || options.delimiter().isPresent()
                || options.headerLine().isPresent()
                || options.sheet().isPresent()) {
            throw new OptionException(
                    "An encoding, delimiter, header line or sheet does not apply to " + SOURCE + ". Leave it out.");
        }
    }

    /** A caller who has looked at the first row would otherwise lose it. */
    private static void requireStart(ResultSet rows) throws SQLException {
        try {
            if (rows.getRow() > 0 || (rows.getType() != ResultSet.TYPE_FORWARD_ONLY && rows.isAfterLast())) {
                throw new DataException("The cursor of " + SOURCE
                        + " has been moved, so rows would be lost. Pass the result before calling next().");
            }
        } catch (SQLFeatureNotSupportedException ignored) {
            // JDBC lets a forward-only cursor keep its place to itself.
        }
    }

    /** Returns the name of the database, or the empty string for rows that are detached from it. */
    private static String database(ResultSet rows) throws SQLException {
        try {
            Statement query = rows.getStatement();
            return query == null ? "" : query.getConnection().getMetaData().getDatabaseProductName();
        } catch (SQLFeatureNotSupportedException ignored) {
            return "";
        }
    }
}
