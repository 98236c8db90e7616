package org.cacekit.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cacekit.cli.internal.Invocation.EXAMPLE;
import static org.cacekit.cli.internal.Invocation.ROLES;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** --where and --define in the commands. */
class PreparedDataTest {
    private static final String[] STEPS = {"--where", "district != 'North'", "--define", "twice=2 * pretest"};

    @TempDir
    Path folder;

    @Test
    void giveWhatAFileMadeByHandGives() throws IOException {
        List<String> lines = Files.readAllLines(EXAMPLE);
        List<String> kept =
                lines.stream().filter(line -> !line.contains(",North,")).toList();
        Path file = Files.write(folder.resolve("kept.csv"), kept);

        JsonNode expected = Invocation.of("estimate", file, ROLES + " --covariates pretest --format json")
                .json();
        JsonNode json = Invocation.of("estimate", EXAMPLE, ROLES + " --covariates twice --format json", STEPS)
                .json();

        assertThat(json.at("/analyses/0/estimates")).isNotEmpty().isEqualTo(expected.at("/analyses/0/estimates"));
        assertThat(json.at("/analyses/0/sample/dropped/filter false").asInt()).isEqualTo(lines.size() - kept.size());
    }

    @ParameterizedTest
    @ValueSource(strings = {"estimate", "diagnose", "sensitivity", "crosscheck"})
    void areInEveryCommandsProvenance(String command) throws IOException {
        JsonNode provenance = Invocation.of(command, EXAMPLE, ROLES + " --covariates twice --format json", STEPS)
                .json()
                .get("provenance");
        assertThat(provenance.at("/options/where/0").asText()).isEqualTo(STEPS[1]);
        assertThat(provenance.at("/steps/1/expression").asText()).isEqualTo(STEPS[3]);
    }

    @Test
    void areInTheReport() throws IOException {
        Path page = folder.resolve("report.html");
        Invocation.of("report", EXAMPLE, ROLES + " --covariates twice --output " + page, STEPS);
        assertThat(Files.readString(page)).contains("--where", "twice=2 * pretest", "filter false");
    }

    @Test
    void sayWhoIsLeftOutBeforeSubgroupsOrIfNobodyIsLeft() {
        assertThat(Invocation.of("estimate", EXAMPLE, ROLES + " --by grade --estimators itt", STEPS)
                        .err())
                .contains("--where leaves out");
        assertThat(Invocation.example("estimate", "--where pretest>100").err()).contains("no row that meets --where");
    }
}
