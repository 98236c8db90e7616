package org.cacekit.cli.internal.serve;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cacekit.common.Names;

/**
 * A JSON object that was read. A member that is null counts as absent.
 *
 * @param members each a text, number, truth value, list or other such object
 */
record JsonObject(Map<String, Object> members) {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private static final Map<Class<?>, String> TYPES = Map.of(
            String.class, "text",
            Number.class, "a number",
            Boolean.class, "true or false",
            JsonObject.class, "an object");

    static JsonObject parse(byte[] utf8) {
        try (JsonParser parser = FACTORY.createParser(utf8)) {
            if (parser.nextToken() == JsonToken.START_OBJECT
                    && value(parser) instanceof JsonObject object
                    && parser.nextToken() == null) {
                return object;
            }
            throw new ProtocolException("A request must be one JSON object on one line.");
        } catch (IOException e) {
            throw new ProtocolException("A request is not valid JSON: "
                    + (e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage()) + ".");
        }
    }

    private static Object value(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> {
                Map<String, Object> members = new LinkedHashMap<>();
                while (parser.nextToken() != JsonToken.END_OBJECT) {
                    String key = parser.currentName();
                    if (parser.nextToken() != JsonToken.VALUE_NULL) {
                        members.put(key, value(parser));
                    }
                }
                yield new JsonObject(members);
            }
            case START_ARRAY -> {
                List<Object> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(value(parser));
                }
                yield items;
            }
            case VALUE_STRING -> parser.getText();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getNumberValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            // A null in a list, which is of no type that a request may have there.
            default -> parser.currentToken();
        };
    }

    /** Refuses any other key, so that a misspelt one is not passed over. */
    void allow(String... keys) {
        for (String key : members.keySet()) {
            if (!List.of(keys).contains(key)) {
                throw new ProtocolException(
                        "The protocol has no key " + Names.quote(key) + " here. " + Names.suggest(key, List.of(keys)));
            }
        }
    }

    <T> Optional<T> optional(String key, Class<T> type) {
        return Optional.ofNullable(members.get(key)).map(value -> as(type, key, value));
    }

    <T> T required(String key, Class<T> type) {
        return optional(key, type).orElseThrow(() -> new ProtocolException("The request lacks '" + key + "'."));
    }

    /** Returns a list, which is empty if it is absent. One item may stand for the list of it, as R writes it. */
    <T> List<T> list(String key, Class<T> type) {
        Object value = members.getOrDefault(key, List.of());
        return (value instanceof List<?> items ? items : List.of(value))
                .stream().map(item -> as(type, key, item)).toList();
    }

    /** Returns a whole number from 0 up to a limit. */
    long count(String key, long most) {
        double number = required(key, Number.class).doubleValue();
        if (!(number >= 0 && number <= (double) most && number == Math.rint(number))) {
            throw new ProtocolException("'" + key + "' must be a whole number from 0 to " + most + ".");
        }
        return (long) number;
    }

    private static <T> T as(Class<T> type, String key, Object value) {
        if (!type.isInstance(value)) {
            throw new ProtocolException("'" + key + "' must hold " + TYPES.get(type) + ".");
        }
        return type.cast(value);
    }
}
