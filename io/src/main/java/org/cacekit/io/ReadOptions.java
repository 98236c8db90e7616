package org.cacekit.io;

import java.nio.charset.Charset;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.DateOrder;
import org.cacekit.common.Names;
import org.cacekit.io.internal.Overrides;
import org.jspecify.annotations.Nullable;

/**
 * Immutable overrides of what {@link Tables} finds out for itself. One that does not apply to a file's format is
 * refused. Messages name each by its command-line flag, given here with its method.
 */
public final class ReadOptions implements Overrides {
    private static final String THOUSANDS_SEPARATORS = ",. '";

    private @Nullable Charset encoding;
    private @Nullable Character delimiter;
    private @Nullable Character decimal;
    private @Nullable Character thousands;
    private @Nullable DateOrder dateOrder;
    private int headerLine;
    private List<String> missingTokens = List.of();
    private Map<String, List<String>> missingTokensByColumn = Map.of();
    private @Nullable String sheet;
    private @Nullable String object;
    private @Nullable String assignment;
    private boolean clusterSearch;
    private boolean checksum = true;
    private int threads = Runtime.getRuntime().availableProcessors();

    private ReadOptions() {}

    /** Returns the options that override nothing and use every processor. */
    public static ReadOptions defaults() {
        return new ReadOptions();
    }

    /** Sets the character encoding ({@code --encoding}). */
    public ReadOptions withEncoding(Charset charset) {
        return with(copy -> copy.encoding = charset);
    }

    /**
     * Sets the character between fields ({@code --delimiter}).
     *
     * @throws OptionException unless it is a tab, a space or an ASCII punctuation mark that no number holds
     */
    public ReadOptions withDelimiter(char character) {
        boolean mark = character >= ' ' && character <= '~' && !Character.isLetterOrDigit(character);
        if (character != '\t' && (!mark || "\".+-".indexOf(character) >= 0)) {
            throw refusal("--delimiter", character, "a tab, a space, or a mark such as ',', ';' or '|'");
        }
        return with(copy -> copy.delimiter = character);
    }

    /**
     * Sets the decimal mark ({@code --decimal}).
     *
     * @throws OptionException unless it is a point or a comma, and not the thousands separator
     */
    public ReadOptions withDecimal(char mark) {
        if (mark != '.' && mark != ',') {
            throw refusal("--decimal", mark, "'.' or ','");
        }
        return with(copy -> copy.decimal = mark).requireDistinctMarks();
    }

    /**
     * Sets the thousands separator ({@code --thousands}).
     *
     * @throws OptionException unless it is a comma, point, space or apostrophe, and not the decimal mark
     */
    public ReadOptions withThousands(char separator) {
        if (THOUSANDS_SEPARATORS.indexOf(separator) < 0) {
            throw refusal("--thousands", separator, "a comma, a point, a space or an apostrophe");
        }
        return with(copy -> copy.thousands = separator).requireDistinctMarks();
    }

    /** Sets the order of day, month and year in dates that are text ({@code --date-order}). */
    public ReadOptions withDateOrder(DateOrder order) {
        return with(copy -> copy.dateOrder = order);
    }

    /**
     * Sets the line, or the row of a sheet, that holds the column names ({@code --header-line}).
     *
     * @throws OptionException if it is below 1, which is the first line
     */
    public ReadOptions withHeaderLine(int line) {
        return with(copy -> copy.headerLine = positive("--header-line", line));
    }

    /** Sets the values that mean missing besides the usual ones ({@code --na}). */
    public ReadOptions withMissingTokens(Collection<String> tokens) {
        return with(copy -> copy.missingTokens = List.copyOf(tokens));
    }

    /** Adds values, or value labels, that mean missing in one column ({@code --na-in}). */
    public ReadOptions withMissingTokensIn(String column, Collection<String> tokens) {
        Map<String, List<String>> all = new LinkedHashMap<>(missingTokensByColumn);
        all.put(
                column,
                Stream.concat(all.getOrDefault(column, List.of()).stream(), tokens.stream())
                        .toList());
        return with(copy -> copy.missingTokensByColumn = Collections.unmodifiableMap(all));
    }

    ReadOptions withoutMissingTokensIn() {
        return with(copy -> copy.missingTokensByColumn = Map.of());
    }

    /** Sets the sheet of a workbook ({@code --sheet}). */
    public ReadOptions withSheet(String name) {
        return with(copy -> copy.sheet = name);
    }

