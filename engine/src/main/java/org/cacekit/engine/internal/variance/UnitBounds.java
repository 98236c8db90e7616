package org.cacekit.engine.internal.variance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.RowProducts;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;
import org.cacekit.engine.source.ByCluster;

/**
 * Bounds, for all units of a batch at once, how far u_j = (G - G_j)^-T L lies from u = G^-T L. Their difference solves
 * (G - G_j)' v_j = G_j' u. So from the last block to the first, with c for the blocks that depend on block b,
 *
 * <pre>
 *   |v_b| &le; (|G_j[b,b]' u_b| + Σ |G_j[c,b]' u_c| + Σ (|G[c,b]| + |G_j[c,b]|) |v_c|) / (1 - |G_j[b,b]|)
 * </pre>
 *
 * where lengths are in each block's {@link Metric}. A unit whose leverage |G_j[b,b]| may be high is left out exactly. A
 * bound is NaN where there is none.
 */
final class UnitBounds {
    private static final double HIGH_LEVERAGE = 0.5;

    private final StackJacobian stack;
    private final List<Metric> metrics;
    private final Batch batch;
    private final Omissions omissions;
    private final List<Row> rows = new ArrayList<>();
    private final Map<Integer, Omissions.Omission> omitted = new HashMap<>();

    /** Lengths by block and columns, since all that depend on a block mostly have its columns on their right. */
    private final Map<List<Object>, double[]> lengths = new HashMap<>();

    /** Products left_i factor_i right_i', as their left columns and each row's |factor| |right|. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Term(double[][] left, double[] sizes) {}

    /** The units' Jacobians of one block by another, with a bound on the norm of each. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Entry(int by, List<Term> terms, double[] norms) {}

    /** One block's entries. The norms of its dependencies include that of G, and the gains are 1 / (1 - leverage). */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Row(Entry own, List<Entry> dependencies, double[] gains, int[] highUnits) {}

    /** Takes each block's metric, and the norms of its Jacobians by its dependencies. */
    UnitBounds(StackJacobian stack, List<Metric> metrics, List<double[]> norms, Batch batch, Omissions omissions) {
        this.stack = stack;
        this.metrics = metrics;
        this.batch = batch;
        this.omissions = omissions;
        for (int b = 0; b < metrics.size(); b++) {
            rows.add(row(b, norms.get(b)));
        }
    }

    /** Returns the bounds on |v_j| for one estimand, in each block of its stack. Each part has an entry per unit. */
    StackVector of(int estimand, StackVector u) {
        StackVector v = new StackVector(u.blocks(), b -> u.has(b) ? new double[batch.clusters()] : StackVector.ABSENT);
        int[] blocks = Indices.where(u.blocks(), u::has);
        for (int i = blocks.length - 1; i >= 0; i--) {
            int b = blocks[i];
            Row row = rows.get(b);
            IdentityHashMap<double[][], double[]> projections = new IdentityHashMap<>();
            addPull(row.own, u.of(b), projections, v);
            Vectors.multiply(v.of(b), row.gains);
            for (Entry entry : row.dependencies) {
                addPull(entry, u.of(b), projections, v);
                Vectors.addProducts(v.of(entry.by), entry.norms, v.of(b));
            }
        }
        for (int b : blocks) {
            for (int j : rows.get(b).highUnits) {
                Omissions.Omission omission = omitted.computeIfAbsent(j, omissions::without);
                boolean sound = !omission.unidentified().get(estimand);
                StackVector exact = omission.rest().solveTransposed(stack.gradients.get(estimand));
                for (int c : blocks) {
                    Vectors.add(exact.of(c), -1, u.of(c));
                    v.of(c)[j] = sound ? metrics.get(c).lengthOfStep(exact.of(c)) : Double.NaN;
                }
            }
        }
        return v;
    }

    /** Returns the lengths of many scores of a block, given by equation. The result must not be changed. */
    double[] lengths(int block, double[][] scores) {
        return lengths.computeIfAbsent(
                List.of(block, List.of(scores)), key -> metrics.get(block).lengthsOfScores(scores));
    }

    /** Adds the bound on |G_j' u| that one entry gives. */
    private void addPull(Entry entry, double[] u, IdentityHashMap<double[][], double[]> projections, StackVector sum) {
        for (Term term : entry.terms) {
            double[] along =
                    projections.computeIfAbsent(term.left, left -> Vectors.absolute(Vectors.combination(left, u)));
            addByUnit(sum.of(entry.by), along, term.sizes);
        }
    }

    private Row row(int b, double[] norms) {
        List<Entry> dependencies = new ArrayList<>();
        for (StackJacobian.Slice whole : stack.rows.get(b).dependencies()) {
            dependencies.add(entry(b, whole.by(), norms[dependencies.size()]));
        }
        Entry own = entry(b, b, 0);
        double[] gains = new double[batch.clusters()];
        Arrays.setAll(gains, j -> 1 / (1 - own.norms[j]));
        int[] high = Indices.where(gains.length, j -> own.norms[j] > HIGH_LEVERAGE || omissions.isUndetermined(b, j));
        return new Row(own, dependencies, gains, high);
    }

    private Entry entry(int b, int by, double plus) {
        Optional<List<RowProducts>> declared = omissions.parts.get(b).jacobianByRow(stack.blocks.get(by));
        Entry entry = new Entry(
                by, new ArrayList<>(), Vectors.filled(batch.clusters(), declared.isPresent() ? plus : Double.NaN));
        for (RowProducts products : declared.orElse(List.of())) {
            double[] sizes = Vectors.product(Vectors.absolute(products.factor()), lengths(by, products.right()));
            entry.terms.add(new Term(products.left(), sizes));
            addByUnit(entry.norms, lengths(b, products.left()), sizes);
        }
        return entry;
    }

    private void addByUnit(double[] sums, double[] a, double[] b) {
        if (batch.clusters() == batch.rows()) {
            Vectors.addProducts(sums, a, b);
        } else {
            Vectors.add(sums, 1, ByCluster.dots(batch, a, b));
        }
    }
}
