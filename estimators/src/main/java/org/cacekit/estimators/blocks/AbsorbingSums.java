package org.cacekit.estimators.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cacekit.api.equations.Absorption;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Contributions;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.GroupEffect;
import org.cacekit.api.equations.LinearIndex;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.RowProducts;
import org.cacekit.api.equations.RowSlopes;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Scores Σ x h with absorbed effects eliminated. An effect α solves Σ ρ = 0 in its group. Over any rows A of the group,
 *
 * <pre>
 *   W(A) = Σ w      m(A) = Σ x dh/dα      n(A) = Σ dρ/dθ
 * </pre>
 *
 * so that a row's score gains ρ m / W, and G loses m n' / W.
 */
final class AbsorbingSums implements Contributions {
    /** What is left of a group has no weight if it has less than this share. */
    private static final double NO_WEIGHT = 1e-11;

    private final Evaluation at;
    private final Batch batch;
    private final RowSums plain;
    private final List<Groups> effects;

    AbsorbingSums(Evaluation at, RowSums plain, List<GroupEffect> absorbed) {
        this.at = at;
        this.plain = plain;
        batch = at.batch();
        effects = absorbed.stream().map(Groups::new).toList();
    }

    @Override
    public void addScore(double[] score) {
        plain.addScore(score);
    }

    @Override
    public double[][] scores() {
        double[][] scores = plain.scores();
        for (Groups groups : effects) {
            double[][] gains = groups.lifted(at.value(groups.effect.residual()));
            for (int k = 0; k < gains.length; k++) {
                Vectors.add(scores[k], 1, batch.sumByCluster(gains[k]));
            }
        }
        return scores;
    }

    @Override
    public void addJacobian(int from, int to, Block by, double[][] jacobian) {
        plain.addJacobian(from, to, by, jacobian);
        for (Groups groups : effects) {
            for (LinearIndex index : groups.indices) {
                if (index.block().equals(by)) {
                    groups.addJacobian(batch.start(from), batch.start(to), index, jacobian);
                }
            }
        }
    }

    @Override
    public Optional<List<RowProducts>> jacobianByRow(Block by) {
        if (plain.x.length == 1) {
            return Optional.of(List.of(wholeRows(by)));
        }
        List<RowProducts> products = new ArrayList<>(plain.jacobianByRow(by).orElseThrow());
        for (Groups groups : effects) {
            for (LinearIndex index : groups.indices) {
                if (index.block().equals(by)) {
                    products.addAll(groups.jacobianByRow(index));
                }
            }
        }
        return Optional.of(products);
    }

    @Override
    public List<Absorption> absorptions() {
        return effects.stream().map(Groups::absorption).toList();
    }

    /** A single equation's Jacobian is one product as it is, in which the terms that cancel have done so. */
    private RowProducts wholeRows(Block by) {
        double[] firstRows = new double[batch.rows()];
        double[][] right = Vectors.zeros(by.parameters().size(), batch.rows());
        for (int j = 0; j < batch.clusters(); j++) {
            double[][] jacobian = Vectors.zeros(1, right.length);
            addJacobian(j, j + 1, by, jacobian);
            Vectors.setAcross(right, batch.start(j), jacobian[0]);
            firstRows[batch.start(j)] = 1;
        }
        return new RowProducts(new double[][] {at.value(Quantity.ONE)}, firstRows, right);
    }

    RowSlopes slopes(String column) {
        RowSlopes direct = plain.slopes(column);
        if (effects.stream().allMatch(groups -> groups.isOwn)) {
            return direct;
        }
        double[][] slopes = new double[plain.x.length][];
        Arrays.setAll(slopes, k -> Vectors.product(plain.x[k], direct.factor()));
        for (Groups groups : effects) {
            double[][] gains = groups.lifted(at.slope(groups.effect.residual(), column));
            for (int k = 0; k < gains.length; k++) {
                Vectors.add(slopes[k], 1, gains[k]);
            }
        }
        return new RowSlopes(slopes, at.value(Quantity.ONE));
    }