    /** Sets the data frame to read from an R workspace, or from a saved list ({@code --object}). */
    public ReadOptions withObject(String name) {
        return with(copy -> copy.object = name);
    }

    /**
     * Sets the most threads to read with ({@code --threads}). The table is the same for any number.
     *
     * @throws OptionException if it is below 1
     */
    public ReadOptions withThreads(int count) {
        return with(copy -> copy.threads = positive("--threads", count));
    }

    /** Sets whether the table's origin gets the SHA-256 of the input, as it does by default. That takes a pass. */
    public ReadOptions withChecksum(boolean wanted) {
        return with(copy -> copy.checksum = wanted);
    }

    /**
     * Also reads the few columns within whose groups an assignment seems never to vary, so that an analysis that names
     * no clusters can warn of them. They are found in a few thousand rows.
     */
    public ReadOptions withClusterSearch(String assignment) {
        return withAssignment(assignment).with(copy -> copy.clusterSearch = true);
    }

    /** Names the column of random assignment, so that there is a warning if {@code --na} makes any of it missing. As
     * an analysis needs, a column that is asked for under two spellings then comes once. */
    public ReadOptions withAssignment(String column) {
        return with(copy -> copy.assignment = column);
    }

    /** Returns the column of random assignment, if it is named. */
    public Optional<String> assignment() {
        return Optional.ofNullable(assignment);
    }

    boolean searchesForClusters() {
        return clusterSearch;
    }

    /** Returns the character encoding, if it is set. */
    @Override
    public Optional<Charset> encoding() {
        return Optional.ofNullable(encoding);
    }

    /** Returns the character between fields, if it is set. */
    @Override
    public Optional<Character> delimiter() {
        return Optional.ofNullable(delimiter);
    }

    /** Returns the decimal mark, if it is set. */
    @Override
    public Optional<Character> decimal() {
        return Optional.ofNullable(decimal);
    }

    /** Returns the thousands separator, if it is set. */
    @Override
    public Optional<Character> thousands() {
        return Optional.ofNullable(thousands);
    }

    /** Returns the order of day, month and year, if it is set. */
    @Override
    public Optional<DateOrder> dateOrder() {
        return Optional.ofNullable(dateOrder);
    }

    /** Returns the line of the column names, counted from 1, if it is set. */
    @Override
    public OptionalInt headerLine() {
        return headerLine == 0 ? OptionalInt.empty() : OptionalInt.of(headerLine);
    }

    /** Returns the values that mean missing besides the usual ones. */
    @Override
    public List<String> missingTokens() {
        return missingTokens;
    }

    /** Returns the values that mean missing in single columns, by the column's name. */
    @Override
    public Map<String, List<String>> missingTokensByColumn() {
        return missingTokensByColumn;
    }

    /** Returns the sheet, if it is set. */
    @Override
    public Optional<String> sheet() {
        return Optional.ofNullable(sheet);
    }

    /** Returns the name of the R object, if it is set. */
    @Override
    public Optional<String> object() {
        return Optional.ofNullable(object);
    }

    /** Tells whether the table's origin gets the SHA-256 of the input. */
    public boolean checksum() {
        return checksum;
    }

    /** Returns the most threads to read with. */
    @Override
    public int threads() {
        return threads;
    }

    private ReadOptions with(Consumer<ReadOptions> change) {
        ReadOptions copy = new ReadOptions();
        copy.encoding = encoding;
        copy.delimiter = delimiter;
        copy.decimal = decimal;
        copy.thousands = thousands;
        copy.dateOrder = dateOrder;
        copy.headerLine = headerLine;
        copy.missingTokens = missingTokens;
        copy.missingTokensByColumn = missingTokensByColumn;
        copy.assignment = assignment;
        copy.sheet = sheet;
        copy.object = object;
        copy.clusterSearch = clusterSearch;
        copy.threads = threads;
        copy.checksum = checksum;
        change.accept(copy);
        return copy;
    }

    private ReadOptions requireDistinctMarks() {
        if (decimal != null && decimal.equals(thousands)) {
            throw new OptionException("--decimal and --thousands are both '" + decimal + "'. Change one of them.");
        }
        return this;
    }

    private static int positive(String flag, int value) {
        if (value < 1) {
            throw new OptionException(flag + " is " + value + ". Give 1 or more.");
        }
        return value;
    }

    private static OptionException refusal(String flag, char given, String allowed) {
        return new OptionException(
                flag + " cannot be " + Names.quote(String.valueOf(given)) + ". Give " + allowed + ".");
    }
}
