package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.data.TextColumn;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.linalg.ejml.EjmlModule;
import org.cacekit.options.ModelOptions;
import org.cacekit.options.SettingsOptions;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** The simulated trial of the tests, ways to vary it, and analyses of it given as command-line options. */
public final class Fixtures {
    public static final Cacekit CACEKIT = Cacekit.create(new EjmlModule());
    public static final Table TRIAL = readTrial();
    public static final String BASIC = "--outcome y --treatment t --receipt r";
    public static final String CLUSTERED = BASIC + " --cluster cluster";

    private Fixtures() {}

    private static final class Options {
        @Mixin
        ModelOptions model = new ModelOptions();

        @Mixin
        SettingsOptions settings = new SettingsOptions();
    }

    public static Specification spec(String options) {
        Options parsed = new Options();
        new CommandLine(parsed).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(options.split(" ", -1));
        return parsed.model.specification(parsed.settings.settings());
    }

    public static Results results(Table table, String options) {
        return CACEKIT.estimate(table, spec(options));
    }

    public static Analysis analyse(Table table, String options) {
        return results(table, options).analysis();
    }

    public static double number(String column, int row) {
        return ((NumberColumn) TRIAL.column(column)).get(row);
    }

    public static String text(String column, int row) {
        return TRIAL.column(column).text(row);
    }

    public static List<Double> clusters(int arm) {
        return IntStream.range(0, TRIAL.rows())
                .filter(row -> number("t", row) == arm)
                .mapToObj(row -> number("cluster", row))
                .distinct()
                .toList();
    }

    public static NumberColumn numbers(String name, IntToDoubleFunction value) {
        return NumberColumn.of(
                name, IntStream.range(0, TRIAL.rows()).mapToDouble(value).toArray());
    }

    public static TextColumn texts(String name, IntFunction<String> value) {
        return TextColumn.of(
                name, IntStream.range(0, TRIAL.rows()).mapToObj(value).toArray(String[]::new));
    }

    /** Returns the trial with some columns added or replaced. */
    public static Table with(Column... changed) {
        Map<String, Column> columns = new LinkedHashMap<>();
        Stream.concat(TRIAL.columns().stream(), Stream.of(changed))
                .forEach(column -> columns.put(column.name(), column));
        Table.Builder table = Table.builder();
        columns.values().forEach(table::add);
        return table.build();
    }

    public static Table rows(Table table, int[] rows) {
        Table.Builder picked = Table.builder();
        for (Column column : table.columns()) {
            picked.add(
                    column instanceof NumberColumn numbers
                            ? NumberColumn.of(column.name(), numbers.get(rows))
                            : TextColumn.of(
                                    column.name(),
                                    Arrays.stream(rows).mapToObj(column::text).toArray(String[]::new)));
        }
        return picked.build();
    }

    public static Table where(IntPredicate keep) {
        return rows(TRIAL, IntStream.range(0, TRIAL.rows()).filter(keep).toArray());
    }

    public static List<Estimate> all(Analysis analysis) {
        return Stream.concat(analysis.estimates().stream(), analysis.strata().stream())
                .toList();
    }

    /** Returns the messages of the warnings that have a code, one to a line. */
    public static String warning(Analysis analysis, String code) {
        return analysis.warnings().stream()
                .filter(w -> w.code().equals(code))
                .map(Warning::message)
                .collect(Collectors.joining("\n"));
    }

    public static String reason(Analysis analysis, String id) {
        return analysis.unavailable().stream()
                .filter(u -> u.estimator().equals(id))
                .map(Unavailable::reason)
                .findFirst()
                .orElse("");
    }

    /** Asserts the same estimators, with estimates and errors that agree within a share of the standard error. */
    public static void assertSame(Analysis actual, Analysis expected, double tolerance) {
        assertThat(all(actual))
                .extracting(Estimate::estimator)
                .isNotEmpty()
                .isEqualTo(all(expected).stream().map(Estimate::estimator).toList());
        for (Estimate want : all(expected)) {
            Estimate got = actual.get(want.estimator());
            assertThat(new double[] {got.estimate(), got.stdError(), got.sandwichStdError()})
                    .as(want.estimator())
                    .containsExactly(
                            new double[] {want.estimate(), want.stdError(), want.sandwichStdError()},
                            within(tolerance * want.stdError()));
            assertThat(got.df()).as(want.estimator()).isEqualTo(want.df());
        }
    }

    public static List<String> lines(String name) {
        try (InputStream in = Fixtures.class.getResourceAsStream("/reference/" + name + ".csv")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Table readTrial() {
        List<String[]> rows =
                lines("trial").stream().map(line -> line.split(",", -1)).toList();
        Table.Builder table = Table.builder();
        for (int c = 0; c < rows.get(0).length; c++) {
            int column = c;
            String[] cells = rows.stream().skip(1).map(row -> row[column]).toArray(String[]::new);
            String name = rows.get(0)[c];
            if (name.startsWith("kind")) {
                table.text(name, cells);
            } else {
                table.numbers(
                        name,
                        Arrays.stream(cells)
                                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                                .toArray());
            }
        }
        return table.build();
    }
}
