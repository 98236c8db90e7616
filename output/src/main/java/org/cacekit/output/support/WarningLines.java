package org.cacekit.output.support;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cacekit.api.result.Warning;

/** The warnings of several analyses as text, with one line for each kind. */
public final class WarningLines {
    private static final Pattern CLAUSE_END = Pattern.compile("\\. (?=[\\p{Lu}-])|; |, so ");

    private WarningLines() {}

    /** Gives each message once. One that not every analysis has begins with the names of those that do. */
    public static <A> List<String> of(List<A> analyses, Function<A, List<Warning>> warnings, Function<A, String> name) {
        Map<String, Map<String, List<String>>> namesByCodeAndMessage = new LinkedHashMap<>();
        for (A analysis : analyses) {
            warnings.apply(analysis).stream()
                    .distinct()
                    .forEach(warning -> namesByCodeAndMessage
                            .computeIfAbsent(warning.code(), code -> new LinkedHashMap<>())
                            .computeIfAbsent(warning.message(), message -> new ArrayList<>())
                            .add(name.apply(analysis)));
        }
        return namesByCodeAndMessage.values().stream()
                .map(kind -> merged(kind, analyses.size()))
                .toList();
    }

    private static String merged(Map<String, List<String>> namesByMessage, int analyses) {
        List<String> messages = List.copyOf(namesByMessage.keySet());
        List<String> parts = new ArrayList<>();
        namesByMessage.forEach((message, names) -> {
            int next = parts.size() + 1;
            parts.add((names.size() >= analyses ? "" : Words.names(names) + ": ")
                    + (next < messages.size() ? withoutEndingOf(messages.get(next), message) : message));
        });
        return String.join(" ", parts);
    }

    /** Messages of one kind differ in their findings and end in the same advice, which is said once, after the last. */
    private static String withoutEndingOf(String next, String message) {
        Matcher end = CLAUSE_END.matcher(message);
        while (end.find()) {
            if (next.endsWith(message.substring(end.start()))) {
                return message.substring(0, end.start()) + ".";
            }
        }
        return message;
    }
}
