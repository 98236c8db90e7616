package org.cacekit.io.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.TimeZone;
import org.cacekit.api.DataException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;

/** A real database, read from a JVM in New York, where 02:30 on 2024-03-10 never came and 01:30 on 2024-11-03 came twice. */
record Database(String url) {
    /** Reads a column x that holds a null and then some literals. */
    Table read(String type, ColumnUse use, String... literals) throws SQLException {
        TimeZone before = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE TEMPORARY TABLE t (n INTEGER, x " + type + ")");
            for (int n = 0; n <= literals.length; n++) {
                statement.execute("INSERT INTO t VALUES (" + n + ", " + (n == 0 ? "NULL" : literals[n - 1]) + ")");
            }
            try (ResultSet rows = statement.executeQuery("SELECT x FROM t ORDER BY n")) {
                return ResultSets.read(rows, Map.of("x", use));
            }
        } finally {
            TimeZone.setDefault(before);
        }
    }

    void assertReads(String type, String literal, double expected) throws SQLException {
        NumberColumn x =
                (NumberColumn) read(type, ColumnUse.NUMBER_OR_TEXT, literal).column("x");
        assertThat(x.isMissing(0)).isTrue();
        assertThat(x.get(1)).isEqualTo(expected);
    }

    void assertRefuses(String type, String literal, String words) {
        assertThatThrownBy(() -> read(type, ColumnUse.NUMBER_OR_TEXT, literal))
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("row 2, column 'x'", words);
    }
}
