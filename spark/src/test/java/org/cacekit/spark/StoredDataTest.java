package org.cacekit.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.cacekit.api.DataException;
import org.cacekit.api.spec.Specification;
import org.cacekit.spark.internal.SparkVersion;
import org.cacekit.spark.internal.command.SubmitCommand;
import org.cacekit.spark.internal.read.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where Spark's own reading of files and times would change a value. */
class StoredDataTest {
    private final SparkSession spark = Trials.spark(2);
    private final Specification.Builder itt =
            Specification.builder().outcome("y").treatment("t").estimators(List.of("itt"));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "csv"})
    void theNamesOfFoldersKeepTheirSpelling(String format) throws IOException {
        String path = folder.resolve("by site").toString();
        people("id % 2 as t", "element_at(array('1.1', '1.2', '1.10', '1.20', '1.3', '1.4'), int(id % 6) + 1) as site")
                .write()
                .partitionBy("t", "site")
                .option("header", true)
                .format(format)
                .save(path);

        assertThat(submit(path, "--cluster=site", "--input-format=" + format)
                        .at("/sample/units")
                        .asInt())
                .isEqualTo(6);

        spark.conf().set(Folders.GUESS_TYPES, true);
        Dataset<Row> guessed =
                spark.read().option("header", true).format(format).load(path);
        assertThatThrownBy(() ->
                        Trials.ON_SPARK.estimate(guessed, itt.cluster("site").build()))
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("'site=1.1'", "'site=1.10'", Folders.GUESS_TYPES);
    }

    @Test
    void aColumnInUseMustBeInEveryPartUnlessSchemasAreMerged() throws IOException {
        people("id % 2 as t", "sqrt(id) as pretest")
                .write()
                .parquet(folder.resolve("wave=1").toString());
        people("id % 2 as t", "sqrt(id) as baseline")
                .write()
                .parquet(folder.resolve("wave=2").toString());
        Dataset<Row> data = spark.read().parquet(folder.toString());

        assertThat(submit(folder.toString()).at("/sample/people").asInt()).isEqualTo(48);
        assertThatThrownBy(() ->
                        Trials.ON_SPARK.estimate(data, itt.covariates("pretest").build()))
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("wave=2", "lacks 'pretest'");
        assertThatThrownBy(() -> Trials.ON_SPARK.estimate(
                        data, itt.covariates("baseline").build()))
                .hasMessageContainingAll("wave=1", "lacks 'baseline'");

        Dataset<Row> merged = spark.read().option("MERGESCHEMA", true).parquet(folder.toString());
        assertThat(Trials.ON_SPARK
                        .estimate(merged, itt.build())
                        .analyses()
                        .get(0)
                        .sample()
                        .people())
                .isEqualTo(48);
    }

    /** The session is in New York, whose clocks skipped from 02:00 to 03:00 that night. */
    @Test
    void aTimestampWithoutAZoneIgnoresTheSessions() {
        Dataset<Row> data = spark.range(0, 8, 1, 1)
                .selectExpr("id % 2 as t", "make_timestamp_ntz(2024, 3, 10, 3 - id % 2, 30, id div 2) as y");
        assertThat(Trials.ON_SPARK
                        .estimate(data, itt.build())
                        .analyses()
                        .get(0)
                        .get("itt")
                        .estimate())
                .isCloseTo(-3600, within(1e-4));
    }

    @Test
    void timesInNanosecondsAreReadAsSeconds() throws IOException {
        Path file = folder.resolve("pandas.parquet");
        MessageType schema = MessageTypeParser.parseMessageType(
                "message m { required int32 t; required int64 y (TIMESTAMP(NANOS, false)); }");
        try (ParquetWriter<Group> out = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withType(schema)
                .build()) {
            for (int i = 0; i < 8; i++) {
                out.write(new SimpleGroup(schema).append("t", i % 2).append("y", 1_500_000_000L * i));
            }
        }
        assertThat(submit(file.toString()).at("/estimates/0/estimate").asDouble())
                .isCloseTo(1.5, within(1e-9));
    }

    @Test
    void anOlderSparkIsRefusedByName() {
        assertThatThrownBy(() -> SparkVersion.require("3.5.1-amzn-0"))
                .hasMessageContaining("needs Spark 4, and this is Spark 3.5.1");
        assertThatCode(() -> SparkVersion.require("4.0.0")).doesNotThrowAnyException();
    }

    private Dataset<Row> people(String treatment, String other) {
        return spark.range(0, 24, 1, 1).selectExpr("sin(id) as y", treatment, other);
    }

    private static JsonNode submit(String... arguments) throws IOException {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] all = Stream.concat(Stream.of(arguments), Stream.of("--outcome=y", "--treatment=t"))
                .toArray(String[]::new);
        assertThat(SubmitCommand.run(new PrintWriter(out), new PrintWriter(err), all))
                .as(err::toString)
                .isZero();
        return Documents.parse(out.toString()).at("/analyses/0");
    }
}
