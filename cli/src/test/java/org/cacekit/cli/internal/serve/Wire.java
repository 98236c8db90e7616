package org.cacekit.cli.internal.serve;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.cacekit.cli.internal.Invocation;

/** Requests and replies as a client sees them. */
final class Wire {
    private Wire() {}

    /** Reads JSON in which single quotes may stand for double ones. */
    static ObjectNode json(String text) {
        return (ObjectNode) reply(text.replace('\'', '"'));
    }

    static JsonNode reply(String line) {
        try {
            return new ObjectMapper().readTree(line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a request on the example's file and roles, with some more options. */
    static ObjectNode request(int id, String command, String options) {
        ObjectNode request = json("{'protocol': 1, 'options': {'outcome': 'math_score', 'treatment': 'offered',"
                + " 'receipt': 'tutored', 'cluster': 'school', 'covariates': ['pretest', 'low_income', 'grade']}}");
        request.withObjectProperty("options").setAll(json("{" + options + "}"));
        return request.put("id", id).put("command", command).put("data", Invocation.EXAMPLE.toString());
    }

    static byte[] line(Object request) {
        return (request + "\n").getBytes(StandardCharsets.UTF_8);
    }
}
