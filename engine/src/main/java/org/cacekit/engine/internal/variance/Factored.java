package org.cacekit.engine.internal.variance;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.equations.Contributions;
import org.cacekit.api.linalg.Backend;
import org.cacekit.common.Vectors;
import org.cacekit.engine.internal.solve.Inverse;
import org.cacekit.engine.internal.variance.StackJacobian.Row;
import org.cacekit.engine.internal.variance.StackJacobian.Slice;
import org.jspecify.annotations.Nullable;

/** G or G - G_j, ready to solve with. A block is factored when first needed. It belongs to one thread. */
final class Factored {
    private final StackJacobian stack;
    private final Backend backend;
    private final List<Row> rows;
    private final @Nullable Inverse[] inverses;
    private final @Nullable Factored whole;

    Factored(StackJacobian stack, Backend backend) {
        this(stack, backend, stack.rows, null);
    }

    private Factored(StackJacobian stack, Backend backend, List<Row> rows, @Nullable Factored whole) {
        this.stack = stack;
        this.backend = backend;
        this.rows = rows;
        this.whole = whole;
        inverses = new Inverse[rows.size()];
    }

    /** Returns G - G_j. */
    Factored without(List<Contributions> batch, int unit) {
        List<Row> rest = new ArrayList<>();
        for (int b = 0; b < rows.size(); b++) {
            List<Slice> dependencies = new ArrayList<>();
            for (Slice entry : rows.get(b).dependencies()) {
                dependencies.add(without(entry, batch.get(b), unit));
            }
            rest.add(new Row(without(rows.get(b).own(), batch.get(b), unit), dependencies));
        }
        return new Factored(stack, backend, rest, this);
    }

    /** A block to which the unit adds nothing, such as the other arm's logit, keeps its factors. */
    Inverse inverse(int b) {
        Inverse inverse = inverses[b];
        if (inverse == null) {
            inverse = whole != null && own(b) == whole.own(b)
                    ? whole.inverse(b)
                    : Inverse.of(backend, own(b), stack.scales.of(b));
            inverses[b] = inverse;
        }
        return inverse;
    }

    /** Turns v into G^-1 v, in place, taking the parts before block {@code first} as already solved. */
    void solve(StackVector v, int first) {
        for (int b = first; b < v.blocks(); b++) {
            for (Slice entry : rows.get(b).dependencies()) {
                Vectors.add(v.of(b), -1, Vectors.times(entry.matrix(), v.of(entry.by())));
            }
            if (Vectors.largest(v.of(b)) != 0) {
                v.set(b, inverse(b).solve(v.of(b)));
            }
        }
    }

    /** Returns G'^-1 L, as if the rows and columns of the blocks that L lacks were not there. */
    StackVector solveTransposed(StackVector gradient) {
        StackVector u = gradient.only(b -> true);
        for (int b = u.blocks() - 1; b >= 0; b--) {
            if (Vectors.largest(u.of(b)) != 0) {
                u.set(b, inverse(b).solveTransposed(u.of(b)));
                addTransposed(b, -1, u.of(b), u);
            }
        }
        return u;
    }

    /** Returns G' u, in the blocks that u has. */
    StackVector timesTransposed(StackVector u) {
        StackVector product =
                new StackVector(u.blocks(), b -> u.has(b) ? Vectors.combination(own(b), u.of(b)) : StackVector.ABSENT);
        for (int b = 0; b < u.blocks(); b++) {
            if (u.has(b)) {
                addTransposed(b, 1, u.of(b), product);
            }
        }
        return product;
    }

    /** Adds a vector times block b's Jacobians by its dependencies to their parts of a sum. */
    private void addTransposed(int b, double sign, double[] vector, StackVector sum) {
        for (Slice entry : rows.get(b).dependencies()) {
            if (sum.has(entry.by())) {
                Vectors.add(sum.of(entry.by()), sign, Vectors.combination(entry.matrix(), vector));
            }
        }
    }

    private double[][] own(int b) {
        return rows.get(b).own().matrix();
    }

    /** Returns the entry itself if the unit adds nothing to it. */
    private Slice without(Slice entry, Contributions batch, int unit) {
        double[][] full = entry.matrix();
        double[][] part = Vectors.zeros(full.length, full[0].length);
        batch.addJacobian(unit, unit + 1, stack.blocks.get(entry.by()), part);
        if (Vectors.isZero(part)) {
            return entry;
        }
        for (int row = 0; row < full.length; row++) {
            subtractFrom(full[row], part[row]);
        }
        return new Slice(entry.by(), part);
    }

    private static void subtractFrom(double[] whole, double[] part) {
        for (int k = 0; k < part.length; k++) {
            part[k] = whole[k] - part[k];
        }
    }
}
