package org.cacekit.spark.internal.command;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.cacekit.api.DataException;
import org.cacekit.common.Names;

/** Reads CSV files with every cell as text, since Spark's own typing turns what it cannot read into null. */
record CsvFiles(SparkSession spark, String separator) {
    Dataset<Row> read(String path) {
        // Spark counts a line's fields only if it parses them all.
        spark.conf().set("spark.sql.csv.parser.columnPruning.enabled", false);
        Dataset<Row> checked =
                reader().option("header", true).option("enforceSchema", false).csv(path);
        List<String> files = List.of(checked.inputFiles());
        String header = files.stream()
                .map(this::firstLine)
                .filter(line -> !line.isEmpty())
                .findFirst()
                .orElse("");
        if (header.isEmpty()) {
            return checked;
        }
        Row written = reader().csv(spark.createDataset(List.of(header), Encoders.STRING()))
                .first();
        // Columns that come from the names of folders follow the file's own.
        String[] names = checked.columns();
        for (int c = 0; c < Math.min(written.size(), names.length); c++) {
            names[c] = Objects.requireNonNullElse(written.getString(c), "");
        }
        if (Arrays.equals(names, checked.columns())) {
            return checked;
        }
        // Spark renames empty and repeated headers, and then finds that they differ. So the check is made here.
        for (String file : files) {
            if (!List.of("", header).contains(firstLine(file))) {
                throw new DataException(Names.printable(file) + " has another header than the other files of "
                        + Names.printable(path) + ". Give them all the same columns, in the same order.");
            }
        }
        return reader().option("header", true).csv(path).toDF(names);
    }

    private DataFrameReader reader() {
        return spark.read()
                .option("mode", "FAILFAST")
                .option("escape", "\"")
                .option("unescapedQuoteHandling", "RAISE_ERROR")
                .option("ignoreCorruptFiles", false)
                .option("ignoreMissingFiles", false)
                .option("sep", separator);
    }

    /** Returns a file's first line that is not blank, without any byte-order mark, or the empty string. */
    private String firstLine(String file) {
        Configuration settings = spark.sparkContext().hadoopConfiguration();
        Path path = new Path(URI.create(file));
        CompressionCodec codec = new CompressionCodecFactory(settings).getCodec(path);
        try (InputStream stored = path.getFileSystem(settings).open(path);
                InputStream in = codec == null ? stored : codec.createInputStream(stored);
                BufferedReader lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8))) {
            return lines.lines()
                    .map(line -> line.replace("\ufeff", ""))
                    .filter(line -> !line.isBlank())
                    .findFirst()
                    .orElse("");
        } catch (IOException e) {
            throw new DataException(Names.printable(file) + " cannot be read. Check the file and --input-format.", e);
        }
    }
}
