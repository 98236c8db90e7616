package org.cacekit.verification.contract.internal;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.trial.Regressor;
import org.cacekit.estimators.Cacekit;
import org.cacekit.estimators.blocks.Regression;

/**
 * The regression of J. W. Longley (1967), Journal of the American Statistical Association 62, 819-841. The data and the
 * certified coefficients are those of the Statistical Reference Datasets of the US National Institute of Standards and
 * Technology (NIST).
 */
public final class Longley {
    private static final List<String> NAMES =
            List.of("employed", "deflator", "gnp", "unemployed", "armed forces", "population", "year");

    private static final double[][] ROWS = {
        {60323, 83.0, 234289, 2356, 1590, 107608, 1947},
        {61122, 88.5, 259426, 2325, 1456, 108632, 1948},
        {60171, 88.2, 258054, 3682, 1616, 109773, 1949},
        {61187, 89.5, 284599, 3351, 1650, 110929, 1950},
        {63221, 96.2, 328975, 2099, 3099, 112075, 1951},
        {63639, 98.1, 346999, 1932, 3594, 113270, 1952},
        {64989, 99.0, 365385, 1870, 3547, 115094, 1953},
        {63761, 100.0, 363112, 3578, 3350, 116219, 1954},
        {66019, 101.2, 397469, 2904, 3048, 117388, 1955},
        {67857, 104.6, 419180, 2822, 2857, 118734, 1956},
        {68169, 108.4, 442769, 2936, 2798, 120445, 1957},
        {66513, 110.8, 444546, 4681, 2637, 121950, 1958},
        {68655, 112.6, 482704, 3813, 2552, 123366, 1959},
        {69564, 114.2, 502601, 3931, 2514, 125368, 1960},
        {69331, 115.7, 518173, 4806, 2572, 127852, 1961},
        {70551, 116.9, 554894, 4007, 2827, 130081, 1962}
    };

    /** The intercept, and then the columns in order. */
    private static final double[] CERTIFIED = {
        -3482258.63459582,
        15.0618722713733,
        -0.358191792925910e-01,
        -2.02022980381683,
        -1.03322686717359,
        -0.511041056535807e-01,
        1829.15146461355
    };

    private Longley() {}

    /** Returns the correct digits of the worst coefficient, with the columns neither centred nor scaled. */
    public static double correctDigits(Cacekit cacekit, Settings settings) {
        Table.Builder table = Table.builder();
        List<Regressor> x = new ArrayList<>();
        double[][] columns = Matrices.transposed(ROWS);
        for (int k = 0; k < columns.length; k++) {
            table.numbers(NAMES.get(k), columns[k]);
            x.add(k == 0 ? Regressor.INTERCEPT : Regressor.asIs(NAMES.get(k), NAMES.get(k)));
        }
        Block regression = Regression.leastSquares("Longley", x, Quantity.ONE, Quantity.column(NAMES.get(0)));
        List<Estimate> found = cacekit.solve(table.build(), null, BlockChecks.parametersOf(regression), settings);
        double worst = 0;
        for (int k = 0; k < CERTIFIED.length; k++) {
            worst = Math.max(worst, Math.abs(found.get(k).estimate() / CERTIFIED[k] - 1));
        }
        return -Math.log10(worst);
    }
}
