package org.cacekit.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds what a user meant by a name, and writes names into messages. */
public final class Names {
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_LIST = 8;

    private Names() {}

    /** Returns a sentence that offers the nearest of the known names, and lists them if it is not close. */
    public static String suggest(String wanted, Collection<String> known) {
        String folded = fold(wanted);
        return known.stream()
                .min(Comparator.comparingInt(name -> editDistance(folded, fold(name))))
                .map(nearest -> editDistance(folded, fold(nearest)) <= Math.max(2, folded.length() / 2)
                        ? "Did you mean " + quote(nearest) + "?"
                        : "The nearest is " + quote(nearest) + ", among " + list(known) + ".")
                .orElse("There are none to choose from.");
    }

    /** Returns text in the form in which case and spacing do not count. */
    public static String fold(String text) {
        return text.replace('\u00a0', ' ').strip().replaceAll("\\s+", " ").toLowerCase(Locale.ROOT);
    }

    /** Quotes a user's text for a one-line message, shortened and with control characters spelled out. */
    public static String quote(String text) {
        boolean tooLong = text.codePointCount(0, text.length()) > LONGEST_QUOTE;
        return "'" + printable(tooLong ? text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "..." : text)
                + "'";
    }

    /** Spells out the characters that could move the cursor, reorder text or break a line. */
    public static String printable(String text) {
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean steersText = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
            if (Character.isISOControl(c) || steersText) {
                out.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
            } else {
                out.append(c);
            }
        }
        return out.toString();
    }

    /** Quotes the first few names and counts the rest. */
    public static String list(Collection<String> names) {
        String shown = names.stream().limit(LONGEST_LIST).map(Names::quote).collect(Collectors.joining(", "));
        return names.size() > LONGEST_LIST ? shown + " and " + (names.size() - LONGEST_LIST) + " more" : shown;
    }

    /**
     * Splits a list of names at a separator, except between backticks.
     *
     * @param refusal makes the exception for a backtick that is not closed
     */
    public static List<String> splitList(String text, char separator, Function<String, RuntimeException> refusal) {
        List<String> parts = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            quoted ^= text.charAt(i) == '`';
            if (text.charAt(i) == separator && !quoted) {
                parts.add(text.substring(start, i));
                start = i + 1;
            }
        }
        if (quoted) {
            throw refusal.apply("The list " + quote(text) + " has an open backtick. Close it.");
        }
        parts.add(text.substring(start));
        return parts;
    }

    /** Trims a name from a list, and takes it out of any backticks. */
    public static String unquote(String text) {
        String name = text.strip();
        boolean quoted = name.length() >= 2 && name.startsWith("`") && name.endsWith("`");
        return quoted ? name.substring(1, name.length() - 1).replace("``", "`") : name;
    }

    /** Counts people in words: "1 person", "1,200 people". */
    public static String people(long count) {
        return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? "person" : "people");
    }

    /** Counts rows in words: "1 row", "1,200 rows". */
    public static String rows(long count) {
        return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? "row" : "rows");
    }

    /** Writes a number as a user would type it: whole numbers without a decimal point. */
    public static String number(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e18
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    /** Writes a number that may have been stored in four bytes, so that such a 0.1 is not 0.10000000149011612. */
    public static String number(double value, boolean singlePrecision) {
        boolean fraction = singlePrecision && value != Math.rint(value) && value == (float) value;
        return fraction ? Float.toString((float) value) : number(value);
    }

    /**
     * Puts backticks around those of some columns that stand in a list and have a comma in their names, unless each part
     * of the name is a column too.
     */
    public static String quoteWithin(String list, List<String> columns) {
        List<String> known = columns.stream().map(Names::fold).toList();
        List<String> names = columns.stream()
                .filter(name -> name.contains(",")
                        && !Arrays.stream(name.split(",", -1)).map(Names::fold).allMatch(known::contains))
                .sorted(Comparator.comparingInt(String::length).reversed())
                .map(Pattern::quote)
                .toList();
        if (names.isEmpty()) {
            return list;
        }
        return Pattern.compile("`[^`]*`|(?<=^|[,:*(])\\s*((?iu:" + String.join("|", names) + "))(?=\\s*([,:*)^]|$))")
                .matcher(list)
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1) == null
                                ? found.group()
                                : "`" + found.group(1).replace("`", "``") + "`"));
    }

    private static int editDistance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
