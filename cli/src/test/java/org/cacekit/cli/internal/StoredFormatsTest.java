package org.cacekit.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.cli.internal.Invocation.EXAMPLE;
import static org.cacekit.cli.internal.Invocation.MODEL;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What users store, option files and JSON results, keeps its meaning. The files under stored/ must never be edited. */
class StoredFormatsTest {
    private static final Path STORED = Path.of("src/test/resources/stored");

    static JsonSchema schema(String command) throws IOException {
        ObjectNode all = (ObjectNode) new ObjectMapper()
                .readTree(Invocation.ROOT.resolve("docs/output.schema.json").toFile());
        all.remove("anyOf");
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(all.put("$ref", "#/$defs/" + command));
    }

    @ParameterizedTest
    @CsvSource({
        "estimate, --outcome reading_score --by grade --block district",
        "estimate, --variance bootstrap --replications 20",
        "estimate, --variance design --missing drop --by district",
        "estimate, --select lasso --folds 3",
        "diagnose, --by grade --receipt-covariates-control none",
        "sensitivity, --by low_income --variance bootstrap --replications 20"
    })
    void outputFollowsThePublishedSchema(String command, String options) throws IOException {
        assertThat(schema(command)
                        .validate(Invocation.of(command, EXAMPLE, MODEL + " --format json " + options)
                                .json()))
                .isEmpty();
    }

    static List<Path> optionFiles() throws IOException {
        try (Stream<Path> files = Files.walk(STORED)) {
            return files.filter(file -> file.toString().endsWith(".options"))
                    .sorted()
                    .toList();
        }
    }

    /** A file's name starts with its command. The folder schema-1 is that of the first release. */
    @ParameterizedTest
    @MethodSource("optionFiles")
    void aReleasesOptionsStillGiveAllOfItsResult(Path options) throws IOException {
        String command = options.getFileName().toString().replaceFirst("[-.].*", "");
        JsonNode stored =
                new ObjectMapper().readTree(new File(options.toString().replaceFirst("options$", "json")));
        List<String> arguments = new ArrayList<>(List.of(command, "@" + options));
        JsonNode now = Invocation.words(arguments.toArray(String[]::new)).json();

        assertThat(schema(command).validate(stored)).isEmpty();
        assertThat(schema(command).validate(now)).isEmpty();
        assertThat(schema(command).validate(new ObjectMapper().createObjectNode()))
                .isNotEmpty();
        if (arguments.addAll(upgradeSteps(stored, options.getParent().endsWith("schema-1")))) {
            now = Invocation.words(arguments.toArray(String[]::new)).json();
        }
        assertHolds(now, stored, "");
    }

    /** Returns the options with which docs/upgrading.md says to get a release's numbers, where a default has changed. */
    private static List<String> upgradeSteps(JsonNode stored, boolean firstRelease) {
        JsonNode used = stored.at("/provenance/options");
        List<String> steps = new ArrayList<>();
        if (firstRelease
                && stored.has("analyses")
                && used.path("variance").asText().equals("auto")) {
            steps.add("--variance=jackknife");
        }
        if (used.has("block") || used.path("blocks").asInt() > 1) {
            steps.add("--block-uptake=off");
        }
        return steps;
    }

    /** Text may be reworded, but keys, types and numbers stay. */
    private static void assertHolds(JsonNode now, JsonNode stored, String path) {
        assertThat(now.getNodeType()).as(path).isEqualTo(stored.getNodeType());
        if (stored.isNumber()) {
            assertThat(now.asDouble()).as(path).isCloseTo(stored.asDouble(), within(1e-8));
        }
        stored.properties()
                .forEach(member ->
                        assertHolds(now.path(member.getKey()), member.getValue(), path + "/" + member.getKey()));
        for (int i = 0; stored.isArray() && i < stored.size(); i++) {
            assertHolds(now.path(i), stored.get(i), path + "/" + i);
        }
    }
}
