package org.cacekit.io.support.parts;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cacekit.api.DataException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.internal.Examples;
import org.cacekit.io.internal.LostIds;
import org.cacekit.io.internal.MissingCodes;
import org.cacekit.io.internal.NumberRule;
import org.cacekit.io.internal.Spelling;
import org.cacekit.io.internal.Typing;
import org.jspecify.annotations.Nullable;

/**
 * The readers' rules for values, for columns that lie in many parts: survey each part, merge the surveys, settle them,
 * and read each cell by the result. It needs none of the libraries that read files.
 */
public final class TextRules implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Spelling spelling;

    /**
     * Makes the rules for the column at a position in a header, from the options that concern values: the missing tokens,
     * the marks in numbers and the order of dates.
     */
    public TextRules(ReadOptions options, int position, List<String> header, String source) {
        spelling = Spelling.of(options, position, header, source);
    }

    /** Returns the warning about ids stored in four bytes, if the largest needs one. */
    public static Optional<Warning> roundedIds(String column, double largest) {
        return largest >= LostIds.EXACT_IN_FOUR_BYTES
                ? Optional.of(LostIds.rounded(column, largest))
                : Optional.empty();
    }

    /** Returns the warning about an id or the assignment if --na has blanked it, given the missing rows of each code. */
    public static Optional<Warning> blankedIds(String column, Map<String, Long> rowsByCode, ReadOptions options) {
        return LostIds.blanked(column, rowsByCode, options);
    }

    /** Returns the tokens that the user has declared missing. */
    public Set<String> missingTokens() {
        return spelling.declaredMissing();
    }

    /** Returns a cell as {@link org.cacekit.api.data.AsWritten} has it, or null if it is missing without a code. */
    public @Nullable String written(@Nullable String cell) {
        String text = cell == null ? "" : Spelling.trim(cell);
        return spelling.isMissing(text) && !spelling.isCode(text) ? null : text;
    }

    /** Returns the numbers that mean missing in a column that is stored as numbers. */
    public double[] missingNumbers() {
        return spelling.codes(ColumnUse.NUMBER, '.');
    }

    /** Starts the survey of a part of a column. */
    public Survey survey(String name, ColumnUse use) {
        return new Survey(name, use, spelling);
    }

    /** Returns the reading of identifiers, which needs no survey: they are only trimmed. */
    public Meaning asWritten() {
        return new Meaning(spelling, ColumnUse.IDENTIFIER, null, Map.of());
    }

    /**
     * Decides what some surveyed columns hold, and adds what the user should know to the warnings.
     *
     * @throws DataException where the reader of a file would
     */
    public static List<Meaning> settle(List<Survey> surveys, String source, List<Warning> warnings) {
        List<Typing.Typed> typed =
                Examples.type(surveys.stream().map(survey -> survey.examples).toList(), source, warnings);
        List<Meaning> meanings = new ArrayList<>();
        for (Survey survey : surveys) {
            Typing.Typed column = typed.get(meanings.size());
            Map<String, String> levels = column.rule() == null ? survey.levels(column.column(), source) : Map.of();
            meanings.add(new Meaning(survey.spelling, survey.use, column.rule(), levels));
        }
        return meanings;
    }

    /** What a part of a column of text holds. */
    public static final class Survey implements Serializable {
        private static final long serialVersionUID = 1L;

        private final ColumnUse use;
        private final Spelling spelling;
        private final Examples examples;

        private Survey(String name, ColumnUse use, Spelling spelling) {
            this.use = use;
            this.spelling = spelling;
            examples = new Examples(name, use, spelling);
        }

        /** Looks at the next cell. */
        public void add(String cell) {
            examples.add(cell);
        }

        /** Adds the survey of a later part. */
        public void merge(Survey later) {
            examples.merge(later.examples);
        }

        private Map<String, String> levels(Column typed, String source) {
            if (!examples.hasEveryWord() && use == ColumnUse.ANY) {
                return Map.of();
            }
            if (!examples.hasEveryWord()) {
                throw new DataException(source + ", column " + Names.quote(typed.name()) + ": there are more than "
                        + Examples.MOST_WORDS
                        + " different texts, too many for categories. Group them, or leave the column out.");
            }
            Map<String, String> levels = new HashMap<>();
            List<String> texts = examples.texts();
            for (int row = 0; row < texts.size(); row++) {
                if (!typed.isMissing(row)) {
                    levels.put(texts.get(row), use == ColumnUse.ANY ? texts.get(row) : typed.text(row));
                }
            }
            return levels;
        }
    }

    /** How to read each cell of one column. */
    public static final class Meaning implements Serializable {
        private static final long serialVersionUID = 1L;

        private final Spelling spelling;
        private final ColumnUse use;
        private final @Nullable NumberRule rule;
        private final Map<String, String> levels;
        private final double[] codes;

        private Meaning(Spelling spelling, ColumnUse use, @Nullable NumberRule rule, Map<String, String> levels) {
            this.spelling = spelling;
            this.use = use;
            this.rule = rule;
            this.levels = levels;
            codes = rule == null ? new double[0] : spelling.codes(use, rule.mark());
        }

        /** Returns what the column's numbers count, or nothing if it is text. */
        public Optional<NumberColumn.Unit> unit() {
            return Optional.ofNullable(rule).map(NumberRule::unit);
        }

        /** Returns the categories that the survey found, in no order. */
        public List<String> levels() {
            return levels.values().stream().distinct().toList();
        }

        /** Returns a cell as text, or null if it is missing. */
        public @Nullable String text(@Nullable String cell) {
            if (cell == null || spelling.isMissing(cell)) {
                return null;
            }
            String text = Spelling.trim(cell);
            return levels.getOrDefault(text, text);
        }

        /** Returns a cell as a number: null if it is missing, and NaN if it is not of a kind that was surveyed. */
        public @Nullable Double number(@Nullable String cell) {
            return cell == null || rule == null ? null : rule.read(cell, spelling, use, codes);
        }
    }

    /** Looks for codes such as -99 in the parts of a column of numbers. */
    public static final class FarValues implements Serializable {
        private static final long serialVersionUID = 1L;

        private final MissingCodes codes = new MissingCodes();

        /** Starts with no values. */
        public FarValues() {}

        /** Looks at a part of the column. */
        public void add(NumberColumn part) {
            codes.add(part);
        }

        /** Adds what another has seen. */
        public void merge(FarValues other) {
            codes.merge(other.codes);
        }

        /** Returns the warning about the column, if it needs one. */
        public Optional<Warning> warning(String column) {
            return codes.warning(column);
        }
    }
}
