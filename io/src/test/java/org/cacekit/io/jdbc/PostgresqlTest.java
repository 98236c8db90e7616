package org.cacekit.io.jdbc;

import java.sql.SQLException;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** PostgreSQL, on the server that {@code .ci/postgresql} starts. The counts of seconds are those of {@code date -u +%s}. */
@EnabledIfEnvironmentVariable(named = "CACEKIT_TEST_POSTGRESQL", matches = ".+")
class PostgresqlTest {
    private final Database database = new Database(System.getenv("CACEKIT_TEST_POSTGRESQL"));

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
        BIT         | B'0'                        | 0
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
        MONEY       | 1234.5        | type money cannot be read
        MONEY       | 3             | type money cannot be read
        BIT(2)      | B'10'         | neither true nor false
        JSONB       | '1'           | cannot be read
        """)
    void refuses(String type, String literal, String words) {
        database.assertRefuses(type, literal, words);
    }
}
