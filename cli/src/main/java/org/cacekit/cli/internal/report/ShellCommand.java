package org.cacekit.cli.internal.report;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cacekit.common.Names;

/** Writes a command so that a shell passes on every value as it is. */
final class ShellCommand {
    private static final Pattern PLAIN = Pattern.compile("[A-Za-z0-9_.,:/+@%=-]+");

    private ShellCommand() {}

    /** Returns one line for each option that says something. All but the last end in a backslash. */
    static List<String> lines(String command, String file, Map<String, Object> options) {
        boolean looksLikeOption = file.length() > 1 && (file.startsWith("-") || file.startsWith("@"));
        List<String> lines = new ArrayList<>(List.of(command + " " + quote(looksLikeOption ? "./" + file : file)));
        options.forEach((name, value) -> {
            boolean idle = value.equals(false)
                    || (name.startsWith("delta") && value.equals(0.0))
                    || (name.startsWith("receipt-covariates") && value.equals(options.get("covariates")));
            if (!idle) {
                (value instanceof List<?> items ? items : List.of(value))
                        .forEach(item -> lines.add("  " + option(name, item)));
            }
        });
        return IntStream.range(0, lines.size())
                .mapToObj(i -> lines.get(i) + (i + 1 < lines.size() ? " \\" : ""))
                .toList();
    }

    /** A value that could pass for an option or a file of options is joined to its name. */
    private static String option(String name, Object value) {
        String text = value.toString();
        return "--" + name
                + (value.equals(true) ? "" : (text.startsWith("-") || text.startsWith("@") ? "=" : " ") + quote(text));
    }

    private static String quote(String text) {
        if (PLAIN.matcher(text).matches() && !text.startsWith("=")) {
            return text;
        }
        if (Names.printable(text).equals(text)) {
            return "'" + text.replace("'", "'\\''") + "'";
        }
        // A page cannot show control characters, so they are written as bytes.
        StringBuilder escaped = new StringBuilder("$'");
        for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
            boolean plain = b >= ' ' && b <= '~' && b != '\'' && b != '\\';
            escaped.append(plain ? String.valueOf((char) b) : String.format(Locale.ROOT, "\\%03o", b & 0xff));
        }
        return escaped + "'";
    }
}
