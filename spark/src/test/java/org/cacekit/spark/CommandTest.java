package org.cacekit.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.spark.Trials.TRIAL;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cacekit.diagnostics.Balance;
import org.cacekit.diagnostics.Diagnostics;
import org.cacekit.estimators.Cacekit;
import org.cacekit.io.Preparation;
import org.cacekit.linalg.ejml.EjmlModule;
import org.cacekit.spark.internal.command.SubmitCommand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command, in this process. */
class CommandTest {
    private static final String MODEL = "--outcome y --treatment t --receipt r --cluster school";

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void readsAFolderOfParquet() throws IOException {
        Path data = folder.resolve("trial");
        Trials.dataset(TRIAL, 2).write().parquet(data.toString());

        assertThat(run(data, "--covariates x,z,grade --format json --output " + folder.resolve("out.json")))
                .as(err::toString)
                .isZero();

        String json = Files.readString(folder.resolve("out.json"));
        Documents.assertSameAnalyses(
                json,
                Cacekit.create(new EjmlModule()).estimate(TRIAL, Trials.model().build()));
        assertThat(Documents.parse(json).at("/provenance/input").asText()).isEqualTo(data.toString());
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void adjustsPValuesAsAsked() throws IOException {
        Path data = Files.writeString(folder.resolve("trial.csv"), Trials.csv(TRIAL));

        assertThat(run(data, "--outcome x --estimators itt --adjust holm --title Scores"))
                .as(err::toString)
                .isZero();

        JsonNode json = Documents.parse(out.toString());
        JsonNode first = json.at("/analyses/0/estimates/0");
        JsonNode second = json.at("/analyses/1/estimates/0");
        JsonNode smaller =
                first.get("p_value").asDouble() < second.get("p_value").asDouble() ? first : second;
        assertThat(smaller.get("p_adjusted").asDouble())
                .isCloseTo(Math.min(1, 2 * smaller.get("p_value").asDouble()), within(1e-15));
        assertThat(json.at("/provenance/options/adjust").asText()).isEqualTo("holm");
    }

    @Test
    void addsTheBalanceTableWithoutASecondShuffle() throws Exception {
        Path data = Files.writeString(folder.resolve("trial.csv"), Trials.csv(TRIAL));

        Watcher watcher = Watcher.of(
                Trials.spark(2).sparkContext(),
                () -> run(data, "--covariates x,z,grade --estimators itt --balance-table"));

        List<Balance> local = new Diagnostics(Trials.LOCAL)
                .diagnose(TRIAL, Trials.model().build())
                .analysis()
                .balance();
        JsonNode table = Documents.parse(out.toString()).at("/analyses/0/balance");
        assertThat(table).as(err::toString).isNotEmpty().hasSameSizeAs(local);
        for (int i = 0; i < local.size(); i++) {
            assertThat(table.get(i).get("term").asText()).isEqualTo(local.get(i).term());
            assertThat(table.get(i).get("weighted").asDouble())
                    .isCloseTo(local.get(i).weighted(), within(1e-10));
            assertThat(table.get(i).get("std_diff").asDouble())
                    .isCloseTo(local.get(i).stdDiff(), within(1e-10));
        }
        assertThat(watcher.shuffles).hasSize(1);
        assertThat(Trials.spark(2).sparkContext().getPersistentRDDs().size()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.csv     | 2,0,0,b        | --seed 1               | 1 | the line '2,0,0,b' does not have the header's fields
            a.csv     | 2,0,0,b,1,5    | --seed 1               | 1 | the line '2,0,0,b,1,5' does not have the header's fields
            a.csv     | 2,0,0,"b"c",1  | --seed 1               | 1 | a.csv
            a.csv     | two,0,0,b,1    | --seed 1               | 1 | a.csv, column 'y': 'two' is not a number
            a.csv     | 2,0,0,\u00e9,1 | --seed 1               | 1 | is not valid UTF-8
            a.parquet | 2,0,0,b,1      | --seed 1               | 1 | Check the file and --input-format
            a.csv     | 2,0,0,b,1      | --delimiter semicolon  | 2 | has no column 'y'
            a.csv     | 2,0,0,b,1      | --format table         | 2 | --format 'table' is not available on Spark
            a.csv     | 2,0,0,b,1      | --select lasso         | 2 | --select is not available on Spark
            a.csv     | 2,0,0,b,1      | --save-scores s.csv    | 2 | --save-scores is not available on Spark
            a.csv     | 2,0,0,b,1      | --join school=b.csv    | 2 | --join does not run on Spark
            a.csv     | 2,0,0,b,1      | --where y>mean(y)      | 2 | mean() in 'y>mean(y)' does not run on Spark
            a.csv     | 2,0,0,b,1      | --show p               | 2 | --show is not available on Spark
            a.toml    | 2,0,0,b,1      | --seed 1               | 2 | Plans do not run on Spark
            a.csv     | 2,0,0,b,1      | --details              | 2 | --details is not available on Spark
            a.csv     | 2,0,0,b,1      | --output r.xlsx        | 2 | cannot be written as .xlsx. End its name in .json
            """)
    void refusesInOneLine(String name, String lastLine, String options, int status, String message) throws IOException {
        Path data = Files.writeString(
                folder.resolve(name),
                "y,t,r,school,unused\n1,1,1,a,1\n" + lastLine + "\n",
                StandardCharsets.ISO_8859_1);

        assertThat(run(data, options)).as(err::toString).isEqualTo(status);

        assertThat(err.toString())
                .startsWith("error: ")
                .contains(message)
                .hasLineCount(1)
                .doesNotContain("\\u000a", "unexpected");
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void acceptsEmptyAndRepeatedHeadersUnlessTheyAreUsed() throws IOException {
        Path data = Files.createDirectory(folder.resolve("parts"));
        String csv = Trials.csv(TRIAL).replaceAll("(?m)^", "1,a,a,").replaceFirst("1", "");
        Files.writeString(data.resolve("1.csv"), csv);
        String options = "--input-format csv --covariates x,z,grade --where x<1";

        assertThat(run(data, options)).as(err::toString).isZero();
        Documents.assertSameAnalyses(
                out.toString(),
                Cacekit.create(new EjmlModule())
                        .estimate(
                                Preparation.none().where("x<1").apply(TRIAL),
                                Trials.model().build()));
        assertThat(Documents.parse(out.toString())
                        .at("/provenance/options/where/0")
                        .asText())
                .isEqualTo("x<1");

        assertThat(run(data, options + " --by a")).isEqualTo(1);
        assertThat(err.toString()).contains("columns 2 and 3 are both named 'a'");
        Files.writeString(data.resolve("2.csv"), csv.replaceFirst(",a,a,", "a,,a,"));
        assertThat(run(data, options)).isEqualTo(1);
        assertThat(err.toString()).contains("has another header");
    }

    @Test
    void namesAMissingFile() {
        assertThat(run(folder.resolve("none.csv"), "--seed 1")).isEqualTo(1);
        assertThat(err.toString()).contains("none.csv does not exist");
    }

    private int run(Path data, String options) {
        Trials.spark(2);
        String[] arguments = Stream.concat(Stream.of(data.toString()), Stream.of((MODEL + " " + options).split(" ")))
                .toArray(String[]::new);
        return SubmitCommand.run(new PrintWriter(out), new PrintWriter(err), arguments);
    }
}
