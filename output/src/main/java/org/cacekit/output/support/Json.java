package org.cacekit.output.support;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A JSON object under construction. Values are text, numbers, booleans, null, lists, maps or other such objects. */
public final class Json {
    private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

    public Json with(String key, @Nullable Object value) {
        members.put(key, value);
        return this;
    }

    /** Adds a list with one value for each item. */
    public <T> Json with(String key, Collection<T> items, Function<T, Object> value) {
        return with(key, items.stream().map(value).toList());
    }

    /** Returns a row of a path and a value for everything under a key, in order. */
    public List<List<@Nullable Object>> flatten(String key) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        flatten("", members.get(key), rows);
        return rows;
    }

    private static void flatten(String path, @Nullable Object value, List<List<@Nullable Object>> rows) {
        if (value instanceof Json object) {
            flatten(path, object.members, rows);
        } else if (value instanceof Map<?, ?> map) {
            map.forEach((key, member) -> flatten(path + (path.isEmpty() ? "" : ".") + key, member, rows));
        } else if (value instanceof Collection<?> items) {
            items.forEach(item -> flatten(path, item, rows));
        } else if (value != null) {
            rows.add(List.of(path, value));
        }
    }

    /** Returns the document in ASCII, at full precision. A number that is not finite is a fault of the caller's. */
    public String text() {
        StringWriter out = new StringWriter();
        JsonFactory factory =
                JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
        try (JsonGenerator generator = factory.createGenerator(out)) {
            generator.setPrettyPrinter(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
            write(this, generator);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out + "\n";
    }

    private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
        if (value instanceof Json object) {
            write(object.members, out);
        } else if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            for (Map.Entry<?, ?> member : map.entrySet()) {
                out.writeFieldName(String.valueOf(member.getKey()));
                write(member.getValue(), out);
            }
            out.writeEndObject();
        } else if (value instanceof Collection<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                write(item, out);
            }
            out.writeEndArray();
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            throw new IllegalArgumentException(out.getOutputContext().pathAsPointer() + " is " + number);
        } else {
            out.writeObject(value);
        }
    }
}
