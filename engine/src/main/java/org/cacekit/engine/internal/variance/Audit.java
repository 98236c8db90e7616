package org.cacekit.engine.internal.variance;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.RowSlopes;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Influence;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;

/**
 * Finds the estimands whose adjusted jackknife is, to within 1% of the interval's width, its first-order form: the
 * sandwich, with a = 1 and K = (Σ D_jj)^2 / Σ D_jj^2.
 *
 * <p>It leaves out a sample of the units exactly. A unit's chance of being drawn grows with its share of G and of any
 * variance, and is 1 if its leverage could be high. Weighted by those chances, the sample gives how far the sum of squares
 * and trace(D) move; a^2 moves by half as much as the latter in least squares, and is allowed twice that.
 */
final class Audit implements Fold<Evaluation, double[][]> {
    private static final long serialVersionUID = 1L;

    /** With fewer units the sample would be much of the whole. */
    private static final int FEWEST_UNITS = 600;

    /** A variance that moves by this share moves the width by 0.75%. */
    private static final double MOST_CHANGE = 0.015;

    /** Above this K, no error in K moves the t quantile by the rest of the 1%. */
    private static final double FEWEST_DF = 50;

    private static final double STANDARD_ERRORS = 3;
    private static final double DRAWS_BY_VARIANCE = 20;
    private static final double MOST_DRAWN = 1 / 3.0;

    // What is summed for each estimand and then for each contrast.
    private static final int TOTAL = 0;
    private static final int SQUARES = 1;
    private static final int CHANGE = 2;
    private static final int VARIANCE_OF_CHANGE = 3;

    private final StackJacobian stack;
    private final Contrasts contrasts;
    private final Influence firstOrder;
    private final SandwichSquares.Sums sandwich;
    private final double[] variances;
    private final Leverage leverage;

    private Audit(Fit fit, List<Estimand> estimands) {
        stack = new StackJacobian(fit, estimands);
        contrasts = new Contrasts(stack, fit.backend(), fit.outcomeColumn());
        firstOrder = Sandwich.ESTIMATED_WEIGHTS.influence(fit, estimands);
        // An analysis has made this pass already, for the paper's two variances.
        sandwich = SandwichSquares.of(fit, estimands, List.of(Sandwich.values()));
        variances = Arrays.copyOf(sandwich.variances, estimands.size());
        leverage = new Leverage(stack, fit.backend());
    }

    /** Returns the first-order results of the estimands for which they will do. */
    static Map<Estimand, Squares> cleared(Fit fit, List<Estimand> estimands) {
        Map<Estimand, Squares> cleared = new HashMap<>();
        if (fit.units() >= FEWEST_UNITS && !estimands.isEmpty()) {
            Audit audit = new Audit(fit, estimands);
            if (audit.costsTooMuch(fit)) {
                return cleared;
            }
            double[][] sums = fit.fold(audit);
            for (int e = 0; e < estimands.size(); e++) {
                Estimand estimand = estimands.get(e);
                int c = audit.contrasts.of(e);
                verdict(
                                sums[e],
                                c < 0 ? new double[4] : sums[estimands.size() + c],
                                fit.units() - fit.designParameters())
                        .ifPresent(found -> cleared.put(estimand, found));
            }
        }
        return cleared;
    }

    /** Tells whether so many units would be drawn for their leverage that it is better to leave out all. */
    private boolean costsTooMuch(Fit fit) {
        double most = MOST_DRAWN * fit.units();
        return leverage.mostHigh() > most && fit.fold(leverage)[0] > most;
    }

    private static Optional<Squares> verdict(double[] variance, double[] d, long mostDf) {
        boolean readsOutcome = d[TOTAL] != 0;
        double change = variance[CHANGE] / variance[TOTAL];
        double offset = readsOutcome ? d[CHANGE] / d[TOTAL] : 0;
        double worst = margin(variance)
                + Math.max(Math.abs(change), Math.abs(change - offset) + (readsOutcome ? margin(d) : 0));
        double df = readsOutcome ? d[TOTAL] * d[TOTAL] / d[SQUARES] : FEWEST_DF;
        return worst <= MOST_CHANGE && df >= FEWEST_DF
                ? Optional.of(new Squares(
                        variance[TOTAL],
                        readsOutcome
                                ? Optional.of(new Adjustment(1, Math.min(df, (double) mostDf), List.of()))
                                : Optional.empty(),
                        List.of()))
                : Optional.empty();
    }

