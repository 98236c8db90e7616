package org.cacekit.api.equations;

import java.io.Serializable;
import java.util.Arrays;
import org.cacekit.common.Indices;

/**
 * An intercept for each of many groups that takes up no parameters. It is absorbed: at any value of the parameters it
 * is the weighted mean of a target in the group, which solves &Sigma; w (target &minus; &alpha;) = 0 there.
 *
 * <p>A group's rows are adjacent and lie in one batch, and it holds whole units or lies within one. Two effects are
 * equal only if they are the same.
 */
public final class GroupEffect implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String groups;
    private final Quantity weight;
    private final Quantity target;
    private final Quantity residual;

    /**
     * Describes an effect. Its weight and target may hold no other.
     *
     * @param groups the column that numbers the groups; rows in which it is 0 have no effect
     */
    public GroupEffect(String groups, Quantity weight, Quantity target) {
        this.groups = groups;
        this.weight = weight;
        this.target = target;
        residual = weight.times(target.minus(Quantity.of(this)));
    }

    /** Returns the column that numbers the groups. */
    public String groups() {
        return groups;
    }

    /** Returns w. */
    public Quantity weight() {
        return weight;
    }

    /** Returns w (target &minus; &alpha;), which sums to zero in each group. */
    public Quantity residual() {
        return residual;
    }

    /** Returns each row's group's weighted mean of some values, and 0 where there is no group or it has no weight. */
    public double[] means(Evaluation at, double[] values) {
        double[] ids = at.batch().column(groups);
        double[] w = at.value(weight);
        double[] means = new double[ids.length];
        int[] starts = Indices.runs(ids);
        for (int g = 0; g + 1 < starts.length; g++) {
            if (ids[starts[g]] != 0) {
                Arrays.fill(means, starts[g], starts[g + 1], mean(values, w, starts[g], starts[g + 1]));
            }
        }
        return means;
    }

    Quantity target() {
        return target;
    }

    /** Sums deviations from the first value that counts, so that the mean of a constant is exact. */
    private static double mean(double[] values, double[] w, int from, int to) {
        double origin = 0;
        double total = 0;
        double sum = 0;
        for (int i = from; i < to; i++) {
            origin = total == 0 ? values[i] : origin;
            total += w[i];
            sum += w[i] * (values[i] - origin);
        }
        return total == 0 ? 0 : origin + sum / total;
    }
}
