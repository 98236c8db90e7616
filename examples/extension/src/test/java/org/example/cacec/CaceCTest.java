package org.example.cacec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlModule;
import org.cacekit.verification.contract.Contract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CaceCTest {
    private final Cacekit cacekit = Cacekit.create(new EjmlModule(), new CaceCModule());

    @Test
    void keepsTheContract() {
        Contract.forEstimator(cacekit, "cace-c").verify();
    }

    @Test
    void withoutCovariatesItComparesAllTheTreatedWithServedControls() {
        Table table = Table.builder()
                .numbers("t", 1, 1, 1, 1, 0, 0, 0, 0, 0)
                .numbers("r", 1, 1, 1, 0, 1, 1, 1, 0, 0)
                .numbers("y", 9, 7, 8, 4, 6, 2, 4, 1, 0)
                .build();

        Estimate found = cacekit.estimate(table, columns().build()).analysis().get("cace-c");

        assertThat(found.estimate()).isCloseTo((9 + 7 + 8 + 4) / 4.0 - (6 + 2 + 4) / 3.0, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"jackknife", "sandwich", "known-weights", "design"})
    void itIsCaceTWithTheArmsSwapped(String variance) {
        Specification.Builder model =
                columns().covariates("x").settings(Settings.defaults().withVariance(variance));
        Specification asIs = model.delta1(0.3).build();
        Specification swapped = model.treatedValue("0").delta1(0).delta0(0.3).build();

        Estimate found = cacekit.estimate(trial(), asIs).analysis().get("cace-c");
        Estimate mirror = cacekit.estimate(trial(), swapped).analysis().get("cace-t");

        assertThat(found.estimate()).isCloseTo(-mirror.estimate(), within(1e-10));
        assertThat(found.stdError()).isCloseTo(mirror.stdError(), within(1e-10));
        assertThat(found.df()).isEqualTo(mirror.df());
    }

    private static Specification.Builder columns() {
        return Specification.builder().outcome("y").treatment("t").receipt("r");
    }

    private static Table trial() {
        Random random = new Random(1);
        double[] x = random.doubles(200).toArray();
        double[] t = new double[x.length];
        double[] r = new double[x.length];
        double[] y = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            t[i] = i % 2;
            r[i] = random.nextDouble() < 0.2 + 0.2 * t[i] + 0.5 * x[i] ? 1 : 0;
            y[i] = 2 * x[i] + t[i] * r[i] + random.nextGaussian();
        }
        return Table.builder()
                .numbers("t", t)
                .numbers("r", r)
                .numbers("x", x)
                .numbers("y", y)
                .build();
    }
}
