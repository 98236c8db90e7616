package org.cacekit.spark.internal.command;

import static org.apache.spark.sql.functions.expr;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.util.QuotingUtils;
import org.cacekit.api.OptionException;
import org.cacekit.io.Preparation;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.support.OptionValues;
import org.cacekit.io.support.parts.PartPreparation;
import org.cacekit.options.ValueOptions;
import org.cacekit.spark.internal.Input;
import org.cacekit.spark.internal.fold.Jobs;
import org.cacekit.spark.internal.read.Folders;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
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

    @Mixin
    private ValueOptions values = new ValueOptions();

    @Option(
            names = "--delimiter",
            paramLabel = "CHAR",
            description = "The character between fields, or tab; by default a comma, or a tab in .tsv.")
    private @Nullable String delimiter;

    String path() {
        return path;
    }

    Input read(SparkSession spark) {
        ReadOptions options = values.addTo(ReadOptions.defaults());
        Preparation preparation = values.preparation();
        PartPreparation.requireRowByRow(preparation);
        // The names of folders are then typed as cells are.
        spark.conf().set(Folders.GUESS_TYPES, false);
        Dataset<Row> data = Jobs.run(
                spark.sparkContext(),
                path,
                () -> isCsv() ? new CsvFiles(spark, separator()).read(path) : parquet(spark));
        return new Input(data, path, options, preparation);
    }

    /** Returns the options that were given, by name without dashes. */
    Map<String, Object> describe() {
        Map<String, Object> given = new LinkedHashMap<>();
        if (format != null) {
            given.put("input-format", format.name().toLowerCase(Locale.ROOT));
        }
        if (delimiter != null) {
            given.put("delimiter", delimiter);
        }
        given.putAll(values.describe());
        return given;
    }

    private boolean isCsv() {
        return format == null ? TEXT_FILE.matcher(path).find() : format == Format.CSV;
    }

    private Dataset<Row> parquet(SparkSession spark) {
        if (delimiter != null) {
            throw new OptionException("--delimiter is for CSV. Remove it, or add --input-format csv.");
        }
        // Spark would refuse a file that has times in nanoseconds, as pandas writes them.
        spark.conf().set("spark.sql.legacy.parquet.nanosAsLong", true);
        Dataset<Row> data = spark.read()
                .option("ignoreCorruptFiles", false)
                .option("ignoreMissingFiles", false)
                .parquet(path);
        return withNanosAsTimes(data);
    }

    private static Dataset<Row> withNanosAsTimes(Dataset<Row> stored) {
        Dataset<Row> data = stored;
        try {
            for (Type column : Folders.columns(
                    stored.inputFiles()[0], stored.sparkSession().sparkContext().hadoopConfiguration())) {
                if (column.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation time
                        && time.getUnit() == TimeUnit.NANOS) {
                    data = data.withColumn(
                            column.getName(),
                            expr("timestamp_micros(" + QuotingUtils.quoteIdentifier(column.getName()) + " div 1000)"));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return data;
    }

    private String separator() {
        if (delimiter == null) {
            Matcher name = TEXT_FILE.matcher(path);
            return name.find() && name.group(1).equalsIgnoreCase("tsv") ? "\t" : ",";
        }
        return String.valueOf(OptionValues.character("--delimiter", delimiter));
    }
}
