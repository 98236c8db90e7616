package org.cacekit.engine.internal.variance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cacekit.api.equations.Absorption;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.RowSlopes;
import org.cacekit.common.Vectors;
import org.cacekit.engine.source.ByCluster;

/**
 * The terms of C that belong to one batch's units, for one contrast. With u_j = (G - G_j)^-T L, unit j's jackknife value
 * weighs person i's outcome by e_ij - z_i' v_j, where e_ij = z_i' u_j within the unit and 0 outside. So
 *
 * <pre>
 *   b_j = Σ z_i e_ij      D_jl = Σ e_ij e_il      C = D - B V' - V B' + V S V'
 * </pre>
 *
 * <p>An absorbed effect moves when a unit is left out. The rest of the unit's group then has e_ij = q_i' t_j, where q_i
 * is the derivative of the effect's residual in y, and t_j is its shift times u_j. D is diagonal but for such groups, in which it
 * gains a_j' t_l + t_j' a_l.
 */
final class UnitTerms {
    /** The columns of B and then those of V, each with an entry per unit. */
    final double[][] columns;

    private final Contrasts.Contrast contrast;
    private final Batch batch;
    private final List<RowSlopes> slopes;
    private final Factored whole;
    private final List<Effect> effects = new ArrayList<>();

    /** For each unit, the sum over its own people of (e - q't)^2. */
    private final double[] own;

    /** For each unit, the sum over its own people of q (e - q't), and half of that over its group of q q't. */
    private final double[][] a;

    private final double[][] t;
    private final Group[] groups;

    /** One reader's absorbed effect. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Effect(int block, Absorption absorption, double[] q) {}

    /** The units that share absorbed effects, with the sums over their people of q q' and of q z'. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Group(int from, int to, double[][] qq, double[][] qz) {}

    UnitTerms(Contrasts.Contrast contrast, Evaluation at, Map<Integer, RowSlopes> all, Omissions omissions) {
        this.contrast = contrast;
        batch = at.batch();
        whole = omissions.whole;
        slopes = Arrays.stream(contrast.readers())
                .mapToObj(b -> Objects.requireNonNull(all.get(b)))
                .toList();
        for (int b : contrast.readers()) {
            for (Absorption absorption : omissions.absorptions.get(b)) {
                effects.add(
                        new Effect(b, absorption, at.slope(absorption.effect().residual(), contrast.outcome())));
            }
        }
        columns = Vectors.zeros(2 * contrast.size(), batch.clusters());
        own = new double[batch.clusters()];
        a = Vectors.zeros(batch.clusters(), effects.size());
        t = Vectors.zeros(batch.clusters(), effects.size());
        groups = findGroups();
    }

    /** Returns each unit's D_jj as it is to first order, with G in place of G - G_j. */
    static double[] firstOrder(Contrasts.Contrast contrast, Batch batch, Map<Integer, RowSlopes> all) {
        double[] e = null;
        for (int b : contrast.readers()) {
            RowSlopes z = Objects.requireNonNull(all.get(b));
            if (!batch.isZero(z.factor())) {
                double[] part = Vectors.combination(z.columns(), contrast.direction()[b]);
                Vectors.multiply(part, z.factor());
                if (e == null) {
                    e = part;
                } else {
                    Vectors.add(e, 1, part);
                }
            }
        }
        return e == null ? new double[batch.clusters()] : ByCluster.dots(batch, e, e);
    }

    void add(int j, Omissions.Omission omission) {
        int from = batch.start(j);
        int to = batch.start(j + 1);
        double[][] u = omission.rest().solveTransposed(contrast.gradient());
        double[] e = weights(u, from, to);
        for (int q = 0; q < effects.size(); q++) {
            Effect effect = effects.get(q);
            for (int k = 0; k < u[effect.block()].length; k++) {
                t[j][q] += effect.absorption().shifts()[k][j] * u[effect.block()][k];
            }
            Vectors.addRange(e, -t[j][q], effect.q(), from);
        }
        own[j] = Vectors.dot(e, e);
        double[] b = timesSlopes(e, from);
        for (int q = 0; q < effects.size(); q++) {
            a[j][q] = Vectors.dotRange(e, effects.get(q).q(), from)
                    + Vectors.dot(groups[j].qq()[q], t[j]) / 2;
            Vectors.add(b, t[j][q], groups[j].qz()[q]);
        }
        // v_j = G^-T G_j' u_j is u_j - G^-T L, as long as u_j solves its equations.
        double[] v = contrast.flat(u);
        Vectors.add(
                v,
                -1,
                contrast.flat(
                        omission.unidentified().isEmpty()
                                ? contrast.direction()
                                : whole.solveTransposed(omission.rest().timesTransposed(u))));
        for (int k = 0; k < b.length; k++) {
            columns[k][j] = b[k];
            columns[b.length + k][j] = v[k];
        }
    }

