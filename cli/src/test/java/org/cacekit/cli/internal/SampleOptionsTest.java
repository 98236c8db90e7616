package org.cacekit.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.cli.internal.Invocation.EXAMPLE;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Arms, joined ids, shorthand and a missing receipt in every command. */
class SampleOptionsTest {
    private static final String ROLES =
            "--outcome math_score --treatment arm --receipt tutored --cluster district:school";
    private static final String EACH_ARM = ROLES + " --covariates spline(pretest),low_* --control-value none";
    private static final String ITT = "--outcome math_score --treatment offered --covariates pretest";

    @TempDir
    static Path folder;

    private static Path arms;

    @BeforeAll
    static void writeThreeArms() throws IOException {
        List<String> lines = new ArrayList<>();
        for (String line : Files.readAllLines(EXAMPLE)) {
            String[] cells = line.split(",", -1);
            String treated = cells[1].hashCode() % 2 == 0 ? "group" : "single";
            lines.add(line + "," + (lines.isEmpty() ? "arm" : cells[3].equals("1") ? treated : "none"));
        }
        arms = Files.write(folder.resolve("arms.csv"), lines);
    }

    @ParameterizedTest
    @ValueSource(strings = {"estimate", "diagnose", "sensitivity"})
    void eachArmIsWhatItIsAlone(String command) throws IOException {
        JsonNode all = Invocation.of(command, arms, EACH_ARM + " --format json").json();
        JsonNode alone = Invocation.of(command, arms, EACH_ARM + " --treated-value single --format json")
                .json();

        assertThat(StoredFormatsTest.schema(command).validate(all)).isEmpty();
        assertThat(all.at("/analyses/0/arm").asText()).isEqualTo("group");
        assertThat(all.at("/analyses/1/arm").asText()).isEqualTo("single");
        assertThat(all.at("/analyses/1/sample/knots/pretest")).hasSize(4);
        assertThat(all.at("/analyses/1/sample")).isEqualTo(alone.at("/analyses/0/sample"));
        assertThat(all.at("/analyses/1").findValues("std_error"))
                .isNotEmpty()
                .isEqualTo(alone.at("/analyses/0").findValues("std_error"));
        assertThat(all.at("/provenance/options/covariates").asText()).isEqualTo("spline(pretest),low_income");
        assertThat(Invocation.of(command, arms, EACH_ARM + " --format csv").out())
                .contains(",group", ",single");
        assertThat(Invocation.of(command, arms, EACH_ARM).out()).contains("rm group", "rm single");
    }

    @Test
    void theCrosscheckAndTheReportNameTheArms() throws IOException {
        JsonNode json = Invocation.of("crosscheck", arms, EACH_ARM + " --estimators cace-t --format json")
                .json();
        assertThat(json.get("models").findValuesAsText("arm")).contains("group", "single");

        Path page = folder.resolve("arms.html");
        assertThat(Invocation.of("report", arms, EACH_ARM + " --output " + page).status())
                .isZero();
        assertThat(Files.readString(page))
                .contains("arm group", "across the arms", "--control-value none", "has knots at");
    }

    @Test
    void theProvenanceRepeatsTheRunFromAFileOfOptions() throws IOException {
        JsonNode first = Invocation.of(
                        "estimate", arms, EACH_ARM + " --treated-value group --treated-value single --format json")
                .json();
        List<String> lines = new ArrayList<>();
        first.at("/provenance/options").properties().forEach(option -> {
            for (JsonNode value : option.getValue().isArray() ? option.getValue() : List.of(option.getValue())) {
                lines.add("--" + option.getKey() + "=" + value.asText());
            }
        });
        JsonNode again = Invocation.of("estimate", arms, "--format=json", "@" + Files.write(folder.resolve("o"), lines))
                .json();
        assertThat(again.at("/analyses/0/estimates")).isNotEmpty().isEqualTo(first.at("/analyses/0/estimates"));
    }

    @Test
    void theLassoChoosesAmongShorthandWithTheArmsPooled() throws IOException {
        String options = " --covariates log(pretest)*low_* --select lasso --folds 3 --format json";
        JsonNode each = Invocation.of("estimate", arms, ROLES + " --control-value none" + options)
                .json();
        JsonNode pooled = Invocation.of("estimate", arms, ROLES.replace("arm", "offered") + options)
                .json();
        assertThat(each.get("analyses")).hasSize(2);
        assertThat(each.get("selection").toString())
                .contains("log(pretest)")
                .isEqualTo(pooled.get("selection").toString());
    }

    @Test
    void furtherChecksTakeShorthand() throws IOException {
        JsonNode json = Invocation.of(
                        "diagnose", arms, EACH_ARM + " --balance log(pretest)*low_* --refit-by grade --format json")
                .json();
        assertThat(json.at("/analyses/0/balance").findValuesAsText("term"))
                .contains("spline(pretest)[1]", "log(pretest):low_income");
    }

