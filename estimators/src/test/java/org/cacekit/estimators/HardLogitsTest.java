package org.cacekit.estimators;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cacekit.api.data.Table;

/** Small trials with steep, rare or separated receipt, where a logit is hardest to fit. */
class HardLogitsTest {
    @Property(tries = 100, seed = "1")
    void bothSolversReachTheSameLimit(@ForAll long seed) {
        Table table = trial(new Random(seed));
        String options =
                "--outcome y --treatment t --receipt r --covariates x,skewed,kind --variance known-weights --estimators itt,cace-t,cace-tc";
        Fixtures.assertSame(
                Fixtures.analyse(table, options),
                Fixtures.analyse(table, options + " --solver levenberg-marquardt --max-iterations 500"),
                1e-7);
    }

    private static Table trial(Random random) {
        int n = 40 << random.nextInt(5);
        double intercept = 2 * random.nextGaussian();
        double slope = Math.exp(1.5 * random.nextGaussian());
        double[] levels = random.doubles(5, -4, 4).toArray();
        double[][] columns = new double[5][n];
        String[] kind = new String[n];
        for (int i = 0; i < n; i++) {
            int level = (int) (levels.length * Math.pow(random.nextDouble(), 2));
            kind[i] = "level " + level;
            columns[0][i] = i % 2;
            columns[1][i] = random.nextGaussian();
            columns[2][i] = Math.exp(2 * random.nextGaussian());
            double index = intercept + slope * columns[1][i] + 0.05 * columns[2][i] + levels[level];
            columns[3][i] = random.nextDouble() < 1 / (1 + Math.exp(-index)) ? 1 : 0;
            columns[4][i] = columns[1][i] + random.nextGaussian();
        }
        return Table.builder()
                .numbers("t", columns[0])
                .numbers("x", columns[1])
                .numbers("skewed", columns[2])
                .numbers("r", columns[3])
                .numbers("y", columns[4])
                .text("kind", kind)
                .build();
    }
}
