package org.cacekit.io.jdbc;

import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** SQLite, in memory. The counts of seconds are those of {@code date -u +%s}. */
class SqliteTest {
    private final Database database = new Database("jdbc:sqlite::memory:");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        INTEGER   | 9007199254740991            | 9007199254740991
        REAL      | 0.1                         | 0.1
        BOOLEAN   | TRUE                        | 1
        MONEY     | 1234.5                      | 1234.5
        DATE      | '1969-12-31'                | -1
        DATETIME  | '2024-03-10 02:30:00'       | 1710037800
        DATE      | '2024-03-10 02:30:00'       | 1710037800
        timestamp | '2024-03-10T02:30:00.250'   | 1710037800.25
        DATETIME  | '2024-11-03 01:30:00-05:00' | 1730615400
        TEXT      | datetime(2460379.75)        | 1710050400
        TEXT      | datetime(86401, 'unixepoch') | 86401
        """)
    void reads(String type, String literal, double expected) throws SQLException {
        database.assertReads(type, literal, expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        DATETIME  | 1710037800    | the number 1710037800, whose unit
        TIMESTAMP | 1710037800000 | 'unixepoch'
        DATE      | 2460379.5     | Julian days
        BOOLEAN   | 2             | neither true nor false
        BLOB      | X'01'         | cannot be read
        """)
    void refuses(String type, String literal, String words) {
        database.assertRefuses(type, literal, words);
    }
}
