package org.cacekit.plans.support;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.common.Names;
import org.cacekit.output.support.estimate.PlanFile;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** A plan as it is written: its sections and their keys, whose meaning it does not know. It is immutable. */
public final class PlanText {
    private static final int MOST_BYTES = 1 << 22;

    private final Path path;
    private final PlanFile file;
    private final PlanSection top;
    private final List<TableText> tables = new ArrayList<>();

    /** A table's own keys, and those of each of its analyses. */
    record TableText(PlanSection own, List<PlanSection> analyses) {}

    private PlanText(Path path, PlanFile file, TomlTable toml) {
        this.path = path;
        this.file = file;
        top = section(toml, 1, "table");
        TomlArray all = sections(toml, top, "table", "[[table]]");
        for (int t = 0; t < all.size(); t++) {
            PlanSection own = section(all.getTable(t), all.inputPositionOf(t).line(), "analysis");
            TomlArray its = sections(all.getTable(t), own, "analysis", "[[table.analysis]]");
            List<PlanSection> analyses = new ArrayList<>();
            for (int a = 0; a < its.size(); a++) {
                analyses.add(section(its.getTable(a), its.inputPositionOf(a).line(), ""));
            }
            tables.add(new TableText(own, analyses));
        }
    }

    public static PlanText read(Path path) {
        String name = Names.printable(String.valueOf(Objects.requireNonNullElse(path.getFileName(), path)));
        byte[] bytes = bytes(path, name);
        TomlParseResult toml = Toml.parse(text(bytes, name));
        if (toml.hasErrors()) {
            TomlParseError first = toml.errors().get(0);
            throw new OptionException(name + ", line " + first.position().line() + ": This is not TOML. "
                    + Names.printable(String.valueOf(first.getMessage()))
                    + ". Text needs quotes, and text with a backslash needs single ones.");
        }
        return new PlanText(path, new PlanFile(name, sha256(bytes)), toml);
    }

    public PlanFile file() {
        return file;
    }

    /** Returns the title at the top, which is the study's. */
    public @Nullable String title() {
        return top.text("title").orElse(null);
    }

    Path path() {
        return path;
    }

    /** Returns the folder at which the plan's paths start. */
    Path folder() {
        return Objects.requireNonNullElse(path.getParent(), Path.of(""));
    }

    PlanSection top() {
        return top;
    }

    List<TableText> tables() {
        return List.copyOf(tables);
    }

    /** Returns a section's keys, without the one that holds the sections inside it. */
    private PlanSection section(TomlTable toml, int line, String inner) {
        List<PlanSection.Key> keys = new ArrayList<>();
        PlanSection section = new PlanSection(file.name(), line, keys);
        toml.entrySet().forEach(entry -> {
            int at = Objects.requireNonNull(toml.inputPositionOf(List.of(entry.getKey())))
                    .line();
            PlanSection.Key key = new PlanSection.Key(entry.getKey(), plain(entry.getValue()), at);
            boolean heading = key.items().stream().anyMatch(TomlTable.class::isInstance);
            if (heading && !(key.name().equals(inner) && key.value() instanceof List)) {
                throw section.mistake(
                        key, "A plan's headings are [[table]] and [[table.analysis]], in double brackets.");
            }
            if (!heading) {
                keys.add(key);
            }
        });
        return section;
    }

    private static TomlArray sections(TomlTable toml, PlanSection outer, String key, String heading) {
        if (toml.get(List.of(key)) instanceof TomlArray sections
                && !sections.isEmpty()
                && sections.toList().stream().allMatch(TomlTable.class::isInstance)) {
            return sections;
        }
        throw outer.mistake("No " + key + " follows. Start each with the line " + heading + ".");
    }

    private static Object plain(Object value) {
        if (value instanceof TomlArray array) {
            return array.toList().stream().map(PlanText::plain).toList();
        }
        return value instanceof Temporal date ? date.toString() : value;
    }

    private static byte[] bytes(Path path, String name) {
        try (InputStream in = Files.newInputStream(path)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new OptionException(name + " is too large for a plan. Name the .toml file, not the data.");
            }
            return bytes;
        } catch (IOException e) {
            throw new DataException(
                    name + (Files.exists(path) ? " cannot be read." : " does not exist.") + " Check the plan's path.",
                    e);
        }
    }

    /** Some editors start a file with a byte order mark. */
    private static String text(byte[] bytes, String name) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString()
                    .replaceFirst("^\\ufeff", "");
        } catch (CharacterCodingException e) {
            throw new OptionException(name + " is not text in UTF-8, as a plan must be. Save it in that encoding.", e);
        }
    }

    private static String sha256(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256.", e);
        }
    }
}
