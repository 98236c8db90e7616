package org.cacekit.io.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.io.Preparation;
import org.cacekit.io.ReadOptions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What holds for every driver, on H2 in memory. */
class ResultSetsTest {
    private static final Map<String, ColumnUse> X = Map.of("x", ColumnUse.NUMBER);

    private Connection connection;
    private Statement statement;

    @BeforeEach
    void connect() throws SQLException {
        connection = DriverManager.getConnection("jdbc:h2:mem:;TIME ZONE=Asia/Tokyo");
        statement = connection.createStatement();
    }

    @AfterEach
    void disconnect() throws SQLException {
        connection.close();
    }

    @Test
    void aRealIsComparedAtItsOwnPrecisionAndACodeIsMissingInOneColumn() throws SQLException {
        ResultSet rows = statement.executeQuery("SELECT CAST(0.7 AS REAL) AS x, 9 AS y, 9 AS z");
        Table table = ResultSets.read(
                rows,
                Map.of("x", ColumnUse.NUMBER, "y", ColumnUse.NUMBER, "z", ColumnUse.NUMBER),
                ReadOptions.defaults().withMissingTokensIn("y", List.of("9")));
        assertThat(Preparation.none()
                        .where("x >= 0.7 and missing(y) and z == 9")
                        .apply(table)
                        .rows())
                .isEqualTo(1);
    }

    @Test
    void aSpecificationsColumnsAreFoundByLabelAmongOthersOfAnyKind() throws SQLException {
        statement.execute(
                "CREATE TABLE pupils (school CHAR(4), arm BOOLEAN, tutored INT, score DECIMAL(4, 1), photo BLOB)");
        statement.execute("INSERT INTO pupils VALUES ('01', TRUE, 1, 61.5, X'00'), ('1', FALSE, 0, NULL, X'01')");
        Specification specification = Specification.builder()
                .outcome("score")
                .treatment("offered")
                .receipt("tutored")
                .cluster("school")
                .build();
        ResultSet rows =
                statement.executeQuery("SELECT photo, photo, school, arm AS offered, tutored, score FROM pupils");

        Table table = ResultSets.read(rows, specification.columns());

        assertThat(table.columns()).extracting(Column::name).containsExactly("score", "offered", "tutored", "school");
        assertThat(texts(table.column("score"))).containsExactly("61.5", "");
        assertThat(texts(table.column("offered"))).containsExactly("1", "0");
        assertThat(((NumberColumn) table.column("offered")).labels()).containsEntry(1.0, "true");
        assertThat(texts(table.column("school"))).containsExactly("01", "1");
        assertThat(rows.isClosed()).isFalse();
    }

