package org.cacekit.cli.internal.options;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.api.support.Names;
import org.cacekit.cli.internal.Console;
import org.cacekit.io.DateOrder;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.Tables;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The data file, and the options that override what the reader finds out for itself. */
public final class DataOptions {
    private static final String STANDARD_INPUT = "-";

    @Parameters(
            index = "0",
            paramLabel = "DATA",
            description = "A CSV, TSV, Excel, Stata, SPSS, SAS or Parquet file, or - for standard input.")
    private String file = STANDARD_INPUT;

    private ReadOptions options = ReadOptions.defaults();
    private final Map<String, Object> given = new LinkedHashMap<>();

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    void sheet(String name) {
        set("sheet", name, options.withSheet(name));
    }

    @Option(names = "--na", split = ",", paramLabel = "TEXT", description = "More values that mean missing.")
    void missing(List<String> tokens) {
        if (!tokens.isEmpty()) {
            set("na", String.join(",", tokens), options.withMissingTokens(tokens));
        }
    }

    @Option(names = "--encoding", paramLabel = "NAME", description = "The character encoding, such as windows-1252.")
    void encoding(String name) {
        try {
            set("encoding", name, options.withEncoding(Charset.forName(name)));
        } catch (IllegalArgumentException unknown) {
            throw new OptionException(
                    "--encoding " + Names.quote(name) + " is unknown. Try UTF-8, UTF-16 or windows-1252.", unknown);
        }
    }

    @Option(names = "--delimiter", paramLabel = "CHAR", description = "The character between fields, or tab.")
    void delimiter(String text) {
        set("delimiter", text, options.withDelimiter(character("--delimiter", text)));
    }

    @Option(names = "--decimal", paramLabel = "CHAR", description = "The decimal mark.")
    void decimal(String text) {
        set("decimal", text, options.withDecimal(character("--decimal", text)));
    }

    @Option(names = "--thousands", paramLabel = "CHAR", description = "The thousands separator.")
    void thousands(String text) {
        set("thousands", text, options.withThousands(character("--thousands", text)));
    }

    @Option(names = "--date-order", paramLabel = "ORDER", description = "How 01/02/03 is read: dmy, mdy or ymd.")
    void dateOrder(String text) {
        try {
            set("date-order", text, options.withDateOrder(DateOrder.valueOf(text.toUpperCase(Locale.ROOT))));
        } catch (IllegalArgumentException unknown) {
            throw new OptionException("--date-order is " + Names.quote(text) + ". Give dmy, mdy or ymd.", unknown);
        }
    }

    @Option(names = "--header-line", paramLabel = "N", description = "The line that holds the column names.")
    void headerLine(int line) {
        set("header-line", line, options.withHeaderLine(line));
    }

    /** Saves a pass over the file, for output that does not show its checksum. */
    public void skipChecksum() {
        options = options.withChecksum(false);
    }

    public Table read(Console console, Map<String, ColumnUse> columns, int threads) {
        return file.equals(STANDARD_INPUT)
                ? Tables.read(console.in(), "standard input", columns, options.withThreads(threads))
                : Tables.read(Path.of(file), columns, options.withThreads(threads));
    }

    /** Returns the file as the user named it. */
    public String file() {
        return file;
    }

    /** Returns the file that is read, which for standard input is whatever was redirected to it. */
    public Path path() {
        return Path.of(file.equals(STANDARD_INPUT) ? "/dev/fd/0" : file);
    }

    /** Returns the options that were given, by name without dashes. */
    public Map<String, Object> describe() {
        return new LinkedHashMap<>(given);
    }

    private void set(String name, Object value, ReadOptions changed) {
        given.put(name, value);
        options = changed;
    }

    private static char character(String option, String text) {
        return switch (text) {
            case "tab", "\\t" -> '\t';
            case "space" -> ' ';
            case "comma" -> ',';
            case "point" -> '.';
            case "semicolon" -> ';';
            default -> {
                if (text.length() != 1) {
                    throw new OptionException(option + " is " + Names.quote(text)
                            + ". Give one character, or tab, space, comma, point or semicolon.");
                }
                yield text.charAt(0);
            }
        };
    }
}
