package org.cacekit.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.assertj.core.api.recursive.comparison.RecursiveComparisonConfiguration;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Indices;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlModule;
import org.cacekit.linalg.nd4j.Nd4jModule;
import org.cacekit.spark.plugin.ExampleModule;

/** A simulated trial, here and on a session that all tests share. */
final class Trials {
    static final Cacekit LOCAL = Cacekit.create(new EjmlModule(), new Nd4jModule(), new ExampleModule());
    static final SparkCacekit ON_SPARK = SparkCacekit.of(LOCAL);
    static final Table TRIAL = trial(1500);

    private Trials() {}

    /** Returns the session, set to shuffle into so many partitions. */
    static SparkSession spark(int partitions) {
        SparkSession spark = SparkSession.builder()
                .master("local[2,2]")
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.sql.adaptive.coalescePartitions.enabled", false)
                .config("spark.sql.session.timeZone", "America/New_York")
                .getOrCreate();
        spark.conf().set("spark.sql.shuffle.partitions", partitions);
        return spark;
    }

    /** Sixty schools in thirty pairs and five districts, with scattered rows and gaps in most columns. */
    static Table trial(int rows) {
        Random random = new Random(7);
        double[] effects = random.doubles(60).toArray();
        Map<String, double[]> numbers = new LinkedHashMap<>();
        Map<String, String[]> texts = new LinkedHashMap<>();
        for (int i = 0; i < rows; i++) {
            int school = random.nextInt(60);
            int t = school % 2;
            double x = random.nextGaussian();
            int r = random.nextDouble() < 1 / (1 + Math.exp(0.5 - t - x)) ? 1 : 0;
            double y = 50 + 3 * x + 2 * t * r + effects[school] + random.nextGaussian();
            Map<String, Double> own = new TreeMap<>(Map.of(
                    "y",
                    i % 41 == 0 ? Double.NaN : y,
                    "y2",
                    y * y / 50 + random.nextGaussian(),
                    "t",
                    (double) t,
                    "r",
                    (double) r,
                    "x",
                    x,
                    "z",
                    i % 9 == 0 ? Double.NaN : random.nextDouble(),
                    "w",
                    i % 97 == 0 ? 0 : 0.5 + random.nextDouble(),
                    "pair",
                    Math.floor(school / 2.0),
                    "mixed",
                    school < 20 ? Math.floor(school / 2.0) : 100 + Math.floor(school / 20.0),
                    "couple",
                    Math.floor(i / 4.0)));
            for (Map.Entry<String, Double> cell : own.entrySet()) {
                numbers.computeIfAbsent(cell.getKey(), name -> new double[rows])[i] = cell.getValue();
            }
            texts.computeIfAbsent("school", name -> new String[rows])[i] = i % 53 == 0 ? null : "S" + school;
            texts.computeIfAbsent("district", name -> new String[rows])[i] = "D" + school / 12;
            texts.computeIfAbsent("grade", name -> new String[rows])[i] =
                    i % 17 == 0 ? null : List.of("low", "middle", "high").get(random.nextInt(3));
        }
        Table.Builder table = Table.builder();
        numbers.forEach(table::numbers);
        texts.forEach(table::text);
        return table.build();
    }

    static Specification.Builder model() {
        return Specification.builder()
                .outcome("y")
                .treatment("t")
                .receipt("r")
                .cluster("school")
                .covariates("x,z,grade");
    }

    static Table with(Table table, String name, int row, double value) {
        Table.Builder changed = Table.builder();
        for (Column column : table.columns()) {
            if (column.name().equals(name)) {
                double[] values = ((NumberColumn) column).get(Indices.range(0, table.rows()));
                values[row] = value;
                changed.numbers(name, values);
            } else {
                changed.add(column);
            }
        }
        return changed.build();
    }

    /** Returns a table's rows in so many partitions. Missing numbers are null and NaN by turns. */
    static Dataset<Row> dataset(Table table, int partitions) {
        StructType schema = new StructType();
        for (Column column : table.columns()) {
            schema = schema.add(
                    column.name(), column instanceof NumberColumn ? DataTypes.DoubleType : DataTypes.StringType);
        }
        List<Row> rows = IntStream.range(0, table.rows())
                .mapToObj(i -> RowFactory.create(
                        table.columns().stream().map(column -> cell(column, i)).toArray()))
                .toList();
        SparkSession spark = spark(partitions);
        return spark.createDataFrame(
                JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(rows, partitions), schema);
    }

    static String csv(Table table) {
        Stream<Stream<String>> rows = IntStream.range(0, table.rows())
                .mapToObj(i -> table.columns().stream()
                        .map(column -> column.isMissing(i) && i % 2 == 0 ? "NA" : column.text(i)));
        return Stream.concat(Stream.of(table.columns().stream().map(Column::name)), rows)
                .map(cells -> cells.collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining());
    }

    /** Numbers must agree to eight digits, and all words and counts exactly. */
    static void assertAlike(Object actual, Object expected) {
        assertThat(actual)
                .usingRecursiveComparison(RecursiveComparisonConfiguration.builder()
                        .withIgnoredFields("provenance")
                        .withEqualsForType((a, b) -> Math.abs(a - b) <= 1e-8 * Math.max(1, Math.abs(b)), Double.class)
                        .build())
                .isEqualTo(expected);
    }

    /** Estimates, errors and limits must also agree within 1e-8 of a standard error. */
    static void assertAgree(Results actual, Results expected) {
        assertAlike(actual, expected);
        for (int a = 0; a < expected.analyses().size(); a++) {
            Analysis local = expected.analyses().get(a);
            for (Estimate one : Stream.concat(local.estimates().stream(), local.strata().stream())
                    .toList()) {
                Estimate other = actual.analyses().get(a).get(one.estimator());
                assertThat(new double[] {other.estimate(), other.stdError(), other.confLow(), other.confHigh()})
                        .as(one.estimator())
                        .containsExactly(
                                new double[] {one.estimate(), one.stdError(), one.confLow(), one.confHigh()},
                                within(1e-8 * one.stdError()));
            }
        }
    }

    private static Object cell(Column column, int row) {
        if (column instanceof NumberColumn numbers) {
            return column.isMissing(row) && row % 2 == 0 ? null : numbers.get(row);
        }
        return column.isMissing(row) ? null : column.text(row);
    }
}