    /** One effect's groups in the batch. */
    private final class Groups {
        final GroupEffect effect;
        final List<LinearIndex> indices;

        /** The columns of a regression are centred on its own effect, so that a whole group's m is 0. */
        final boolean isOwn;

        private final double[] ids;
        private final int[] starts;
        private final double[][] ones = {at.value(Quantity.ONE)};
        private final Sums weight;
        private final Sums m;
        private final Map<LinearIndex, Sums> n = new HashMap<>();
        private @Nullable Ratios ratios;

        Groups(GroupEffect effect) {
            this.effect = effect;
            indices = effect.residual().indices();
            isOwn = plain.h.equals(effect.residual());
            ids = batch.column(effect.groups());
            starts = Indices.runs(ids);
            weight = new Sums(ones, at.value(effect.weight()), starts);
            m = new Sums(plain.x, at.slope(plain.h, effect), starts);
        }

        /** Returns some values times m / W, by equation; or nothing, where that is 0. */
        double[][] lifted(double[] values) {
            double[][] lifted = Vectors.zeros(isOwn ? 0 : plain.x.length, batch.rows());
            for (int g = 0; !isOwn && g + 1 < starts.length; g++) {
                double[] ratio = ratio(g, 0, 0);
                for (int k = 0; k < lifted.length; k++) {
                    for (int i = starts[g]; i < starts[g + 1]; i++) {
                        lifted[k][i] = ratio[k] * values[i];
                    }
                }
            }
            return lifted;
        }

        /** Adds the term of each group that some rows touch, less its term without them. */
        void addJacobian(int from, int to, LinearIndex index, double[][] jacobian) {
            Sums slopes = n(index);
            for (int g = groupOf(from); g + 1 < starts.length && starts[g] < to; g++) {
                if (!isOwn) {
                    addOuter(jacobian, index.first(), -1, ratio(g, 0, 0), slopes.of(g));
                }
                if (from > starts[g] || to < starts[g + 1]) {
                    addOuter(jacobian, index.first(), 1, ratio(g, from, to), slopes.without(g, from, to));
                }
            }
        }

        /** Returns the same for each unit as sums over its rows A in each group: -(m / W)(rest) n(A)' - shift n(group)'. */
        List<RowProducts> jacobianByRow(LinearIndex index) {
            Sums slopes = n(index);
            double[][] wholes = Vectors.zeros(slopes.columns.length, batch.rows());
            for (int g = 0; g + 1 < starts.length; g++) {
                fill(wholes, starts[g], starts[g + 1], slopes.of(g));
            }
            if (ratios == null) {
                ratios = ratiosByRow();
            }
            return List.of(
                    new RowProducts(
                            ratios.ofRest, Vectors.scaled(slopes.factor, -1), plain.padded(index, slopes.columns)),
                    new RowProducts(ratios.shifts, Vectors.scaled(ratios.firstRows, -1), plain.padded(index, wholes)));
        }

        private Ratios ratiosByRow() {
            int size = plain.x.length;
            Ratios found = new Ratios(
                    Vectors.zeros(size, batch.rows()), Vectors.zeros(size, batch.rows()), new double[batch.rows()]);
            for (int j = 0; j < batch.clusters(); j++) {
                int end = batch.start(j + 1);
                for (int g = groupOf(batch.start(j)); g + 1 < starts.length && starts[g] < end; g++) {
                    int from = Math.max(batch.start(j), starts[g]);
                    int to = Math.min(end, starts[g + 1]);
                    double[] rest = ratio(g, from, to);
                    double[] shift = ratio(g, 0, 0);
                    Vectors.add(shift, -1, rest);
                    fill(found.ofRest, from, to, rest);
                    fill(found.shifts, from, from + 1, shift);
                    found.firstRows[from] = 1;
                }
            }
            return found;
        }

