package org.cacekit.cli.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cacekit.cli.internal.Invocation;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the outputs say of censored times, doses and imputations, on a trial whose counts can be had by hand. */
class TimesDosesAndGapsTest {
    private static final String TIMES = "--outcome months --event ended --horizon 8 --treatment t";

    @TempDir
    Path folder;

    private Path trial = Path.of("");

    /** Each arm has eight people at each of 1.5 to 10.5 months. Six of them have the event if treated, and four as controls. */
    @BeforeEach
    void writeTheTrial() throws IOException {
        StringBuilder csv = new StringBuilder("t,months,ended,hours,x\n");
        for (int i = 0; i < 160; i++) {
            int t = i / 80;
            int rank = i % 80 / 10;
            csv.append(t + "," + (i % 10 + 1.5) + "," + (rank < 4 + 2 * t ? 1 : 0) + "," + (3 * t + rank % 2) + ","
                    + (i % 7 == 0 ? "" : i * 37 % 23) + "\n");
        }
        trial = Files.writeString(folder.resolve("trial.csv"), csv);
    }

    @Test
    void aCensoredTimeIsNamedAndCounted() throws IOException {
        assertThat(text("estimate", TIMES))
                .contains(
                        "Effects on mean months without the event, up to 8",
                        "Events Censored Treatment 80 42 14 Control 80 28 28");
        assertThat(text("estimate", TIMES + " --summary risk --scale ratio"))
                .contains("risk of the event by months 8", "Risk ratio");
        assertThat(text("estimate", TIMES + " --format latex"))
                .contains("Events (T) & & 42", "Events (C) & & 28", "Censored (T) & & 14");
        JsonNode json = Invocation.of("diagnose", trial, TIMES + " --covariates x --format json")
                .json();
        assertThat(json.at("/provenance/options/horizon").asDouble()).isEqualTo(8);
        assertThat(json.at("/analyses/0/sample/treatment/events").asInt()).isEqualTo(42);
        assertThat(json.at("/analyses/0/censoring/0/term").asText()).isEqualTo("x");
        assertThat(json.at("/analyses/0/survival_curves/0/points/240/at_risk").asInt())
                .isEqualTo(24);
        assertThat(report(TIMES).select(".survival .top").eachText())
                .containsExactly("T 80 72 56 40 24", "C 80 72 56 40 24");
    }

    @Test
    void aDoseHasItsMeansAndItsOwnPlot() throws IOException {
        String options = "--outcome months --treatment t --dose hours";
        assertThat(text("estimate", options))
                .contains("Mean dose Treatment 80 3.50 Control 80 0.500", "The dose is hours.");
        Document page = report(options);
        assertThat(page.select("#a1-effects .forest")).hasSize(2);
        assertThat(page.select(".lead").text())
                .contains("for each further unit of hours")
                .doesNotContain("people served");
        assertThat(page.select(".command").text()).contains("--dose hours");
    }

    @Test
    void imputationIsSaidAndFillingIsNot() throws IOException {
        String options = "--outcome months --treatment t --covariates x --missing impute --imputations 4";
        assertThat(text("estimate", options))
                .containsPattern("pool 4 imputed data sets. The share of missing information is [0-9.]+% for ITT");
        assertThat(text("estimate", options + " --format latex")).contains("pool 4 imputed data sets");
        assertThat(text("diagnose", options)).containsPattern("x, arm 0 68 \\S+ \\S+ 12 ");
        assertThat(Invocation.of("diagnose", trial, options + " --format json")
                        .json()
                        .at("/analyses/0/imputed/0/imputed_people")
                        .asInt())
                .isEqualTo(12);
        assertThat(report(options).select("#paragraph").text())
                .contains("imputed 4 times")
                .doesNotContain("filled with its mean");
    }

    private String text(String command, String options) {
        return Invocation.of(command, trial, options).out().replaceAll("\\s+", " ");
    }

    private Document report(String options) throws IOException {
        Path page = folder.resolve("report.html");
        Invocation.of("report", trial, options + " --output " + page);
        return Jsoup.parse(page.toFile());
    }
}
