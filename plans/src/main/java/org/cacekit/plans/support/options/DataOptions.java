package org.cacekit.plans.support.options;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.CacekitException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.common.Names;
import org.cacekit.io.Preparation;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.Tables;
import org.cacekit.options.ValueOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The data file, and the options that override what the reader finds out for itself. */
public final class DataOptions {
    private static final String STANDARD_INPUT = "-";
    private static final String STREAM_NAME = "standard input";

    @Parameters(
            index = "0",
            paramLabel = "DATA",
            description = "A CSV, TSV, Excel, Stata, SPSS, SAS, R or Parquet file, or - for standard input.")
    private String file = STANDARD_INPUT;

    @Mixin
    private ValueOptions values = new ValueOptions();

    private Path folder = Path.of("");
    private Optional<String> sets = Optional.empty();
    private ReadOptions options = ReadOptions.defaults();
    private final Map<String, Object> given = new LinkedHashMap<>();

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    void sheet(String name) {
        set("sheet", name, options.withSheet(name));
    }

    @Option(names = "--object", paramLabel = "NAME", description = "The data frame in an R workspace.")
    void object(String name) {
        set("object", name, options.withObject(name));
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
        set("delimiter", text, options.withDelimiter(ValueOptions.character("--delimiter", text)));
    }

    @Option(names = "--header-line", paramLabel = "N", description = "The line that holds the column names.")
    void headerLine(int line) {
        set("header-line", line, options.withHeaderLine(line));
    }

    /** Saves a pass over the file, for output that does not show its checksum. */
    public void skipChecksum() {
        options = options.withChecksum(false);
    }

    /** Names the assignment, and says whether to read too the columns that may be the units in which it was made. */
    void assignment(String column, boolean searchForClusters) {
        options = searchForClusters ? options.withClusterSearch(column) : options.withAssignment(column);
    }

    /** Lets the paths of joined files start at a folder. */
    public void joinFrom(Path start) {
        folder = start;
    }

    /** Returns the names of the columns, or none if the data cannot be read, or not twice. */
    List<String> header(Environment environment) {
        try {
            if (environment.frame().isPresent()) {
                return environment.frame().get().names();
            }
            if (environment.files().isPresent()) {
                return environment.files().get().header(path(), steps(), options);
            }
            return !file.equals(STANDARD_INPUT) && Files.isRegularFile(path())
                    ? Tables.header(path(), steps(), options)
                    : List.of();
        } catch (CacekitException toldByTheReading) {
            return List.of();
        }
    }

    /** Returns the rows that the filters keep, with the wanted columns. Only those and what defines them are read. */
    public Table read(Environment environment, Map<String, ColumnUse> wanted, int threads) {
        ReadOptions all = values.addTo(options).withThreads(threads);
        if (environment.frame().isPresent()) {
            return Tables.read(environment.frame().get(), wanted, steps(), all);
        }
        if (environment.files().isPresent()) {
            return environment.files().get().read(path(), wanted, steps(), all);
        }
        return file.equals(STANDARD_INPUT)
                ? Tables.read(environment.in(), STREAM_NAME, wanted, steps(), all)
                : Tables.read(path(), wanted, steps(), all);
    }

    /** Returns the rows that the filters keep, with every column. */
    public Table readAll(Environment environment) {
        Preparation steps = steps();
        ReadOptions all = values.addTo(options);
        return file.equals(STANDARD_INPUT)
                ? Tables.readAll(environment.in(), STREAM_NAME, steps, all)
                : Tables.readAll(Path.of(file), steps, all);
    }

    /** Returns the file as the user named it. */
    public String file() {
        return file;
    }

    /** Returns the file that is read, which for standard input is whatever was redirected to it. */
    public Path path() {
        return Path.of(file.equals(STANDARD_INPUT) ? "/dev/fd/0" : file);
    }

    /** Returns that file and the joined ones. */
    public List<Path> paths() {
        return Stream.concat(Stream.of(path()), steps().joinedFiles().stream()).toList();
    }

    /** Returns the options that were given, by name without dashes. */
    public Map<String, Object> describe() {
        Map<String, Object> all = new LinkedHashMap<>(given);
        all.putAll(values.describe());
        return all;
    }

    /** Names the column of any stacked data sets, each of which has its own statistics. */
    void stackedBy(Optional<String> column) {
        sets = column;
    }

    private Preparation steps() {
        Preparation steps = values.preparation().relativeTo(folder);
        return sets.map(steps::statisticsWithin).orElse(steps);
    }

    private void set(String name, Object value, ReadOptions changed) {
        given.put(name, value);
        options = changed;
    }
}
