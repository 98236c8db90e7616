package org.cacekit.spark.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;

/** Writes the benchmark's trial as Parquet: 20 covariates, and stores of 1,000 people whose rows lie scattered. */
public final class MakeTrial {
    private MakeTrial() {}

    /** Takes the number of rows and the folder. The effect is 2 for everyone who is served under treatment. */
    public static void main(String[] arguments) throws IOException {
        long rows = Long.parseLong(arguments[0]);
        List<String> columns = new ArrayList<>(
                List.of("id % " + rows / 1000 + " as store", "rand(21000000) as u", "randn(22000000) as e"));
        IntStream.rangeClosed(1, 20).forEach(k -> columns.add("randn(" + 1_000_000 * k + ") as x" + k));
        try (SparkSession spark = SparkSession.builder().getOrCreate()) {
            spark.range(0, rows, 1, (int) Math.max(2, rows / 750_000))
                    .selectExpr(columns.toArray(String[]::new))
                    .selectExpr("*", "int(store % 2) as t")
                    .selectExpr("*", "int(u < 1 / (1 + exp(0.5 - t - 0.6 * x1 + 0.4 * x2))) as r")
                    .selectExpr("*", "x1 + 0.5 * x3 + 2 * t * r + hash(store) / 4e9 + e as y")
                    .drop("u", "e")
                    .write()
                    .parquet(arguments[1]);
        }
    }
}
