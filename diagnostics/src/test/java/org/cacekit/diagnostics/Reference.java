package org.cacekit.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cacekit.api.data.Table;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlModule;
import org.jspecify.annotations.Nullable;

/** A weighted, blocked and clustered trial, with the values that expected.R computes for it. */
public final class Reference {
    public static final Cacekit CACEKIT = Cacekit.create(new EjmlModule());
    public static final Table TABLE = table();
    public static final Specification SPEC = Specification.builder()
            .outcome("y")
            .treatment("t")
            .receipt("r")
            .cluster("c")
            .block("b")
            .blockUptake(false)
            .weights("w")
            .covariates("x,g")
            .settings(Settings.defaults().withVariance("sandwich"))
            .build();

    private static final Map<String, Double> EXPECTED = rows("expected.csv").stream()
            .skip(1)
            .collect(Collectors.toMap(row -> row[0], row -> Double.valueOf(row[1])));

    private Reference() {}

    public static double expected(String... key) {
        return Objects.requireNonNull(EXPECTED.get(String.join("/", key)), String.join("/", key));
    }

    /** Asserts agreement to six digits. */
    public static void agrees(@Nullable Double actual, String... key) {
        assertThat(actual).as(String.join("/", key)).isCloseTo(expected(key), withinPercentage(1e-4));
    }

    private static Table table() {
        List<String[]> rows = rows("trial.csv");
        Table.Builder table = Table.builder();
        for (int k = 0; k < rows.get(0).length; k++) {
            int position = k;
            String name = rows.get(0)[k];
            Stream<String> cells = rows.stream().skip(1).map(row -> row[position]);
            if (name.equals("g")) {
                table.text(name, cells.toArray(String[]::new));
            } else {
                table.numbers(
                        name,
                        cells.mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                                .toArray());
            }
        }
        return table.build();
    }

    private static List<String[]> rows(String file) {
        try (InputStream in = Reference.class.getResourceAsStream(file)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split(",", -1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
