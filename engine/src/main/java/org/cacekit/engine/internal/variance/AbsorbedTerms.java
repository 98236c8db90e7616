package org.cacekit.engine.internal.variance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cacekit.api.equations.Absorption;
import org.cacekit.api.equations.Batch;
import org.cacekit.common.Vectors;
import org.cacekit.engine.source.ByCluster;

/**
 * What absorbed effects add to {@link UnitTerms}. An effect moves when a unit is left out, so unit j's value also weighs
 * the outcomes of the rest of its group, by q_i' t_j. Here q_i is the derivative of the effects' residuals in y_i, and
 * t_j is their shifts times u_j. So e_ij is q_i' t_j throughout the group, plus f_ij = z_i' u_j - q_i' t_j within the
 * unit. The plain formula is applied to f, and then
 *
 * <pre>
 *   b_j  gains (Σ z_i q_i') t_j
 *   D_jl gains a_j' t_l + t_j' a_l within a group, with a_j = Σ q_i f_ij + (Σ q_i q_i') t_j / 2
 * </pre>
 *
 * Each of these costs one look at a group's units, and none at their pairs.
 */
final class AbsorbedTerms {
    final List<Effect> effects = new ArrayList<>();

    private final Batch batch;
    private final List<Group> groups = new ArrayList<>();
    private final Group[] groupOfUnit;

    /** One reader's absorbed effect, with its element of q for each row, and of a and t for each unit. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Effect(int block, double[][] shifts, double[] q, double[] a, double[] t) {}

    /** A range of units that share their effects, with the sums over its people of q q' and of q z', by effect. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Group(int from, int to, double[][] qq, double[][] qz) {}

    AbsorbedTerms(int[] readers, Batch batch, OutcomeSlopes z, Omissions omissions) {
        this.batch = batch;
        int units = batch.clusters();
        double[] ids = {};
        for (int b : readers) {
            for (Absorption each : omissions.absorptions.get(b)) {
                effects.add(new Effect(b, each.shifts(), z.of(each.effect()), new double[units], new double[units]));
                ids = batch.column(each.effect().groups());
            }
        }
        groupOfUnit = new Group[units];
        for (int from = 0, to = 1; !effects.isEmpty() && from < units; from = to++) {
            double id = ids[batch.start(from)];
            while (id != 0 && to < units && ids[batch.start(to)] == id) {
                to++;
            }
            groups.add(group(from, to, readers, z));
            Arrays.fill(groupOfUnit, from, to, groups.get(groups.size() - 1));
        }
    }

    /** Finds t_j and a_j, and turns the weights z_i' u_j of the unit's own people into f_ij. */
    void takeOut(int j, StackVector u, double[] weights) {
        for (Effect effect : effects) {
            effect.t[j] = Vectors.dot(Vectors.across(effect.shifts, j), u.of(effect.block));
            Vectors.addRange(weights, -effect.t[j], effect.q, batch.start(j));
        }
        for (int r = 0; r < effects.size(); r++) {
            Effect effect = effects.get(r);
            effect.a[j] = Vectors.dotRange(weights, effect.q, batch.start(j));
            for (int s = 0; s < effects.size(); s++) {
                effect.a[j] += groupOfUnit[j].qq[r][s] * effects.get(s).t[j] / 2;
            }
        }
    }

    void addToB(int j, double[] b) {
        for (int r = 0; r < effects.size(); r++) {
            Vectors.add(b, effects.get(r).t[j], groupOfUnit[j].qz[r]);
        }
    }

    /** Returns the diagonal of A T' + T A', which is what D gains. */
    double[] diagonal() {
        double[] diagonal = new double[batch.clusters()];
        effects.forEach(effect -> Vectors.add(diagonal, 2, Vectors.product(effect.a, effect.t)));
        return diagonal;
    }

    /** Adds that gain times a vector to a sum. */
    void addProduct(double[] x, double[] sum) {
        for (Group group : groups) {
            for (Effect effect : effects) {
                double byA = dot(effect.a, x, group);
                double byT = dot(effect.t, x, group);
                for (int j = group.from; j < group.to; j++) {
                    sum[j] += effect.a[j] * byT + effect.t[j] * byA;
                }
            }
        }
    }

    /** Returns the trace of that gain's square, which in each group is 2 trace(A'A T'T) + 2 trace(A'T A'T). */
    double traceOfSquare() {
        double trace = 0;
        for (Group group : groups) {
            for (Effect r : effects) {
                for (Effect s : effects) {
                    trace += 2 * dot(r.a, s.a, group) * dot(r.t, s.t, group)
                            + 2 * dot(r.a, s.t, group) * dot(s.a, r.t, group);
                }
            }
        }
        return trace;
    }

    /** Returns for each unit the sum of two effects' q times each other, over the rest of its group. */
    double[] productsOutside(int r, int s) {
        double[] sums = ByCluster.dots(batch, effects.get(r).q, effects.get(s).q);
        Arrays.setAll(sums, j -> groupOfUnit[j].qq[r][s] - sums[j]);
        return sums;
    }

    private Group group(int from, int to, int[] readers, OutcomeSlopes z) {
        Group group = new Group(from, to, new double[effects.size()][], new double[effects.size()][]);
        int first = batch.start(from);
        for (int r = 0; r < effects.size(); r++) {
            double[] q = Arrays.copyOfRange(effects.get(r).q, first, batch.start(to));
            group.qz[r] = z.weightedSum(readers, q, first);
            group.qq[r] = new double[effects.size()];
            Arrays.setAll(group.qq[r], s -> Vectors.dotRange(q, effects.get(s).q, first));
        }
        return group;
    }

    private static double dot(double[] a, double[] b, Group group) {
        return Vectors.dot(a, b, group.from, group.to);
    }
}