    /** Returns D_jj. */
    double d(int j) {
        return own[j] + 2 * Vectors.dot(a[j], t[j]);
    }

    /** Returns D times a vector with an entry per unit. */
    double[] timesD(double[] v) {
        double[] product = Vectors.product(own, v);
        for (int from = 0; !effects.isEmpty() && from < v.length; from = groups[from].to()) {
            for (int q = 0; q < effects.size(); q++) {
                double byA = 0;
                double byT = 0;
                for (int l = from; l < groups[from].to(); l++) {
                    byA += a[l][q] * v[l];
                    byT += t[l][q] * v[l];
                }
                for (int j = from; j < groups[from].to(); j++) {
                    product[j] += a[j][q] * byT + t[j][q] * byA;
                }
            }
        }
        return product;
    }

    /** Returns trace(D^2), the sum of all the squares of D. */
    double squaresOfD() {
        double sum = 0;
        for (int j = 0; j < own.length; j++) {
            sum += d(j) * d(j);
            for (int l = groups[j].from(); l < j; l++) {
                double d = 0;
                for (int q = 0; q < effects.size(); q++) {
                    d += a[j][q] * t[l][q] + t[j][q] * a[l][q];
                }
                sum += 2 * d * d;
            }
        }
        return sum;
    }

    /** Returns z_i' u for some rows. */
    private double[] weights(double[][] u, int from, int to) {
        double[] weights = new double[to - from];
        for (int r = 0; r < slopes.size(); r++) {
            RowSlopes z = slopes.get(r);
            double[] index = new double[to - from];
            for (int k = 0; k < z.columns().length && !batch.isZero(z.factor()); k++) {
                Vectors.addRange(index, u[contrast.readers()[r]][k], z.columns()[k], from);
            }
            Vectors.add(weights, 1, Vectors.product(index, Arrays.copyOfRange(z.factor(), from, to)));
        }
        return weights;
    }

    /** Returns the sum of z_i times a value, over the rows from some first one. */
    private double[] timesSlopes(double[] values, int from) {
        double[] sums = new double[contrast.size()];
        int next = 0;
        for (RowSlopes z : slopes) {
            double[] weighted = Vectors.product(values, Arrays.copyOfRange(z.factor(), from, from + values.length));
            for (double[] column : z.columns()) {
                sums[next++] = Vectors.dotRange(weighted, column, from);
            }
        }
        return sums;
    }

    private Group[] findGroups() {
        Group[] found = new Group[batch.clusters()];
        double[] ids = effects.isEmpty()
                ? new double[0]
                : batch.column(effects.get(0).absorption().effect().groups());
        for (int from = 0, to = 1; from < found.length; from = to++) {
            double id = effects.isEmpty() ? 0 : ids[batch.start(from)];
            while (id != 0 && to < found.length && ids[batch.start(to)] == id) {
                to++;
            }
            Arrays.fill(found, from, to, group(from, to));
        }
        return found;
    }

    private Group group(int from, int to) {
        double[][] qq = Vectors.zeros(effects.size(), effects.size());
        double[][] qz = new double[effects.size()][];
        for (int q = 0; q < qz.length; q++) {
            double[] values = Arrays.copyOfRange(effects.get(q).q(), batch.start(from), batch.start(to));
            qz[q] = timesSlopes(values, batch.start(from));
            for (int r = 0; r < qz.length; r++) {
                qq[q][r] = Vectors.dotRange(values, effects.get(r).q(), batch.start(from));
            }
        }
        return new Group(from, to, qq, qz);
    }
}
