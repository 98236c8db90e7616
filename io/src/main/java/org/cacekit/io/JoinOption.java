package org.cacekit.io;

import java.io.Serializable;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.DateOrder;
import org.cacekit.api.data.Table;
import org.cacekit.common.Names;
import org.cacekit.io.internal.join.KeyPart;
import org.cacekit.io.support.OptionValues;
import org.jspecify.annotations.Nullable;

/**
 * One value of {@code --join}.
 *
 * @param text as the user wrote it
 * @param table what is joined, if that is not the file
 * @param settings the options that follow the file's name, as in {@code book.xlsx#sheet=2}
 */
record JoinOption(
        String text,
        List<KeyPart> key,
        String file,
        @Nullable Table table,
        Map<String, String> settings) implements Serializable {
    private static final String PREFIX = "prefix";
    private static final List<String> SETTINGS = List.of(
            "sheet", "object", "encoding", "delimiter", "header-line", "decimal", "thousands", "date-order", PREFIX);
    private static final Pattern KEY_AND_FILE = Pattern.compile("((?:`[^`]*`|==|[^=`])++)=(.+)");

    JoinOption {
        if (key.stream().anyMatch(part -> part.main().isEmpty() || part.joined().isEmpty()) || file.isBlank()) {
            throw malformed(text);
        }
    }

    static JoinOption parse(String text) {
        Matcher parts = KEY_AND_FILE.matcher(text);
        if (!parts.matches()) {
            throw malformed(text);
        }
        String[] words = parts.group(2).split("#(?=[a-z-]+=)", -1);
        Map<String, String> settings = new LinkedHashMap<>();
        for (String word : List.of(words).subList(1, words.length)) {
            settings.put(word.substring(0, word.indexOf('=')), word.substring(word.indexOf('=') + 1));
        }
        JoinOption join = new JoinOption(text, KeyPart.parse(parts.group(1)), words[0].strip(), null, settings);
        // A mistake in either is told before anything is read.
        join.options(ReadOptions.defaults());
        join.path();
        return join;
    }

    Path path() {
        try {
            return Path.of(file);
        } catch (InvalidPathException e) {
            throw new OptionException("--join names " + Names.quote(file) + ", which cannot be a file's name.", e);
        }
    }

    JoinOption relativeTo(Path folder) {
        return new JoinOption(text, key, folder.resolve(path()).toString(), table, settings);
    }

    /** Returns what is put before the names of the file's columns. */
    String prefix() {
        return settings.getOrDefault(PREFIX, "");
    }

    /** Returns the options for this file: its own, and those of the main file's that hold for all. */
    ReadOptions options(ReadOptions main) {
        ReadOptions options = ReadOptions.defaults()
                .withMissingTokens(main.missingTokens())
                .withChecksum(main.checksum())
                .withThreads(main.threads());
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            options = with(options, setting.getKey(), setting.getValue());
        }
        return options;
    }

    /** Returns how to follow a message's advice for this file, if that names an option such as --sheet. */
    String adviceOn(String message) {
        return SETTINGS.stream()
                .filter(name -> message.contains("--" + name) && !settings.containsKey(name))
                .findFirst()
                .map(name -> " For a joined file, such an option follows its name: --join "
                        + Names.printable("'" + text + "#" + name + "=...'."))
                .orElse("");
    }

    private ReadOptions with(ReadOptions options, String name, String value) {
        try {
            return switch (name) {
                case "sheet" -> options.withSheet(value);
                case "object" -> options.withObject(value);
                case "encoding" -> options.withEncoding(OptionValues.encoding(value));
                case "delimiter" -> options.withDelimiter(OptionValues.character("#delimiter", value));
                case "header-line" -> options.withHeaderLine(Integer.parseInt(value));
                case "decimal" -> options.withDecimal(OptionValues.character("#decimal", value));
                case "thousands" -> options.withThousands(OptionValues.character("#thousands", value));
                case "date-order" -> options.withDateOrder(DateOrder.valueOf(value.toUpperCase(Locale.ROOT)));
                case PREFIX -> options;
                default ->
                    throw new OptionException("--join " + Names.quote(text) + ": a joined file has no option "
                            + Names.quote(name) + ". " + Names.suggest(name, SETTINGS));
            };
        } catch (IllegalArgumentException e) {
            throw new OptionException(
                    "--join " + Names.quote(text) + ": " + name + " cannot be " + Names.quote(value) + ". Give "
                            + (name.equals("date-order") ? "dmy, mdy or ymd." : "a whole number."),
                    e);
        }
    }

    private static OptionException malformed(String text) {
        return new OptionException(
                "--join is " + Names.quote(text) + ". Give a key, = and a file, as in --join pupil=baseline.csv.");
    }
}
