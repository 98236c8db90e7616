package org.cacekit.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Map;
import org.cacekit.api.result.Results;
import org.cacekit.output.support.ResultsJson;

/** Compares the command's JSON with that of a local analysis. */
final class Documents {
    private Documents() {}

    static JsonNode parse(String json) throws IOException {
        return new ObjectMapper().readTree(json);
    }

    static void assertSameAnalyses(String json, Results local) throws IOException {
        assertSame(
                parse(json).get("analyses"),
                parse(ResultsJson.of(local, Map.of()).text()).get("analyses"),
                "analyses",
                1);
    }

    /** Numbers must agree within 1e-8 of the standard error beside them, and all else exactly. */
    static void assertSame(JsonNode actual, JsonNode expected, String path, double error) {
        if (expected.isDouble()) {
            assertThat(actual.asDouble(Double.NaN)).as(path).isCloseTo(expected.asDouble(), within(1e-8 * error));
        } else if (expected.isValueNode()) {
            assertThat(actual.toString()).as(path).isEqualTo(expected.toString());
        } else {
            assertThat(actual.size()).as(path).isEqualTo(expected.size());
            for (int i = 0; expected.isArray() && i < expected.size(); i++) {
                assertSame(actual.get(i), expected.get(i), path + "/" + i, 1);
            }
            expected.fieldNames()
                    .forEachRemaining(key -> assertSame(
                            actual.path(key),
                            expected.get(key),
                            path + "/" + key,
                            key.matches("estimate|std_error.*|conf_.*")
                                    ? expected.path("std_error").asDouble(1)
                                    : 1));
        }
    }
}
