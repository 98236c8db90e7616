package org.cacekit.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cacekit.spark.Trials.model;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.cacekit.api.DataException;
import org.cacekit.api.Progress;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.engine.Run;
import org.cacekit.engine.source.Grouping;
import org.cacekit.engine.source.Levels;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;
import org.cacekit.engine.source.Source;
import org.cacekit.estimators.Cacekit;
import org.cacekit.io.Preparation;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.Tables;
import org.cacekit.linalg.ejml.EjmlModule;
import org.cacekit.spark.internal.read.SparkSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How Spark's types and text become columns. */
class TypesTest {
    @Test
    void sparksTypesBecomeNumbersOrCategories() {
        Dataset<Row> data = Trials.spark(1)
                .range(0, 3, 1, 1)
                .selectExpr(
                        "cast(id / 4 as decimal(5, 2)) as y",
                        "id > 0 as t",
                        "cast(nullif(id, 1) as byte) as r",
                        "9007199254740992 + id as `school.id`",
                        "cast(12345678901234567890 + id as decimal(30, 2)) as site",
                        "date'1970-01-03' + int(id) as day",
                        "date'2021-03-04' + int(id) as wave",
                        "timestamp'1970-01-01 00:01:00.5Z' as instant",
                        "timestamp_ntz'1970-07-01 00:00:00' as clock",
                        "element_at(array(float(0.1), float('nan'), float('-0.0')), int(id) + 1) as x");
        Specification spec = model().cluster("school.id")
                .block("site")
                .by("wave")
                .covariates("day,instant,clock,X")
                .build();

        SparkSource source = new SparkSource(data, "the data", spec, ReadOptions.defaults(), Preparation.none());

        assertThat(cells(source, spec))
                .isEqualTo(Map.of(
                        "y",
                        List.of("#0", "#0.25", "#0.5"),
                        "t",
                        List.of("#false", "#true", "#true"),
                        "r",
                        List.of("#0", "#", "#2"),
                        "school.id",
                        List.of("9007199254740992", "9007199254740993", "9007199254740994"),
                        "site",
                        List.of("12345678901234567890", "12345678901234567891", "12345678901234567892"),
                        "day",
                        List.of("#2", "#3", "#4"),
                        "wave",
                        List.of("#2021-03-04", "#2021-03-05", "#2021-03-06"),
                        "instant",
                        Collections.nCopies(3, "#60.5"),
                        "clock",
                        Collections.nCopies(3, "#" + 181 * 86_400),
                        "X",
                        List.of("#0.1", "#", "#0")));
        assertThat(source.warnings())
                .extracting(Warning::code)
                .containsExactly("date-as-number", "date-as-number", "date-as-number");
    }

