package org.cacekit.cli.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cacekit.cli.internal.Invocation.EXAMPLE;
import static org.cacekit.cli.internal.Invocation.MODEL;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.cacekit.cli.internal.Invocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateCommandTest {
    @TempDir
    Path folder;

    private static Invocation estimate(String options, String... more) {
        return Invocation.of("estimate", EXAMPLE, options, more);
    }

    /** The figures are the oracle's for the example. */
    @Test
    void tableGivesTheSampleAndTheMainEffectsFirst() {
        Invocation run = estimate(MODEL + " --details");
        assertThat(run.err()).isEmpty();
        assertThat(run.out().replaceAll(" +", " "))
                .containsSubsequence(
                        "2,866 people in 60 clusters. Left out: 54 (missing outcome).",
                        "Treatment 1,361 30 915 67.2%",
                        "ITT 50.209 3.243 0.652",
                        "CACE-T 48.965 5.190 0.655 3.876 to 6.505 <0.001\n those served if treated",
                        "CACE-TC 49.520 4.182",
                        "Always-takers 48.782 4.131",
                        "jackknife",
                        "LATE 9.696",
                        "share-11",
                        "Weights estimated Weights known",
                        "CACE-TC 4.182 0.647 0.640");
    }

    @Test
    void tableFitsEightyColumnsWithLargeNumbersAndSeveralOutcomes() throws IOException {
        List<String> lines = Files.readAllLines(EXAMPLE).stream()
                .map(line -> line.replaceAll("(\\d)\\.(\\d)$", "$1$200000"))
                .toList();
        Invocation run = Invocation.of(
                "estimate",
                Files.write(folder.resolve("large.csv"), lines),
                MODEL + " --outcome reading_score --by grade --block district --details");
        assertThat(run.out()).contains("Adj. p", "where grade is sixth", "differ by grade?");
        assertThat(run.out().lines()).allMatch(line -> line.length() <= 80);
    }

    @Test
    void csvAndJsonAgreeAtFullPrecision() throws IOException, NoSuchAlgorithmException {
        JsonNode json = estimate(MODEL + " --format json").json();
        assertThat(json.at("/provenance/sha256").asText())
                .isEqualTo(HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(EXAMPLE))));
        try (CsvReader<NamedCsvRecord> csv = CsvReader.builder()
                .ofNamedCsvRecord(estimate(MODEL + " --format csv").out())) {
            List<NamedCsvRecord> rows = csv.stream().toList();
            assertThat(rows).hasSize(17);
            for (String key : List.of(
                    "estimate",
                    "std_error",
                    "df",
                    "statistic",
                    "p_value",
                    "conf_low",
                    "conf_high",
                    "std_error_sandwich",
                    "std_error_known_weights")) {
                assertThat(Double.parseDouble(rows.get(3).getField(key)))
                        .as(key)
                        .isEqualTo(json.at("/analyses/0/estimates/3/" + key).asDouble());
            }
        }
    }

    @Test
    void recordedOptionsRepeatTheAnalysis() throws IOException {
        JsonNode first = estimate(
                        MODEL
                                + " --format json --equal-clusters --receipt-covariates-control pretest:pretest --delta1 -0.5 --level 0.9 --na 99")
                .json();
        List<String> options = new ArrayList<>();
        first.at("/provenance/options")
                .properties()
                .forEach(option -> options.add(
                        "--" + option.getKey() + "=" + option.getValue().asText()));
        assertThat(estimate("--format json", options.toArray(String[]::new)).json())
                .isEqualTo(first);
    }

    @Test
    void standardInputAndThreadsChangeNothing() throws IOException {
        Invocation piped = Invocation.of(
                Files.readAllBytes(EXAMPLE), ("estimate - --format csv --threads 1 " + MODEL).split(" ", -1));
        assertThat(piped.out())
                .isNotEmpty()
                .isEqualTo(estimate(MODEL + " --format csv --threads 3").out());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--weights pretset|2|Did you mean 'pretest'?",
                "--level 95|2|--level",
                "--varianse auto|2|Did you mean '--variance'?",
                "--format xml|2|--format",
                "--replications 50|2|--variance bootstrap",
                "--plugin none.jar|2|is not a file",
                "--max-iterations 1 --estimators cace-t|1|did not converge",
                "--block grade|1|is in both block"
            })
    void failuresAreOneLine(String options, int status, String message) {
        Invocation run = estimate(MODEL + " " + options);
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.out()).isEmpty();
        assertThat(run.err())
                .startsWith("error: ")
                .contains(message)
                .hasLineCount(1)
                .doesNotContain("Exception", "NaN");
    }

    @Test
    void outputIsReplacedWholeOrNotAtAll() throws IOException {
        Path data = Files.copy(EXAMPLE, folder.resolve("data.csv"));
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), data);
        assertThat(Invocation.of("estimate", data, MODEL, "--output", link.toString())
                        .err())
                .contains("would overwrite the input");
        assertThat(data).hasSameBinaryContentAs(EXAMPLE);

        Path output = Files.writeString(folder.resolve("out.txt"), "earlier");
        assertThat(estimate(MODEL + " --max-iterations 1 --estimators cace-t", "--output", output.toString())
                        .status())
                .isOne();
        assertThat(output).hasContent("earlier");
        assertThat(estimate(MODEL, "--output", output.toString()).out()).isEmpty();
        assertThat(output).hasContent(estimate(MODEL).out().replaceFirst("Add --details.*\n", ""));
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("data.csv", "link.csv", "out.txt");
    }

    @Test
    void usersTextStaysText() throws IOException {
        String hostile = Files.readString(EXAMPLE)
                .replace("math_score", "=1+1")
                .replace("sixth", "<b>*x*|[a](b)")
                .replace("seventh", "\u001b[2Jwiped");
        Path data = Files.writeString(folder.resolve("hostile.csv"), hostile);
        String options = "--outcome =1+1 --treatment offered --receipt tutored --by grade --estimators itt --format ";
        assertThat(Invocation.of("estimate", data, options + "table").out())
                .contains("\\u001b[2Jwiped")
                .doesNotContain("\u001b");
        assertThat(Invocation.of("estimate", data, options + "csv")
                        .out()
                        .lines()
                        .skip(1))
                .isNotEmpty()
                .allMatch(line -> line.startsWith("'=1+1,"));
        assertThat(Invocation.of("estimate", data, options + "markdown").out()).contains("\\<b\\>\\*x\\*\\|\\[a\\](b)");
        assertThat(Invocation.of("estimate", data, options + "json").json().findValuesAsText("subgroup"))
                .contains("\u001b[2Jwiped");
    }

    @Test
    void listNamesWhatIsRegistered() throws IOException {
        assertThat(Invocation.words("list", "--format", "json").json().findValuesAsText("id"))
                .contains("cace-t-dr", "share-gap", "jackknife", "levenberg-marquardt", "ejml", "nd4j");
    }
}