    private static double margin(double[] sums) {
        return STANDARD_ERRORS * Math.sqrt(sums[VARIANCE_OF_CHANGE]) / sums[TOTAL];
    }

    @Override
    public double[][] empty() {
        return new double[variances.length + contrasts.all().size()][4];
    }

    @Override
    public void add(double[][] sums, Evaluation at) {
        Map<Integer, RowSlopes> slopes = contrasts.slopes(at);
        double[][] influences = sandwich.valuesOf(at.batch()).orElseGet(() -> firstOrder.values(at));
        double[][] terms = Stream.concat(
                        Arrays.stream(influences, 0, variances.length).map(values -> Vectors.product(values, values)),
                        contrasts.all().stream().map(contrast -> UnitTerms.firstOrder(contrast, at.batch(), slopes)))
                .toArray(double[][]::new);
        for (int row = 0; row < sums.length; row++) {
            sums[row][TOTAL] += Vectors.sum(terms[row]);
            sums[row][SQUARES] += Vectors.dot(terms[row], terms[row]);
        }
        double[] chances = chances(at, terms);
        int[] drawn = draw(chances, terms);
        if (drawn.length > 0) {
            Omissions omissions = new Omissions(stack, at);
            List<UnitTerms> exact = contrasts.all().stream()
                    .map(contrast -> new UnitTerms(contrast, at, slopes, omissions))
                    .toList();
            for (int j : drawn) {
                double[] found = exactTerms(j, omissions.without(j), exact);
                for (int row = 0; row < sums.length; row++) {
                    double change = (found[row] - terms[row][j]) / chances[j];
                    sums[row][CHANGE] += change;
                    sums[row][VARIANCE_OF_CHANGE] += (1 - chances[j]) * change * change;
                }
            }
        }
    }

    @Override
    public void merge(double[][] sums, double[][] later) {
        Vectors.add(sums, 1, later);
    }

    /** An estimand that is not identified without the unit gets NaN, and so is not cleared. */
    private double[] exactTerms(int j, Omissions.Omission omission, List<UnitTerms> exact) {
        double[] found =
                Arrays.copyOf(Vectors.product(omission.values(), omission.values()), variances.length + exact.size());
        omission.unidentified().stream().forEach(e -> found[e] = Double.NaN);
        for (int c = 0; c < exact.size(); c++) {
            exact.get(c).add(j, omission);
            found[variances.length + c] = exact.get(c).d(j);
        }
        return found;
    }

    /**
     * A unit's own figures seed its draw, so that neither the order of the rows nor their division among threads or
     * executors matters. Only units with equal figures need the batch to tell them apart.
     */
    private int[] draw(double[] chances, double[][] terms) {
        double[] marks = chances.clone();
        for (int e = 0; e < variances.length; e++) {
            Vectors.add(marks, variances[e] > 0 ? 1 / variances[e] : 0, terms[e]);
        }
        long[] keys = new long[marks.length];
        Arrays.setAll(keys, j -> (long) Float.floatToIntBits((float) marks[j]) << Integer.SIZE | j);
        Arrays.sort(keys);
        SplittableRandom forTies = new SplittableRandom(Float.floatToIntBits((float) Vectors.sum(marks)));
        boolean[] drawn = new boolean[keys.length];
        for (int i = 0; i < keys.length; i++) {
            long mark = keys[i] >> Integer.SIZE;
            int j = (int) keys[i];
            boolean tied = i > 0 && keys[i - 1] >> Integer.SIZE == mark;
            drawn[j] = (tied ? forTies : new SplittableRandom(mark)).nextDouble() < chances[j];
        }
        return Indices.where(drawn.length, j -> drawn[j]);
    }

    private double[] chances(Evaluation at, double[][] terms) {
        double[] chances = leverage.chances(at);
        for (int e = 0; e < variances.length; e++) {
            for (int j = 0; variances[e] > 0 && j < chances.length; j++) {
                chances[j] = Math.max(chances[j], DRAWS_BY_VARIANCE * terms[e][j] / variances[e]);
            }
        }
        Arrays.setAll(chances, j -> Math.min(1, chances[j]));
        return chances;
    }
}
