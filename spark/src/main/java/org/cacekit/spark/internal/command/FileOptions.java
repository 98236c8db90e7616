package org.cacekit.spark.internal.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.cacekit.api.OptionException;
import org.cacekit.api.support.Names;
import org.cacekit.spark.internal.Input;
import org.cacekit.spark.internal.fold.Jobs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The data, and how Spark reads them. */
final class FileOptions {
    private static final Pattern TEXT_FILE = Pattern.compile("(?i)\\.(csv|tsv|txt)(\\.(gz|bz2))?/?$");

    private enum Format {
        PARQUET,
        CSV
    }

    @Parameters(
            index = "0",
            paramLabel = "DATA",
            description = "A Parquet or CSV file, or a folder of them, that every executor can read.")
    private String path = "";

    @Option(
            names = "--input-format",
            paramLabel = "parquet|csv",
            description = "By default csv for a name in .csv, .tsv or .txt, and else parquet.")
    private @Nullable Format format;

    @Option(names = "--na", split = ",", paramLabel = "TEXT", description = "More values that mean missing.")
    private List<String> missingTokens = new ArrayList<>();

    @Option(
            names = "--delimiter",
            paramLabel = "CHAR",
            description = "The character between fields, or tab; by default a comma, or a tab in .tsv.")
    private @Nullable String delimiter;

    String path() {
        return path;
    }

    Input read(SparkSession spark) {
        Dataset<Row> data = Jobs.run(spark.sparkContext(), path, () -> isCsv() ? csv(spark) : parquet(spark));
        return new Input(data, path, missingTokens);
    }

    /** Returns the options that were given, by name without dashes. */
    Map<String, Object> describe() {
        Map<String, Object> given = new LinkedHashMap<>();
        if (format != null) {
            given.put("input-format", format.name().toLowerCase(Locale.ROOT));
        }
        if (!missingTokens.isEmpty()) {
            given.put("na", String.join(",", missingTokens));
        }
        if (delimiter != null) {
            given.put("delimiter", delimiter);
        }
        return given;
    }

    private boolean isCsv() {
        return format == null ? TEXT_FILE.matcher(path).find() : format == Format.CSV;
    }

    private Dataset<Row> parquet(SparkSession spark) {
        if (delimiter != null) {
            throw new OptionException("--delimiter is for CSV. Remove it, or add --input-format csv.");
        }
        return spark.read()
                .option("ignoreCorruptFiles", false)
                .option("ignoreMissingFiles", false)
                .parquet(path);
    }

    /** Reads every cell as text, since Spark's own typing turns what it cannot read into null. */
    private Dataset<Row> csv(SparkSession spark) {
        // Spark counts a line's fields only if it parses them all.
        spark.conf().set("spark.sql.csv.parser.columnPruning.enabled", false);
        return spark.read()
                .option("header", true)
                .option("enforceSchema", false)
                .option("mode", "FAILFAST")
                .option("escape", "\"")
                .option("unescapedQuoteHandling", "RAISE_ERROR")
                .option("ignoreCorruptFiles", false)
                .option("ignoreMissingFiles", false)
                .option("sep", separator())
                .csv(path);
    }

    private String separator() {
        if (delimiter == null) {
            Matcher name = TEXT_FILE.matcher(path);
            return name.find() && name.group(1).equalsIgnoreCase("tsv") ? "\t" : ",";
        }
        String character = Map.of("tab", "\t", "\\t", "\t", "space", " ", "comma", ",", "semicolon", ";")
                .getOrDefault(delimiter, delimiter);
        if (character.length() != 1) {
            throw new OptionException("--delimiter is " + Names.quote(delimiter)
                    + ". Give one character, or tab, space, comma or semicolon.");
        }
        return character;
    }
}
