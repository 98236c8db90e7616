package org.cacekit.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cacekit.cli.internal.Invocation.EXAMPLE;
import static org.cacekit.cli.internal.Invocation.ROLES;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** --join, --where and --define in the commands. */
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

    @ParameterizedTest
    @ValueSource(strings = {"estimate", "diagnose", "sensitivity", "crosscheck"})
    void joinedFilesGiveWhatTheWholeFileGives(String command) throws IOException {
        String options = ROLES + " --covariates pretest --format json";
        ObjectNode whole = (ObjectNode) Invocation.of(command, EXAMPLE, options).json();
        ObjectNode joined = (ObjectNode) Invocation.of(command, without("pretest", "offered"), options, joins())
                .json();
        assertThat(joined.remove("provenance").at("/steps/1/option").asText()).isEqualTo("join");
        whole.remove("provenance");
        assertThat(joined).isNotEmpty().isEqualTo(whole);
    }

    @Test
    void aJoinedFileIsDescribedAndNeverOverwritten() throws IOException {
        Path main = without("pretest", "offered");
        assertThat(Invocation.of("describe", main, "--format csv", joins()).out())
                .contains("pretest", "offered");
        Path schools = folder.resolve("schools.csv");
        String[] joins = joins();
        String before = Files.readString(schools);
        for (String options : List.of("", ROLES + " ")) {
            assertThat(Invocation.of(
                                    options.isEmpty() ? "describe" : "estimate",
                                    main,
                                    options + "--output " + schools,
                                    joins)
                            .err())
                    .startsWith("error: ");
            assertThat(schools).hasContent(before);
        }
    }

    /** Writes the example without some columns, and with a key for its rows. */
    private Path without(String... columns) throws IOException {
        List<String> names =
                new ArrayList<>(List.of(Files.readAllLines(EXAMPLE).get(0).split(",")));
        names.removeAll(List.of(columns));
        names.add("row");
        return Files.write(folder.resolve("main.csv"), lines(names));
    }

    /** Writes a baseline in the opposite order, and the assignment by school. */
    private String[] joins() throws IOException {
        List<String> baseline = lines(List.of("row", "pretest"));
        Collections.reverse(baseline.subList(1, baseline.size()));
        List<String> schools =
                lines(List.of("school", "offered")).stream().distinct().toList();
        return new String[] {
            "--join", "row=" + Files.write(folder.resolve("baseline.csv"), baseline),
            "--join", "school=" + Files.write(folder.resolve("schools.csv"), schools)
        };
    }

    private static List<String> lines(List<String> columns) throws IOException {
        List<String> lines = new ArrayList<>();
        List<String> example = Files.readAllLines(EXAMPLE);
        List<String> header = List.of(("row," + example.get(0)).split(","));
        for (String line : example) {
            String[] cells = ((lines.isEmpty() ? "row," : lines.size() + ",") + line).split(",", -1);
            lines.add(String.join(
                    ",",
                    columns.stream().map(name -> cells[header.indexOf(name)]).toList()));
        }
        return lines;
    }

    @Test
    void areInTheReport() throws IOException {
        Path page = folder.resolve("report.html");
        Invocation.of("report", EXAMPLE, ROLES + " --covariates twice --output " + page, STEPS);
        assertThat(Files.readString(page)).contains("--where", "twice=2 * pretest", "outside the chosen sample");
    }

    @Test
    void sayWhoIsLeftOutBeforeSubgroupsOrIfNobodyIsLeft() {
        assertThat(Invocation.of("estimate", EXAMPLE, ROLES + " --by grade --estimators itt", STEPS)
                        .err())
                .contains("--where leaves out");
        assertThat(Invocation.example("estimate", "--where pretest>100").err()).contains("no row that meets --where");
    }
}
