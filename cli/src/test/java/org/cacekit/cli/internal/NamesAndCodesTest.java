package org.cacekit.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Names and codes as a user types them. */
class NamesAndCodesTest {
    private static final String PLAIN = "--treatment t --cluster school --format json";

    @TempDir
    Path folder;

    /** Twelve schools of four, in which the outcome is the assignment plus 2, 4, 6 and the code 9. */
    private Path trial(String outcome, String covariate) throws IOException {
        StringBuilder csv = new StringBuilder("school,t,\"" + outcome + "\",\"" + covariate + "\"\n");
        for (int row = 0; row < 48; row++) {
            int treated = row / 4 % 2;
            csv.append(row / 4 + "," + treated + "," + (row % 4 == 3 ? 9 : 2 + 2 * (row % 4) + treated * (row / 8 % 2))
                    + "," + row % 5 + "\n");
        }
        return Files.writeString(folder.resolve("trial.csv"), csv);
    }

    private static JsonNode analysis(Invocation run) throws IOException {
        return run.json().at("/analyses/0");
    }

    @Test
    void aCodeForOneColumnKeepsTheSchoolOfThatNumber() throws IOException {
        Path file = trial("y", "x");
        Invocation one = Invocation.of("estimate", file, PLAIN + " --outcome y --na-in y=9,-1");
        assertThat(analysis(one).at("/sample/people").asInt()).isEqualTo(36);
        assertThat(analysis(one).at("/estimates/0/estimate").asDouble()).isCloseTo(0.5, within(1e-12));
        assertThat(one.out()).contains("y=9,-1").doesNotContain("na-in-design");
        Invocation all = Invocation.of("estimate", file, PLAIN + " --outcome y --na 9");
        assertThat(analysis(all).at("/sample/people").asInt()).isEqualTo(33);
        assertThat(all.err()).contains("'school' too, in 4 rows");
        assertThat(Invocation.of("estimate", file, PLAIN + " --outcome y --na-in 9")
                        .err())
                .contains("as in --na-in score=8,9");
    }

    @Test
    void aNameMayHoldAComma() throws IOException {
        JsonNode expected =
                analysis(Invocation.of("estimate", trial("y", "x"), PLAIN + " --outcome y --covariates x,x:x"));
        Path file = trial("Score, after", "Score, before");
        JsonNode found = analysis(Invocation.of(
                "estimate", file, PLAIN, "--outcome", "Score, after", "--covariates", "score, before,Score, before^2"));
        assertThat(found.at("/estimates/0/std_error")).isEqualTo(expected.at("/estimates/0/std_error"));
        assertThat(Invocation.of(
                                Files.readAllBytes(file),
                                "estimate",
                                "-",
                                "--treatment",
                                "t",
                                "--outcome",
                                "Score, after")
                        .err())
                .contains("`Score, after`");
    }

    @Test
    void anotherLetterCaseGetsPastNoCheck() throws IOException {
        assertThat(Invocation.of("estimate", trial("y", "x"), PLAIN + " --outcome y --weights Y")
                        .err())
                .contains("its own column");
    }
}