        private Sums n(LinearIndex index) {
            return n.computeIfAbsent(
                    index, key -> new Sums(plain.columns(key), at.slope(effect.residual(), key), starts));
        }

        Absorption absorption() {
            double[][] shifts = Vectors.zeros(plain.x.length, batch.clusters());
            boolean[] undetermined = new boolean[batch.clusters()];
            for (int j = 0; j < batch.clusters(); j++) {
                int from = batch.start(j);
                int to = batch.start(j + 1);
                int g = groupOf(from);
                if (hasWeight(g, from, to)) {
                    double[] whole = ratio(g, 0, 0);
                    double[] rest = ratio(g, from, to);
                    for (int k = 0; k < shifts.length; k++) {
                        shifts[k][j] = whole[k] - rest[k];
                    }
                } else if (!isOwn && hasWeight(g, 0, 0)) {
                    undetermined[j] = Vectors.largest(m.without(g, from, to)) > NO_WEIGHT * Vectors.largest(m.of(g));
                }
            }
            return new Absorption(effect, shifts, undetermined);
        }

        /** Returns m / W of a group without some rows. An effect that nothing determines takes no step. */
        private double[] ratio(int g, int from, int to) {
            double[] ratio = new double[plain.x.length];
            double left = weightWithout(g, from, to);
            if (left != 0) {
                Vectors.add(ratio, 1 / left, m.without(g, from, to));
            }
            return ratio;
        }

        private boolean hasWeight(int g, int from, int to) {
            return weightWithout(g, from, to) != 0;
        }

        /** Returns W of a group without some rows, or 0 if that is none. */
        private double weightWithout(int g, int from, int to) {
            double left = weight.without(g, from, to)[0];
            return ids[starts[g]] != 0 && Math.abs(left) > NO_WEIGHT * Math.abs(weight.of(g)[0]) ? left : 0;
        }

        private int groupOf(int row) {
            int found = Arrays.binarySearch(starts, row);
            return found >= 0 ? found : -found - 2;
        }
    }

    /** For each row, m / W of its group without its unit; and in the unit's first row there, how far that has fallen. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Ratios(double[][] ofRest, double[][] shifts, double[] firstRows) {}

    /** The sums of columns times a factor over each group, which are found when first asked for. */
    private static final class Sums {
        private final double[][] columns;
        private final double[] factor;
        private final int[] starts;
        private final double[][] totals;

        Sums(double[][] columns, double[] factor, int[] starts) {
            this.columns = columns;
            this.factor = factor;
            this.starts = starts;
            totals = new double[starts.length][];
        }

        /** Returns a group's sums, which must not be changed. */
        double[] of(int g) {
            if (totals[g] == null) {
                totals[g] = new double[columns.length];
                add(totals[g], 1, starts[g], starts[g + 1]);
            }
            return totals[g];
        }

        /** Returns a group's sums without those of its rows that lie in a range. */
        double[] without(int g, int from, int to) {
            double[] rest = of(g).clone();
            add(rest, -1, Math.max(from, starts[g]), Math.min(to, starts[g + 1]));
            return rest;
        }

        private void add(double[] sums, double sign, int from, int to) {
            for (int k = 0; k < sums.length && from < to; k++) {
                sums[k] += sign
                        * (to - from == 1
                                ? columns[k][from] * factor[from]
                                : Vectors.dot(columns[k], factor, from, to));
            }
        }
    }

    private static void fill(double[][] columns, int from, int to, double[] values) {
        for (int k = 0; k < columns.length; k++) {
            for (int i = from; i < to; i++) {
                columns[k][i] = values[k];
            }
        }
    }

    private static void addOuter(double[][] matrix, int offset, double sign, double[] left, double[] right) {
        for (int a = 0; a < left.length; a++) {
            if (left[a] != 0) {
                Vectors.addAt(matrix[a], offset, sign * left[a], right);
            }
        }
    }
}
