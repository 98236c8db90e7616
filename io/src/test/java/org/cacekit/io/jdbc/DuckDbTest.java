package org.cacekit.io.jdbc;

import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** DuckDB, in memory. The counts of seconds are those of {@code date -u +%s}. */
class DuckDbTest {
    private final Database database = new Database("jdbc:duckdb:");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        BOOLEAN     | TRUE                        | 1
        BIGINT      | 9007199254740991            | 9007199254740991
        DECIMAL     | 0.125                       | 0.125
        DATE        | '1500-01-01'                | -171664
        TIME        | '01:00:00.5'                | 3600.5
        TIMESTAMP   | '2024-03-10 02:30:00.25'    | 1710037800.25
        TIMESTAMP   | '1969-12-31 23:59:59.5'     | -0.5
        TIMESTAMPTZ | '2024-11-03 01:30:00-04:00' | 1730611800
        TIMESTAMPTZ | '2024-11-03 01:30:00-05:00' | 1730615400
        TIMESTAMP_NS | '2024-03-10 02:30:00.25'   | 1710037800.25
        TIMESTAMP_S | '2024-03-10 02:30:00'       | 1710037800
        UTINYINT    | 255                         | 255
        HUGEINT     | -7                          | -7
        """)
    void reads(String type, String literal, double expected) throws SQLException {
        database.assertReads(type, literal, expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        DATE        | 'infinity'    | is infinite
        DATE        | '-infinity'   | is infinite
        TIMESTAMP   | 'infinity'    | is infinite
        TIMESTAMPTZ | '-infinity'   | is infinite
        INTERVAL    | '1 day'       | cannot be read
        TIMETZ      | '01:00:00+02' | cannot be read
        TIMESTAMP_NS | 'infinity'   | is infinite
        TIMESTAMP_MS | '-infinity'  | is infinite
        TIMESTAMP_S | 'infinity'    | in the query
        TIME        | '24:00:00'    | cannot give this TIME
        INT[]       | [1]           | cannot be read
        """)
    void refuses(String type, String literal, String words) {
        database.assertRefuses(type, literal, words);
    }
}
