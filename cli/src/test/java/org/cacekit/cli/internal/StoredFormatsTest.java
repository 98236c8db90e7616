package org.cacekit.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.cli.internal.Invocation.EXAMPLE;
import static org.cacekit.cli.internal.Invocation.MODEL;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What users store, option files and JSON results, keeps its meaning. The files under stored/ must never be edited. */
class StoredFormatsTest {
    private static final Path STORED = Path.of("src/test/resources/stored");

    private static JsonSchema schema() throws IOException {
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(Files.readString(Invocation.ROOT.resolve("docs/estimate.schema.json")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                " --outcome reading_score --by grade --block district",
                " --variance bootstrap --replications 20",
                " --variance design --missing drop --by district"
            })
    void outputFollowsThePublishedSchema(String options) throws IOException {
        assertThat(schema().validate(Invocation.of("estimate", EXAMPLE, MODEL + options + " --format json")
                        .json()))
                .isEmpty();
    }

    @Test
    void theFirstReleasesOptionsStillGiveAllOfItsResult() throws IOException {
        JsonNode stored =
                new ObjectMapper().readTree(STORED.resolve("schema-1.json").toFile());
        assertThat(schema().validate(stored)).isEmpty();
        assertHolds(
                Invocation.of("estimate", EXAMPLE, "@" + STORED.resolve("schema-1.options"))
                        .json(),
                stored,
                "");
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
