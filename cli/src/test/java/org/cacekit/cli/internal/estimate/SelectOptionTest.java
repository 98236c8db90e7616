package org.cacekit.cli.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cacekit.cli.internal.Invocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SelectOptionTest {
    private static final String SELECT = "--covariates pretest,low_income,grade,district --select lasso --folds 5";

    private static String pasted(Invocation run) {
        Matcher options = Pattern.compile("--covariates=.*").matcher(run.err());
        assertThat(options.find()).isTrue();
        return options.group();
    }

    @ParameterizedTest
    @ValueSource(strings = {"estimate", "diagnose", "sensitivity"})
    void pastingTheChosenOptionsGivesTheSameNumbers(String command) {
        Invocation selected = Invocation.example(command, SELECT + " --format csv");
        assertThat(selected.status()).isZero();
        assertThat(selected.err()).contains("the intervals take that selection as given");
        Invocation again = Invocation.example(command, pasted(selected) + " --format csv");
        assertThat(again.out()).isNotEmpty().isEqualTo(selected.out());
        assertThat(again.err()).doesNotContain("lasso");
    }

    @Test
    void jsonRecordsTheCandidatesAndTheChoiceForEachOutcome() {
        String json = Invocation.example("estimate", SELECT + " --outcome reading_score --format json")
                .out();
        assertThat(json)
                .containsSubsequence(
                        "\"covariates\" : \"pretest,low_income,grade,district\"",
                        "\"select\" : \"lasso\"",
                        "\"folds\" : 5",
                        "selected-covariates",
                        "\"selection\"",
                        "\"math_score\"",
                        "\"picks\"",
                        "\"pretest\"",
                        "\"reading_score\"",
                        "\"picks\"");
        assertThat(json).doesNotContain("\"p_adjusted\" : null");
    }

    @Test
    void eachOutcomeIsDiagnosedWithItsOwnChoice() throws IOException {
        JsonNode both = Invocation.example("diagnose", SELECT + " --outcome reading_score --format json")
                .json();
        JsonNode alone =
                Invocation.example("diagnose", SELECT + " --format json").json();
        assertThat(both.get("analyses"))
                .hasSize(2)
                .first()
                .isEqualTo(alone.get("analyses").get(0));
        assertThat(both.at("/provenance/options/outcome").asText()).isEqualTo("math_score,reading_score");
    }

    @Test
    void namesThatAShellWouldSplitAreQuoted(@TempDir Path folder) throws IOException {
        Path data = folder.resolve("trial.csv");
        Files.writeString(
                data, Files.readString(Path.of("../examples/tutoring.csv")).replace("pretest", "pupil's test"));
        Invocation run = Invocation.words(
                "estimate",
                data.toString(),
                "--outcome=math_score",
                "--treatment=offered",
                "--receipt=tutored",
                "--covariates=pupil's test",
                "--select=lasso");
        assertThat(pasted(run)).startsWith("--covariates='pupil'\\''s test' --receipt");
    }

    @ParameterizedTest
    @CsvSource({
        "--folds 5,Add --select lasso",
        "--select lasso,--covariates",
        "--select ridge,--select",
        "--covariates grade --select lasso --folds 1,at least 2"
    })
    void wrongOptionsAreRefused(String options, String message) {
        Invocation run = Invocation.example("estimate", options);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
