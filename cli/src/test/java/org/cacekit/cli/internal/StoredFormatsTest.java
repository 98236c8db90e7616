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
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What users store, option files and JSON results, keeps its meaning. The files under stored/ must never be edited. */
class StoredFormatsTest {
    private static final Path STORED = Path.of("src/test/resources/stored/schema-1");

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

    @ParameterizedTest
    @ValueSource(strings = {"estimate", "diagnose", "sensitivity", "crosscheck", "simulate"})
    void theFirstReleasesOptionsStillGiveAllOfItsResult(String command) throws IOException {
        JsonNode stored =
                new ObjectMapper().readTree(STORED.resolve(command + ".json").toFile());
        JsonNode now = Invocation.words(command, "@" + STORED.resolve(command + ".options"))
                .json();
        assertThat(schema(command).validate(stored)).isEmpty();
        assertThat(schema(command).validate(now)).isEmpty();
        assertThat(schema(command).validate(new ObjectMapper().createObjectNode()))
                .isNotEmpty();
        assertHolds(
                stored.at("/provenance/options/variance").asText().equals("auto") ? upgraded(command, now) : now,
                stored,
                "");
    }

    /** The first release's default was the jackknife up to 500 units, which the manual's upgrade step asks for by name. */
    private static JsonNode upgraded(String command, JsonNode now) throws IOException {
        return now.has("analyses")
                ? Invocation.words(command, "@" + STORED.resolve(command + ".options"), "--variance=jackknife")
                        .json()
                : now;
    }

    @Test
    void theListFollowsThePublishedSchema() throws IOException {
        assertThat(schema("list")
                        .validate(Invocation.words("list", "--format=json").json()))
                .isEmpty();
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
