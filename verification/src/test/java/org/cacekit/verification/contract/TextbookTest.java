package org.cacekit.verification.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cacekit.api.CacekitException;
import org.cacekit.api.DataException;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Block;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Settings;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlModule;
import org.cacekit.linalg.nd4j.Nd4jModule;
import org.cacekit.verification.contract.Textbook.MeanAndVariance;
import org.cacekit.verification.contract.Textbook.Poisson;
import org.cacekit.verification.contract.Textbook.Ratio;
import org.cacekit.verification.contract.internal.BlockChecks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The engine on equations that it has never seen, against closed forms and R. */
@ParameterizedClass
@CsvSource({"ejml, newton", "ejml, levenberg-marquardt", "nd4j, newton", "nd4j, levenberg-marquardt"})
class TextbookTest {
    private static final Cacekit CACEKIT = Cacekit.create(new EjmlModule(), new Nd4jModule());
    private static final Table COUNTS = Textbook.counts();
    private static final double TOLERANCE = 1e-7;

    @Parameter(0)
    String backend;

    @Parameter(1)
    String solver;

    @ParameterizedTest
    @CsvSource({"0, 1", "50, 10", "-1e4, 1", "4e4, 2e4", "0, 1e6", "3e11, 1e11", "1e-3, 1e-3", "3e-11, 1e-11"})
    void meanAndVarianceMatchTheirClosedForms(double shift, double scale) {
        double[] y = Arrays.stream(column("x")).map(x -> shift + scale * x).toArray();
        double mean = mean(y.length, i -> y[i]);
        double variance = mean(y.length, i -> Math.pow(y[i] - mean, 2));

        List<Estimate> found =
                solve(new MeanAndVariance("y"), Table.builder().numbers("y", y).build(), null, "sandwich");

        check(found.get(0), mean, Math.sqrt(variance / y.length));
        double fourth = mean(y.length, i -> Math.pow(y[i] - mean, 4));
        check(found.get(1), variance, Math.sqrt((fourth - variance * variance) / y.length));
    }

    @Test
    void theJackknifeOfAMeanMatchesItsClosedForm() {
        double[] y = column("x");
        double mean = mean(y.length, i -> y[i]);
        double squares = y.length * mean(y.length, i -> Math.pow(y[i] - mean, 2));

        Estimate found =
                solve(new MeanAndVariance("x"), COUNTS, null, "jackknife").get(0);

        check(found, mean, Math.sqrt(squares) / (y.length - 1));
    }

    @ParameterizedTest
    @CsvSource({"few, z, 0", "few, z, 1", "few, z, 2", "income, z, 0", "z, income, 0", "many, income, 1", "income, x, 2"
    })
    void aRatioMatchesTheDeltaMethod(String top, String bottom, int first) {
        double[] y = column(top);
        double[] x = column(bottom);
        double total = Arrays.stream(x).sum();
        double ratio = Arrays.stream(y).sum() / total;
        double[] residuals = new double[31];
        for (int i = 0; i < y.length; i++) {
            residuals[(int) column("cluster")[i]] += y[i] - ratio * x[i];
        }

        Estimate found = solve(new Ratio(top, bottom, first), COUNTS, "cluster", "sandwich")
                .get(2);

        check(found, ratio, Math.sqrt(Arrays.stream(residuals).map(e -> e * e).sum()) / Math.abs(total));
    }

    @ParameterizedTest
    @CsvSource({"few, x, z", "many, x, z", "few, income, year"})
    void aPoissonRegressionMatchesR(String count, String first, String second) throws IOException {
        Properties r = new Properties();
        r.load(new StringReader(Textbook.resource("poisson.properties")));
        String model = String.join(".", count, first, second);
        String[] estimates = r.getProperty(model + ".estimates").split(" ", -1);
        String[] errors = r.getProperty(model + ".errors").split(" ", -1);

        List<Estimate> found = solve(new Poisson(count, List.of(first, second)), COUNTS, "cluster", "sandwich");

        for (int k = 0; k < estimates.length; k++) {
            check(
                    found.get(k),
                    Double.parseDouble(estimates[k]),
                    Double.parseDouble(errors[k]),
                    Double.parseDouble(r.getProperty("tolerance")));
        }
    }

    @Test
    void aDependentColumnIsNamed() {
        double[] x = column("x");
        double[] z = column("z");
        Table.Builder table = Table.builder();
        COUNTS.columns().forEach(table::add);
        table.numbers(
                "both",
                IntStream.range(0, x.length).mapToDouble(i -> 0.3 * x[i] - z[i]).toArray());
        Block block = new Poisson("few", List.of("x", "z", "both"));

        assertThatThrownBy(() -> solve(block, table.build(), "cluster", "sandwich"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("do not determine 'both'");
    }

    @Test
    void aRatioOverZeroIsRefused() {
        Table table = Table.builder()
                .numbers("y", 1, 2, 3, 5, 4, 2)
                .numbers("x", -1, 1, -2, 2, -3, 3)
                .build();

        assertThatThrownBy(() -> solve(new Ratio("y", "x", 0), table, null, "sandwich"))
                .isInstanceOf(CacekitException.class)
                .hasMessageContaining("ratio");
    }

    private List<Estimate> solve(Block block, Table table, String cluster, String variance) {
        Settings settings =
                Settings.defaults().withBackend(backend).withSolver(solver).withVariance(variance);
        return CACEKIT.solve(table, cluster, BlockChecks.parametersOf(block), settings);
    }

    private static void check(Estimate found, double estimate, double error) {
        check(found, estimate, error, TOLERANCE);
    }

    private static void check(Estimate found, double estimate, double error, double tolerance) {
        assertThat(found.estimate()).as(found.estimator()).isCloseTo(estimate, within(tolerance * error));
        assertThat(found.stdError()).as("error of %s", found.estimator()).isCloseTo(error, within(tolerance * error));
    }

    private static double mean(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).sum() / count;
    }

    private static double[] column(String name) {
        return ((NumberColumn) COUNTS.column(name))
                .get(IntStream.range(0, COUNTS.rows()).toArray());
    }
}