    @Test
    void textIsTypedAsTheLocalReaderTypesIt() {
        String csv = """
                y,t,r,school,x,grade,code,level,long,pay,day,comma
                yes,Treated,1.0,01,1e3,Low,1.0,1,12345678901234567890,"$1,200",01/02/2021,"1,234"
                No,control,0,1,N/A,low ,1,two,12345678901234567891,$7,NULL,"0,5"
                NA,treated,.,a, -.5 ,very  high,-99.0,1.0,1,-99,13/02/2021,7
                true,control,-99,A,.b,Very High,2,-99.0,2,($3),-99.0,
                #N/A,,1,-99,-99.00,unknown,NaN,Two,,,01/02/2021,"-2,25"
                """;
        Specification spec = model().covariates("x,grade,factor(code),factor(level),factor(long),pay,day,comma")
                .build();
        List<String> tokens = List.of("-99", "Unknown");
        Table table = Tables.read(
                new ByteArrayInputStream(csv.getBytes(UTF_8)),
                "the data",
                spec.columns(),
                ReadOptions.defaults().withMissingTokens(tokens));

        SparkSource source = new SparkSource(
                strings(csv), "the data", spec, ReadOptions.defaults().withMissingTokens(tokens), Preparation.none());

        try (Run run = Cacekit.create(new EjmlModule()).engine().start(spec.settings(), Progress.NONE)) {
            assertThat(cells(source, spec)).isEqualTo(cells(run.source(table, spec), spec));
        }
        assertThat(source.warnings())
                .extracting(Warning::code)
                .isEqualTo(table.warnings().stream()
                        .filter(warning -> warning.code().equals("na-in-design")
                                || !warning.message().contains("'school'"))
                        .map(Warning::code)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,1,1,a,2;oops,0,0,b,3    | column 'y': 'oops' is not a number, unlike other values
            1,1,1,a,2;2,0,0,b,refused | column 'x': 'refused' is not a number, unlike other values
            1,1,1,a,5%;2,0,0,b,0.7    | column 'x': a number has no percent sign
            1,1,1,a,"1,500";2,0,0,b,NA | column 'x': '1,500' is 1500 if the decimal mark is a point
            1d,1,1,a,2;2,0,0,b,3      | column 'y': '1d' is not a number
            """)
    void aStrayWordIsRefused(String rows, String message) {
        Dataset<Row> data = strings("y,t,r,school,x\n" + rows.replace(';', '\n'));

        assertThatThrownBy(() ->
                        Trials.ON_SPARK.estimate(data, model().covariates("x").build()))
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith("the data, " + message);
    }

    @Test
    void aMissingCodeIsNoticedAndCanBeNamedInAColumnOfFloats() {
        Dataset<Row> data = Trials.spark(1)
                .range(0, 20, 1, 2)
                .selectExpr("float(if(id = 0, -99.9, id)) as y", "id % 2 as t", "id % 2 as r", "id as school");
        Specification spec = model().covariates("none").build();
        ReadOptions named = ReadOptions.defaults().withMissingTokens(List.of("-99.9"));

        SparkSource plain = new SparkSource(data, "the data", spec, ReadOptions.defaults(), Preparation.none());
        cells(plain, spec);

        assertThat(plain.warnings()).singleElement().asString().contains("=-99.9");
        assertThat(cells(new SparkSource(data, "the data", spec, named, Preparation.none()), spec)
                        .get("y"))
                .startsWith("#", "#1");
    }

    @Test
    void longIdentifiersAreNeverRoundedToNumbers() {
        Dataset<Row> data = Trials.spark(1)
                .range(4)
                .selectExpr("id as y", "id % 2 as t", "id % 2 as r", "9007199254740992 + id as site");

        assertThatThrownBy(() -> Trials.ON_SPARK.estimate(
                        data,
                        model().cluster(null).block("site").covariates("site").build()))
                .hasMessageStartingWith("Column 'site' has identifiers too long");
    }

    private static Dataset<Row> strings(String csv) {
        return Trials.spark(1)
                .read()
                .option("header", true)
                .csv(Trials.spark(1).createDataset(csv.lines().toList(), Encoders.STRING()));
    }

    /** Returns each column's labels, with # before those of numbers. */
    private static Map<String, List<String>> cells(Source source, Specification spec) {
        try (Pieces<Rows> rows = source.rows(Grouping.byCluster(null))) {
            return rows.fold(new Cells(List.copyOf(spec.columns().keySet())));
        }
    }

    @SuppressWarnings("NonApiType") // A result must be serializable.
    private record Cells(List<String> names) implements Fold<Rows, HashMap<String, List<String>>> {
        @Override
        public HashMap<String, List<String>> empty() {
            return new HashMap<>();
        }

        @Override
        public void add(HashMap<String, List<String>> cells, Rows rows) {
            for (String name : names) {
                Levels levels = rows.levels(name);
                String mark = rows.column(name) instanceof NumberColumn ? "#" : "";
                Arrays.stream(levels.codes())
                        .forEach(code -> cells.computeIfAbsent(name, key -> new ArrayList<>())
                                .add(mark + levels.label(code)));
            }
        }

        @Override
        public void merge(HashMap<String, List<String>> cells, HashMap<String, List<String>> later) {
            later.forEach((name, own) ->
                    cells.computeIfAbsent(name, key -> new ArrayList<>()).addAll(own));
        }
    }
}
