package org.cacekit.io.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;

/** Finds the column names among the first rows of a text file or a sheet, below any title. */
public final class Headers {
    /** How many rows that are not empty a reader should offer. */
    public static final int ROWS_TO_SEARCH = 100;

    private static final int MOST_NOTES = 3;

    private Headers() {}

    /**
     * Returns the position of the header, or -1 if all rows are empty. It is the first row that has all the wanted
     * names, unless data come before it, and otherwise the first that is about as full as the rows of the table.
     *
     * @param rows the first rows, in which empty cells are empty strings
     * @param wanted the names of the columns in use; may be empty
     */
    public static int find(List<List<String>> rows, Collection<String> wanted) {
        int usual = usualFill(rows);
        int first = -1;
        for (int i = 0; i < rows.size(); i++) {
            List<String> row = rows.get(i);
            if (!wanted.isEmpty() && matches(row, wanted) == wanted.size() && (fill(row) > 1 || usual == 1)) {
                return i;
            }
            if (2 * fill(row) > usual) {
                boolean belowNames = first >= 0 && matches(rows.get(first), wanted) > 0;
                boolean data = isData(row) || (belowNames && numbers(row) > 0);
                if (first < 0 || (!data && isBetter(row, rows.get(first), wanted, usual))) {
                    first = i;
                }
                if (data) {
                    break;
                }
            }
        }
        return first;
    }

    /** Returns the names in a header row, trimmed. */
    public static List<String> names(List<String> row) {
        return row.stream().map(Spelling::trim).toList();
    }

    /** Returns the warning that a header was found below other text, at a place such as "line 3". */
    public static Warning skipped(String source, String place) {
        return new Warning(
                "title-skipped",
                "The column names of " + source + " are taken from " + place
                        + ", and the text above is skipped. Set --header-line to confirm or change that.");
    }

    /**
     * Counts the rows under the header that describe the columns, as the question texts of a survey tool do. Such a
     * row has no number and no value that recurs, and words in most of the columns that hold numbers further down.
     */
    public static int notes(List<List<String>> below, Spelling spelling) {
        int notes = 0;
        while (notes < Math.min(MOST_NOTES, below.size())
                && numbers(below.get(notes)) == 0
                && values(below.get(notes), spelling) == 0) {
            notes++;
        }
        // Qualtrics ends its notes with a row of JSON, which also tells them from answers in words.
        for (int row = 0; row < notes; row++) {
            if (below.get(row).stream().anyMatch(cell -> cell.startsWith("{\"ImportId\":"))) {
                return row + 1;
            }
        }
        List<List<String>> data = below.subList(notes, below.size());
        int count = 0;
        while (count < notes && data.size() > 1 && describes(below.get(count), data, spelling)) {
            count++;
        }
        return count;
    }

    /** Returns the warning that notes under the header were skipped, from a place such as "line 2". */
    public static Warning skippedNotes(String source, int count, String place, List<String> first) {
        String example =
                first.stream().max(Comparator.comparingInt(String::length)).orElse("");
        return new Warning(
                "notes-skipped",
                source + " has " + (count == 1 ? "a row" : count + " rows")
                        + " of text under the column names, such as "
                        + Names.quote(example) + " in " + place + ", which " + (count == 1 ? "is" : "are")
                        + " skipped.");
    }

    private static boolean describes(List<String> row, List<List<String>> data, Spelling spelling) {
        int numeric = 0;
        int words = 0;
        for (int c = 0; c < row.size(); c++) {
            List<String> column = new ArrayList<>();
            for (List<String> other : data) {
                if (c < other.size() && !spelling.isMissing(other.get(c))) {
                    column.add(other.get(c));
                }
            }
            if (column.contains(row.get(c))) {
                return false;
            }
            if (!column.isEmpty() && values(column, spelling) == column.size()) {
                numeric++;
                boolean word =
                        !spelling.isMissing(row.get(c)) && row.get(c).chars().anyMatch(Character::isLetter);
                words += word ? 1 : 0;
            }
        }
        return words > 1 && 2 * words > numeric;
    }

    /** Counts the cells that are numbers, amounts or dates. */
    private static int values(List<String> row, Spelling spelling) {
        int count = 0;
        for (String cell : row) {
            Entry entry = spelling.entry(Spelling.trim(cell), 0, false);
            count += entry.isNumber() || entry.date != null ? 1 : 0;
        }
        return count;
    }

    /** Counts the wanted names that a row has. */
    public static int matches(List<String> row, Collection<String> wanted) {
        Set<String> names = new HashSet<>();
        for (String cell : row) {
            names.add(Spelling.fold(cell));
        }
        int count = 0;
        for (String name : wanted) {
            count += names.contains(Spelling.fold(name)) ? 1 : 0;
        }
        return count;
    }

    /** Counts the cells that are not empty. */
    public static int fill(List<String> row) {
        int count = 0;
        for (String cell : row) {
            count += Spelling.trim(cell).isEmpty() ? 0 : 1;
        }
        return count;
    }

    /** Tells whether most of a row's values are numbers. */
    public static boolean isData(List<String> row) {
        return 2 * numbers(row) > fill(row);
    }

    private static int numbers(List<String> row) {
        int numbers = 0;
        for (String cell : row) {
            numbers += Numerals.isNumber(Spelling.trim(cell)) ? 1 : 0;
        }
        return numbers;
    }

    /** A title with a comma in it can fill half a row, but it is still shorter than the header below it. */
    private static boolean isBetter(List<String> row, List<String> sofar, Collection<String> wanted, int usual) {
        int gain = matches(row, wanted) - matches(sofar, wanted);
        return gain > 0 || (gain == 0 && numbers(row) == 0 && fill(sofar) < usual && fill(row) > fill(sofar));
    }

    /** The median over the later half of the rows, which a long preamble does not reach. */
    private static int usualFill(List<List<String>> rows) {
        int[] fills = new int[rows.size()];
        int count = 0;
        for (List<String> row : rows) {
            fills[count] = fill(row);
            count += fills[count] > 0 ? 1 : 0;
        }
        Arrays.sort(fills, count / 2, count);
        return count == 0 ? 0 : fills[(count / 2 + count) / 2];
    }
}
