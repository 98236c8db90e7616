package org.cacekit.engine.internal.impute;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cacekit.common.Vectors;

/**
 * Finds the five donors whose predictions are nearest to a gap's, and draws one. A prediction is a number, or for a
 * category a vector. Donors are sorted along one axis, and the search walks outwards until that axis alone rules out the rest.
 */
final class NearestDonors {
    private static final int CANDIDATES = 5;

    private final double[][] predictions;
    private final int axis;
    /** Each donor's place on the axis in the upper half, and their number in the lower, so that a plain sort orders them. */
    private final long[] sorted;

    /** Takes the donors' predictions, by axis. */
    NearestDonors(double[][] predictions) {
        this.predictions = predictions;
        axis = IntStream.range(0, predictions.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> StatUtils.variance(predictions[k])))
                .orElseThrow();
        sorted = new long[predictions[axis].length];
        Arrays.setAll(sorted, donor -> key(predictions[axis][donor]) | donor);
        Arrays.sort(sorted);
    }

    /** Returns a donor for each gap, whose predictions are given by axis too. */
    int[] draw(double[][] wanted, Random random) {
        int[] donors = new int[wanted[0].length];
        for (int gap = 0; gap < donors.length; gap++) {
            int[] nearest = nearest(wanted, gap);
            donors[gap] = anyEqual(nearest[random.nextInt(nearest.length)], random);
        }
        return donors;
    }

    private int[] nearest(double[][] wanted, int gap) {
        int[] best = new int[Math.min(CANDIDATES, sorted.length)];
        double[] distances = Vectors.filled(best.length, Double.POSITIVE_INFINITY);
        double place = wanted[axis][gap];
        for (int above = firstFrom(key(place)), below = above - 1; ; ) {
            double down = alongAxis(below, place);
            double up = alongAxis(above, place);
            if (Math.min(down, up) >= distances[best.length - 1]) {
                return best;
            }
            int donor = (int) sorted[down < up ? below-- : above++];
            double distance = squaredDistance(donor, wanted, gap);
            for (int k = best.length - 1; k >= 0 && distance < distances[k]; k--) {
                if (k + 1 < best.length) {
                    best[k + 1] = best[k];
                    distances[k + 1] = distances[k];
                }
                best[k] = donor;
                distances[k] = distance;
            }
        }
    }

    /** Where all predictors are categories, many donors share a prediction, and the same five must not serve every gap. */
    private int anyEqual(int donor, Random random) {
        long key = key(predictions[axis][donor]);
        int from = firstFrom(key);
        int other = (int) sorted[from + random.nextInt(firstFrom(key + (1L << 32)) - from)];
        return squaredDistance(other, predictions, donor) == 0 ? other : donor;
    }

    private double alongAxis(int at, double place) {
        double gap =
                at < 0 || at == sorted.length ? Double.POSITIVE_INFINITY : predictions[axis][(int) sorted[at]] - place;
        return gap * gap;
    }

    private double squaredDistance(int donor, double[][] points, int point) {
        double sum = 0;
        for (int k = 0; k < points.length; k++) {
            double gap = predictions[k][donor] - points[k][point];
            sum += gap * gap;
        }
        return sum;
    }

    private int firstFrom(long key) {
        int at = Arrays.binarySearch(sorted, key);
        return at >= 0 ? at : -at - 1;
    }

    /** Returns a whole number that orders as the value does, to seven digits, and whose lower half is 0. */
    private static long key(double value) {
        int bits = Float.floatToIntBits((float) value + 0f);
        return (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << 32;
    }
}
