package org.cacekit.options;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.DateOrder;
import org.cacekit.common.Names;
import org.cacekit.io.Preparation;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.support.OptionValues;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How the data's values are read, and which rows and columns are made of them. */
public final class ValueOptions {
    private static final Pattern COLUMN_AND_VALUES = Pattern.compile("(\\s*`(?:[^`]|``)+`\\s*|[^=]+)=(.+)");

    @Option(
            names = "--join",
            paramLabel = "KEY=FILE",
            description =
                    "Add another file's columns to the rows with the same key, as in pupil=baseline.csv. Can be repeated.")
    private List<String> joins = new ArrayList<>();

    @Option(
            names = "--where",
            paramLabel = "EXPR",
            description = "Keep only the rows where this is true, as in 'wave == 2'. Can be repeated.")
    private List<String> filters = new ArrayList<>();

    @Option(
            names = "--define",
            paramLabel = "NAME=EXPR",
            description = "Make a column, as in 'served=sessions >= 3'. Can be repeated.")
    private List<String> definitions = new ArrayList<>();

    @Option(
            names = "--na",
            split = ",",
            paramLabel = "TEXT",
            description = "More values that mean missing, in every column.")
    private List<String> missingTokens = new ArrayList<>();

    @Option(
            names = "--na-in",
            paramLabel = "COLUMN=VALUE,..",
            description = "Values that mean missing in one column, as in score=8,9. Can be repeated.")
    private List<String> missingInColumns = new ArrayList<>();

    @Option(names = "--decimal", paramLabel = "CHAR", description = "The decimal mark.")
    private @Nullable String decimal;

    @Option(names = "--thousands", paramLabel = "CHAR", description = "The thousands separator.")
    private @Nullable String thousands;

    @Option(names = "--date-order", paramLabel = "ORDER", description = "How 01/02/03 is read: dmy, mdy or ymd.")
    private @Nullable DateOrder dateOrder;

    /** Returns the joins, definitions and filters. */
    public Preparation preparation() {
        Preparation steps = Preparation.none();
        for (String join : joins) {
            steps = steps.join(join);
        }
        for (String definition : definitions) {
            steps = steps.define(definition);
        }
        for (String filter : filters) {
            steps = steps.where(filter);
        }
        return steps;
    }

    /** Returns some options for reading, with these added. */
    public ReadOptions addTo(ReadOptions others) {
        ReadOptions options = others.withMissingTokens(missingTokens);
        for (String given : missingInColumns) {
            Matcher parts = COLUMN_AND_VALUES.matcher(given);
            if (!parts.matches()) {
                throw new OptionException("--na-in is " + Names.quote(given)
                        + ". Give a column, = and its values, as in --na-in score=8,9.");
            }
            List<String> values = Names.splitList(parts.group(2), ',', OptionException::new);
            options = options.withMissingTokensIn(
                    Names.unquote(parts.group(1)),
                    values.stream().map(Names::unquote).toList());
        }
        if (decimal != null) {
            options = options.withDecimal(character("--decimal", decimal));
        }
        if (thousands != null) {
            options = options.withThousands(character("--thousands", thousands));
        }
        return dateOrder == null ? options : options.withDateOrder(dateOrder);
    }

    /** Returns the options that were given, by name without dashes. */
    public Map<String, Object> describe() {
        Map<String, Object> given = new LinkedHashMap<>();
        if (!missingTokens.isEmpty()) {
            given.put("na", String.join(",", missingTokens));
        }
        if (!missingInColumns.isEmpty()) {
            given.put("na-in", List.copyOf(missingInColumns));
        }
        if (decimal != null) {
            given.put("decimal", decimal);
        }
        if (thousands != null) {
            given.put("thousands", thousands);
        }
        if (dateOrder != null) {
            given.put("date-order", dateOrder.name().toLowerCase(Locale.ROOT));
        }
        if (!joins.isEmpty()) {
            given.put("join", List.copyOf(joins));
        }
        if (!definitions.isEmpty()) {
            given.put("define", List.copyOf(definitions));
        }
        if (!filters.isEmpty()) {
            given.put("where", List.copyOf(filters));
        }
        return given;
    }

    /** Returns the character that an option's value is, or names. */
    public static char character(String option, String text) {
        return OptionValues.character(option, text);
    }
}