    @Test
    void withoutReceiptNothingIsSaidOfIt() throws IOException {
        String options = ITT + " --cluster school";
        JsonNode json =
                Invocation.of("estimate", EXAMPLE, options + " --format json").json();
        assertThat(StoredFormatsTest.schema("estimate").validate(json)).isEmpty();
        assertThat(json.at("/analyses/0/sample/treatment/receipt_rate").isNull())
                .isTrue();
        assertThat(json.at("/analyses/0/estimates/0/estimate").asDouble())
                .isCloseTo(
                        Invocation.example("estimate", "--covariates pretest --format json")
                                .json()
                                .at("/analyses/0/estimates/0/estimate")
                                .asDouble(),
                        within(1e-10));

        assertThat(Invocation.of("diagnose", EXAMPLE, options).out())
                .contains("at baseline")
                .doesNotContain("erved", "recipients");
        assertThat(Invocation.of("estimate", EXAMPLE, options + " --select lasso --folds 3 --details")
                        .out())
                .contains("chosen by lasso: pretest")
                .doesNotContain("Receipt", "--receipt-");
        assertThat(Invocation.of("crosscheck", EXAMPLE, options).status()).isZero();
        assertThat(Invocation.of("sensitivity", EXAMPLE, options).err()).contains("with --receipt");
        Path page = folder.resolve("itt.html");
        assertThat(Invocation.of("report", EXAMPLE, options + " --output " + page)
                        .status())
                .isZero();
        assertThat(Files.readString(page))
                .contains("ITT")
                .doesNotContain(" served", "receives the service", "received the service");
    }

    @Test
    void aPatternPassesOverWhatTheOutcomeIsDefinedFrom() throws IOException {
        String options =
                "--treatment offered --cluster school --define high=math_score>50 --define pass=high --outcome pass --format json --covariates ";
        Invocation pattern = Invocation.of("estimate", EXAMPLE, options + "*_score");

        assertThat(pattern.err()).contains("stands for 'reading_score', and passes over 'math_score'");
        assertThat(pattern.json().at("/analyses/0/estimates"))
                .isEqualTo(Invocation.of("estimate", EXAMPLE, options + "reading_score")
                        .json()
                        .at("/analyses/0/estimates"));
    }

    /** Ten pilot schools randomized pupils, and the treated schools after them randomized two variants. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "--treatment t --where pilot==0",
                "--treatment arm --treated-value a --treated-value b --where pilot==0",
                "--treatment arm --treated-value a --control-value none --where pilot==0"
            })
    void clustersAreFoundAmongThePeopleAnalysed(String options) throws IOException {
        StringBuilder csv = new StringBuilder("school,pilot,t,arm,y\n");
        for (int i = 0; i < 800; i++) {
            int school = i / 20;
            int t = (school < 10 ? i : school) % 2;
            csv.append(school + "," + (school < 10 ? 1 : 0) + "," + t + "," + (t == 0 ? "none" : i % 4 < 2 ? "a" : "b")
                    + "," + i * 37 % 101 + "\n");
        }
        Path file = Files.writeString(folder.resolve("pilot.csv"), csv);

        assertThat(Invocation.of("estimate", file, "--outcome y " + options).err())
                .contains("30 groups of 'school'");
        assertThat(Invocation.of("estimate", file, "--outcome y --treatment t").err())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"estimate", "diagnose", "sensitivity"})
    void theArmsComparedAreNamed(String command) throws IOException {
        String options = ROLES + " --covariates pretest --treated-value group --control-value single"
                + (command.equals("estimate") ? " --details" : "");

        assertThat(Invocation.of(command, arms, options).out().replace('\n', ' '))
                .contains("Arm group is compared with the controls (single).");
    }

    @Test
    void manySplinesFitOneScreen() throws IOException {
        String options =
                "--outcome math_score --treatment offered --receipt tutored --cluster school --define a=student*student --define b=sqrt(student)"
                        + " --covariates spline(pretest),spline(reading_score),spline(a),spline(b)";

        assertThat(Invocation.of("estimate", EXAMPLE, options).out().lines()).hasSizeBetween(20, 30);
        assertThat(Invocation.of("estimate", EXAMPLE, options + " --details")
                        .out()
                        .replace('\n', ' '))
                .contains("spline of b has knots at");
    }

    @Test
    void aColumnOfClustersIsNamedThoughItIsNotInUse() throws IOException {
        assertThat(Invocation.of("estimate", EXAMPLE, ITT).err()).contains("60 groups of 'school'", "--cluster");
        assertThat(Invocation.of(
                                Files.readAllBytes(EXAMPLE),
                                ("estimate - " + ITT + " --covariates low_*").split(" ", -1))
                        .err())
                .contains("60 groups of 'school'", "stands for 'low_income'");
    }
}