    // The times are from `date -u -d 2024-03-10T02:30:00 +%s`.
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    TINYINT                  | -7                            | -7
                    SMALLINT                 | 0                             | 0
                    INTEGER                  | 2147483647                    | 2147483647
                    BIGINT                   | 9007199254740991              | 9007199254740991
                    REAL                     | 0.25                          | 0.25
                    DOUBLE PRECISION         | 1e-300                        | 1e-300
                    DECIMAL(30, 20)          | 0.1                           | 0.1
                    DECFLOAT                 | 1234.5                        | 1234.5
                    BOOLEAN                  | FALSE                         | 0
                    VARCHAR                  | ' 12.5'                       | 12.5
                    DATE                     | '1969-12-31'                  | -1
                    DATE                     | '1500-01-01'                  | -171664
                    TIME(1)                  | '01:00:00.5'                  | 3600.5
                    TIMESTAMP                | '2024-03-10 02:30:00.25'      | 1710037800.25
                    TIMESTAMP WITH TIME ZONE | '2024-03-10 04:30:00+02:00'   | 1710037800
                    """)
    void eachTypeGivesItsNumberAndNullIsMissing(String type, String literal, double expected) throws SQLException {
        NumberColumn x =
                (NumberColumn) read(type, ColumnUse.NUMBER, literal, "NULL").column("x");

        assertThat(x.get(0)).isEqualTo(expected);
        assertThat(x.isMissing(1)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "BIGINT, 9007199254740992, 9007199254740993",
        "NUMERIC(30), 123456789012345678901234567890, 123456789012345678901234567891",
        "UUID, 00000000-0000-0000-0000-000000000001, 00000000-0000-0000-0000-000000000002",
        "CLOB, north, south",
        "'ENUM(''north'', ''south'')', north, south"
    })
    void identifiersKeepEveryCharacter(String type, String first, String second) throws SQLException {
        Table table = read(type, ColumnUse.IDENTIFIER, "'" + first + "'", "'" + second + "'", "NULL");

        assertThat(texts(table.column("x"))).containsExactly(first, second, "");
    }

    @Test
    void datesAreNumbersWithAWarningOrCategoriesWithTheirNames() throws SQLException {
        Table covariate = read("DATE", ColumnUse.NUMBER_OR_TEXT, "'1970-01-03'");
        Table block = read("DATE", ColumnUse.CATEGORY, "'1970-01-03'");

        assertThat(covariate.warnings()).extracting(Warning::code).containsExactly("date-as-number");
        assertThat(((NumberColumn) block.column("x")).labels()).isEqualTo(Map.of(2.0, "1970-01-03"));
    }

    @ParameterizedTest
    @CsvSource({"REAL", "DOUBLE PRECISION", "'DECIMAL(3, 1)'", "VARCHAR"})
    void aMissingCodeMatchesInEveryType(String type) throws SQLException {
        ReadOptions options = ReadOptions.defaults().withMissingTokens(List.of("-99.9"));

        assertThat(texts(ResultSets.read(query(type, "-99.9", "2"), X, options).column("x")))
                .containsExactly("", "2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    VARBINARY           | X'01'            | values of type BINARY VARYING cannot be read
                    INTEGER ARRAY       | ARRAY[1]         | values of type INTEGER ARRAY cannot be read
                    INTERVAL DAY        | INTERVAL '1' DAY | values of type INTERVAL DAY cannot be read
                    TIME WITH TIME ZONE | '01:00:00+02:00' | values of type TIME WITH TIME ZONE cannot be read
                    DOUBLE PRECISION    | 'Infinity'       | 'Inf' is not a number
                    VARCHAR             | 'absent'         | 'absent' is not a number
                    """)
    void whatIsNoNumberIsRefusedWithItsPlace(String type, String literal, String words) {
        assertThatThrownBy(() -> read(type, ColumnUse.NUMBER, "NULL", literal))
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("row 2, column 'x'", words);
    }

    @Test
    void aLabelInUseMustBeThereOnce() {
        assertThatThrownBy(() -> ResultSets.read(statement.executeQuery("SELECT 1 AS x, 2 AS x"), X))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("columns 1 and 2 are both named 'x'");
        assertThatThrownBy(() -> ResultSets.read(statement.executeQuery("SELECT 1 AS y"), X))
                .isInstanceOf(OptionException.class)
                .hasMessageContaining("has no column 'x'");
    }

    @Test
    void aMovedCursorAndAFilesOptionAreRefused() throws SQLException {
        ResultSet rows = query("INT", "1", "2");
        assertThatThrownBy(() -> ResultSets.read(rows, X, ReadOptions.defaults().withDelimiter(';')))
                .isInstanceOf(OptionException.class);

        rows.next();
        assertThatThrownBy(() -> ResultSets.read(rows, X))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("rows would be lost");
    }

    @Test
    void noRowsGiveAnEmptyTable() throws SQLException {
        assertThat(ResultSets.read(statement.executeQuery("SELECT 1 AS x WHERE FALSE"), X)
                        .rows())
                .isZero();
    }

    @Test
    void anInterruptStopsIt() throws SQLException {
        ResultSet rows = query("INT", "1");
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> ResultSets.read(rows, X)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    private Table read(String type, ColumnUse use, String... literals) throws SQLException {
        return ResultSets.read(query(type, literals), Map.of("x", use));
    }

    private ResultSet query(String type, String... literals) throws SQLException {
        statement.execute("DROP TABLE IF EXISTS t; CREATE TABLE t (n IDENTITY, x " + type + ")");
        for (String literal : literals) {
            statement.execute("INSERT INTO t (x) VALUES (" + literal + ")");
        }
        return statement.executeQuery("SELECT x FROM t ORDER BY n");
    }

    private static List<String> texts(Column column) {
        return IntStream.range(0, column.size()).mapToObj(column::text).toList();
    }
}
