package org.cacekit.verification.contract;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Cluster;
import org.cacekit.api.equations.Parameters;

/** Three M-estimators that have nothing to do with trials, written with scores only. */
final class Textbook {
    private Textbook() {}

    /** Its Jacobian is not symmetric away from the root. */
    record MeanAndVariance(String column) implements Block {
        @Override
        public String name() {
            return "moments of " + column;
        }

        @Override
        public List<String> parameters() {
            return List.of("mean", "variance");
        }

        @Override
        public void addScore(Cluster cluster, Parameters theta, double[] score) {
            for (double y : cluster.column(column)) {
                double deviation = y - theta.get(this, 0);
                score[0] += deviation;
                score[1] += deviation * deviation - theta.get(this, 1);
            }
        }
    }

    /** Its Jacobian is singular at the start. The equations begin at position {@code first}, and wrap around. */
    record Ratio(String top, String bottom, int first) implements Block {
        @Override
        public String name() {
            return "ratio";
        }

        @Override
        public List<String> parameters() {
            return List.of(top, bottom, "ratio");
        }

        @Override
        public void addScore(Cluster cluster, Parameters theta, double[] score) {
            double[] y = cluster.column(top);
            double[] x = cluster.column(bottom);
            double[] own = theta.of(this);
            for (int i = 0; i < y.length; i++) {
                score[first] += y[i] - own[0];
                score[(first + 1) % 3] += x[i] - own[1];
                score[(first + 2) % 3] += own[0] - own[2] * own[1];
            }
        }
    }

    /** Its first parameter is the intercept. */
    record Poisson(String count, List<String> covariates) implements Block {
        @Override
        public String name() {
            return "Poisson";
        }

        @Override
        public List<String> parameters() {
            return Stream.concat(Stream.of(Batch.ONES), covariates.stream()).toList();
        }

        @Override
        public void addScore(Cluster cluster, Parameters theta, double[] score) {
            double[][] x = parameters().stream().map(cluster::column).toArray(double[][]::new);
            double[] y = cluster.column(count);
            double[] beta = theta.of(this);
            for (int i = 0; i < y.length; i++) {
                double index = 0;
                for (int k = 0; k < x.length; k++) {
                    index += x[k][i] * beta[k];
                }
                for (int k = 0; k < x.length; k++) {
                    score[k] += x[k][i] * (y[i] - Math.exp(index));
                }
            }
        }
    }

    /** Returns the simulated sample that poisson.R wrote. */
    static Table counts() {
        List<String[]> rows =
                resource("counts.csv").lines().map(line -> line.split(",", -1)).toList();
        Table.Builder table = Table.builder();
        IntStream.range(0, rows.get(0).length)
                .forEach(k -> table.numbers(
                        rows.get(0)[k],
                        rows.stream()
                                .skip(1)
                                .mapToDouble(row -> Double.parseDouble(row[k]))
                                .toArray()));
        return table.build();
    }

    static String resource(String name) {
        try (InputStream in = Textbook.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
