package org.cacekit.cli.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cacekit.cli.internal.Invocation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plans, on a copy of examples/study. */
class RunCommandTest {
    private static final List<String> FILES = List.of("plan.toml", "endline.csv", "baseline.csv", "schools.csv");

    /** The analysis that a test completes starts in line 13. */
    private static final String START = """
            data = "endline.csv"
            join = ["pupil=baseline.csv", "school=schools.csv"]
            treatment = "offered"
            cluster = "school"
            where = "sessions >= 0"

            [[table]]
            output = "out.json"
            [[table.analysis]]
            outcome = "math"
            save-scores = "scores.csv"

            [[table.analysis]]
            outcome = "reading"
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void copyTheStudy() throws IOException {
        for (String file : FILES) {
            Files.copy(Invocation.ROOT.resolve("examples/study").resolve(file), folder.resolve(file));
        }
    }

    private String path(String file) {
        return folder.resolve(file).toString();
    }

    private Invocation run(String plan) throws IOException {
        Files.writeString(folder.resolve("plan.toml"), plan);
        return Invocation.words("run", path("plan.toml"));
    }

    private JsonNode json(String file) throws IOException {
        return new ObjectMapper().readTree(folder.resolve(file).toFile());
    }

    private void assertRecordsEveryHash(String output) throws IOException {
        for (String input : FILES) {
            assertThat(folder.resolve(output))
                    .content()
                    .contains(Hashing.sha256()
                            .hashBytes(Files.readAllBytes(folder.resolve(input)))
                            .toString());
        }
    }

    @Test
    void anAnalysisGivesWhatEstimateGivesAndItsTableAdjustsIt() throws IOException {
        Invocation run = Invocation.words("run", path("plan.toml"));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).containsSubsequence("Effects on test scores", "Reading, seventh grade", "Monotonicity");
        for (String output : List.of("scores.tex", "scores.json", "robustness.md")) {
            assertRecordsEveryHash(output);
        }
        assertThat(folder.resolve("scores.xlsx")).isNotEmptyFile();

        JsonNode planned = json("scores.json").path("analyses");
        double[] p = Stream.of(0, 1, 2)
                .mapToDouble(i -> planned.at("/" + i + "/estimates/0/p_value").asDouble())
                .toArray();
        assertThat(p).isSorted();
        assertThat(planned.at("/1/estimates/0/p_adjusted").asDouble())
                .as("Holm's method doubles the second of three")
                .isCloseTo(2 * p[1], within(1e-12));

        JsonNode alone = Invocation.of(
                        "estimate",
                        folder.resolve("endline.csv"),
                        "--outcome reading --treatment offered --receipt tutored --cluster school --block district"
                                + " --covariates reading_pre,math_pre --format json",
                        "--join=pupil=" + path("baseline.csv"),
                        "--join=school=" + path("schools.csv"),
                        "--define=tutored = sessions >= 3",
                        "--where=grade == 7")
                .json()
                .at("/analyses/0");
        for (JsonNode analysis : List.of(alone, planned.get(2))) {
            ((ObjectNode) analysis).remove(List.of("label", "provenance", "adjustment"));
            analysis.findParents("p_adjusted").forEach(each -> ((ObjectNode) each).remove("p_adjusted"));
        }
        assertThat(planned.get(2)).isEqualTo(alone);
    }

    @Test
    void filtersAddUpAndOtherKeysOverride() throws IOException {
        assertThat(run(START + "where = 'grade == 7'\ncluster = []").status()).isZero();
        JsonNode analyses = json("out.json").path("analyses");
        assertThat(analyses.at("/0/provenance/options").has("cluster")).isTrue();
        assertThat(analyses.at("/1/provenance/options").has("cluster")).isFalse();
        assertThat(analyses.at("/1/provenance/options/where"))
                .extracting(JsonNode::asText)
                .containsExactly("sessions >= 0", "grade == 7");
        assertThat(folder.resolve("scores.csv")).content().startsWith("row,");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "where = 'grade == 9'|no row that meets",
                "where = 'offered == 1'|control",
                "define = 'reading = if(offered == 1, reading, NA)'|control"
            })
    void anAnalysisWithoutAnEstimateKeepsItsRow(String key, String reason) throws IOException {
        Invocation run = run(START + "label = 'Nobody'\n" + key);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).contains("Nobody");
        JsonNode analysis = json("out.json").at("/analyses/1");
        assertThat(analysis.path("estimates")).isEmpty();
        assertThat(analysis.at("/unavailable/0/reason").asText()).contains(reason);

        assertThat(Invocation.words("report", path("plan.toml"), "--output", path("a.html"))
                        .status())
                .isZero();
        assertThat(folder.resolve("a.html")).content().contains("Nobody", reason);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "covariate = 'female'|2|line 15, key 'covariate': There is no such key. Did you mean 'covariates'?",
                "receipt_odds_ratio = 3|2|line 15, key 'receipt_odds_ratio': There is no such key. Did you mean 'receipt-odds-ratio'?",
                "covariates = ['female', 'math_pr']|2|line 15, key 'covariates': .*Did you mean 'math_pre'?",
                "where = 'grad == 7'|2|line 15, key 'where': .*Did you mean 'grade'?",
                "where = 'grade == '|2|line 15, key 'where': ",
                "level = 95|2|line 15, key 'level': ",
                "level = 'high'|2|line 15, key 'level': ",
                "variance = 'sandwhich'|2|line 15, key 'variance': .*sandwich",
                "estimators = ['cace']|2|line 15, key 'estimators': ",
                "receipt-model = 'logt'|2|line 15, key 'receipt-model': ",
                "weights = ['a', 'b']|2|line 15, key 'weights': ",
                "treated-value = 5|.|line 15, key 'treated-value': ",
                "plugin = 'none.jar'|2|line 15, key 'plugin': ",
                "data = 'none.csv'|1|line 15, key 'data': ",
                "join = 'pupil=none.csv'|1|line 15, key 'join': ",
                "block = 'grade'|1|line 15, key 'block': ",
                "label = 3|2|line 15, key 'label': ",
                "adjust = 'holm'|2|line 15, key 'adjust': It belongs to a whole table",
                "save-scores = 'baseline.csv'|2|line 15, key 'save-scores': .*would overwrite the input",
                "save-scores = 'scores.csv'|2|line 15, key 'save-scores': .*the same file",
                "weights = w|2|line 15: This is not TOML",
                "outcome = 'math'|2|line 15: This is not TOML",
                "[[table.analysis]]|2|line 15: --outcome is required",
                "[[table]]|2|line 15: No analysis follows",
                "[[analysis]]|2|line 15, key 'analysis': A plan's headings are",
                "[[table]];output = 'out.json';[[table.analysis]];outcome = 'math'|2|line 16, key 'output': .*the same file",
                "[[table]];output = 'a.docx';[[table.analysis]];outcome = 'math'|2|line 16, key 'output': ",
                "[[table]];adjust = 'fdr';[[table.analysis]];outcome = 'math'|2|line 16, key 'adjust': ",
                "[[table]];weights = 'w';[[table.analysis]];outcome = 'math'|2|line 16, key 'weights', as used from line 17: "
            })
    void aMistakeNamesItsLineAndKeyAndNothingIsWritten(String lines, String status, String message) throws IOException {
        Invocation run = run(START + lines.replace(';', '\n'));
        assertThat(run.err()).containsPattern("^error: plan.toml, " + message).hasLineCount(1);
        assertThat(String.valueOf(run.status())).matches(status);
        assertThat(run.out()).isEmpty();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrderElementsOf(FILES);
    }

    @Test
    void aPlanWithoutAnyEstimateFails() throws IOException {
        Invocation run = run(START.replace("sessions >= 0", "sessions < 0"));
        assertThat(run.err()).startsWith("error: No analysis of plan.toml gives an estimate");
        assertThat(folder.resolve("out.json")).doesNotExist();
    }

    @Test
    void aReportIsOnePageForTheStudy() throws IOException {
        Invocation run = Invocation.words("report", "--output", path("study.html"), path("plan.toml"));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(folder.resolve("study.html"))
                .content()
                .contains("<title>The tutoring study", "Reading, seventh grade", "Weighted for attrition");
        assertRecordsEveryHash("study.html");
        assertThat(folder.resolve("scores.tex")).doesNotExist();
    }
}
