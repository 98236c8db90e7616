package org.cacekit.io.internal.join;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.TextColumn;
import org.cacekit.common.Names;
import org.cacekit.io.internal.Numerals;
import org.cacekit.io.internal.RowGroups;
import org.cacekit.io.internal.Spelling;

/**
 * One column of a key.
 *
 * @param main its name in the main file, or in a file that was joined earlier
 * @param joined its name in the joined file
 */
public record KeyPart(String main, String joined, Rule rule) implements Serializable {
    private static final Pattern FUNCTION = Pattern.compile("(?i)\\s*(number|text)\\((.*)\\)\\s*");
    private static final Pattern TWO_NAMES = Pattern.compile("((?:`[^`]*`|[^=`])++)==(.+)");

    /** When two values are the same key. */
    public enum Rule {
        /** If they are written alike. The user is asked about those that are the same only as numbers. */
        ID,
        /** If they are written alike. */
        TEXT,
        /** If they are the same number, or else written alike. */
        NUMBER,
        /** If they are written alike but for case and spacing. This serves to warn, and never to join. */
        LOOSE
    }

    /** Parses a key such as {@code pupil}, {@code district:school} or {@code number(id==pupil)}. */
    public static List<KeyPart> parse(String key) {
        return Names.splitList(key, ':', OptionException::new).stream()
                .map(part -> {
                    Matcher function = FUNCTION.matcher(part);
                    boolean ruled = function.matches();
                    String names = ruled ? function.group(2) : part;
                    Matcher two = TWO_NAMES.matcher(names);
                    return new KeyPart(
                            Names.unquote(two.matches() ? two.group(1) : names),
                            Names.unquote(two.matches() ? two.group(2) : names),
                            ruled ? Rule.valueOf(function.group(1).toUpperCase(Locale.ROOT)) : Rule.ID);
                })
                .toList();
    }

    /** Writes a key as the option takes it. */
    static String write(List<KeyPart> key) {
        return key.stream()
                .map(part -> {
                    String names =
                            quoted(part.main) + (part.main.equals(part.joined) ? "" : "==" + quoted(part.joined));
                    return part.rule == Rule.ID ? names : part.rule.name().toLowerCase(Locale.ROOT) + "(" + names + ")";
                })
                .collect(Collectors.joining(":"));
    }

    KeyPart with(Rule other) {
        return new KeyPart(main, joined, other);
    }

    /** Groups the rows of one column, followed by those of another, by their keys. */
    RowGroups groups(Column first, Column second) {
        boolean numbers = first instanceof NumberColumn a
                && second instanceof NumberColumn b
                && a.unit() == b.unit()
                && a.isSinglePrecision() == b.isSinglePrecision();
        double[] values = new double[first.size() + second.size()];
        Map<String, Integer> codes = new HashMap<>();
        int at = 0;
        for (Column column : List.of(first, second)) {
            int[] levels =
                    new int[column instanceof TextColumn text ? text.levels().size() : 0];
            Arrays.setAll(levels, level -> code(((TextColumn) column).levels().get(level), codes));
            for (int row = 0; row < column.size(); row++) {
                if (numbers || column.isMissing(row)) {
                    values[at++] = numbers ? ((NumberColumn) column).get(row) : Double.NaN;
                } else {
                    values[at++] =
                            column instanceof TextColumn text ? levels[text.code(row)] : code(text(column, row), codes);
                }
            }
        }
        return new RowGroups(values);
    }

    /** Returns a cell as a text file would have it, in which a date is not a count of days. */
    static String text(Column column, int row) {
        return column instanceof NumberColumn dates && dates.unit() != NumberColumn.Unit.NONE
                ? dates.labels().getOrDefault(dates.get(row), dates.text(row))
                : column.text(row);
    }

    private int code(String text, Map<String, Integer> codes) {
        String key = switch (rule) {
            case ID, TEXT -> text;
            case NUMBER -> asNumber(text);
            case LOOSE -> Spelling.fold(text);
        };
        return codes.computeIfAbsent(key, unseen -> codes.size());
    }

    /** Writes a number in one way, with all its digits, since a long id does not fit a double. */
    private static String asNumber(String text) {
        try {
            return Numerals.isNumber(text.strip())
                    ? new BigDecimal(text.strip()).stripTrailingZeros().toString()
                    : text;
        } catch (NumberFormatException withCommas) {
            return text;
        }
    }

    private static String quoted(String name) {
        return name.matches("[^:=()`]*") ? name : "`" + name.replace("`", "``") + "`";
    }
}
