package org.cacekit.engine.internal.variance;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.common.Vectors;

/**
 * C, the covariance of the units' jackknife values if the outcomes were independent with variance 1. It is never formed.
 * With W = (B, V) and M = [0, -I; -I, S] it is D + W M W', whose two traces are sums over units.
 */
final class NullCovariance implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The units that are named as carrying an estimate are at most so many, and each has this share of trace(D). */
    private static final int NAMED = 4;

    private static final double CARRYING = 0.1;

    /** If trace(C^2) is this small beside the terms that cancel to give it, it is rounding. */
    private static final double LOST = 1e-14;

    /** The same for trace(C) and the true variance, which must keep about five digits. */
    private static final double DEGENERATE = 1e-11;

    private final int size;
    private final double[][] ww;
    private final double[][] vdv;
    private final List<Carrier> carriers = new ArrayList<>();
    private double traceD;
    private double traceDd;
    private double traceBdv;

    private record Carrier(String label, double d) implements Serializable {}

    NullCovariance(int size) {
        this.size = size;
        ww = new double[2 * size][2 * size];
        vdv = new double[size][size];
    }

    void add(UnitTerms terms, Evaluation at) {
        int units = at.batch().clusters();
        double[] d = terms.diagonal();
        traceD += Vectors.sum(d);
        traceDd += terms.traceOfSquare();
        List<String> labels = at.batch().labels();
        for (int j = 0; j < labels.size(); j++) {
            consider(new Carrier(labels.get(j), d[j]));
        }
        double[][] w = Arrays.copyOf(terms.b, 2 * size);
        double[][] dv = new double[size][];
        for (int k = 0; k < size; k++) {
            w[size + k] = terms.v[k];
            dv[k] = terms.timesD(terms.v[k]);
            traceBdv += Vectors.dot(terms.b[k], dv[k]);
        }
        double[] ones = Vectors.filled(units, 1);
        at.backend().addCrossProduct(w, w, ones, 0, units, ww);
        at.backend().addCrossProduct(terms.v, dv, ones, 0, units, vdv);
    }

    void merge(NullCovariance later) {
        traceD += later.traceD;
        traceDd += later.traceDd;
        traceBdv += later.traceBdv;
        Vectors.add(ww, 1, later.ww);
        Vectors.add(vdv, 1, later.vdv);
        later.carriers.forEach(this::consider);
    }

    /** Returns a and K, given S and G^-T L; or nothing, if the outcomes turn out to move no score. */
    Optional<BellMcCaffrey> adjustment(double[][] s, double[] direction) {
        double truth = Vectors.dot(direction, Vectors.times(s, direction));
        if (truth == 0) {
            return Optional.empty();
        }
        double[][] mww = new double[2 * size][2 * size];
        double[][] ofV = Arrays.copyOfRange(ww, size, 2 * size);
        double traceC = traceD;
        double termsOfTrace = traceD;
        double termsOfTruth = 0;
        for (int k = 0; k < size; k++) {
            Vectors.add(mww[k], -1, ofV[k]);
            mww[size + k] = Vectors.combination(ofV, s[k]);
            Vectors.add(mww[size + k], -1, ww[k]);
            traceC += mww[k][k] + mww[size + k][size + k];
            termsOfTrace += s[k][k] * ww[size + k][size + k];
            termsOfTruth += s[k][k] * direction[k] * direction[k];
        }
        if (traceC < DEGENERATE * termsOfTrace || truth < DEGENERATE * termsOfTruth) {
            return Optional.of(BellMcCaffrey.DEGENERATE);
        }
        double traceCc = traceDd + 2 * (traceOfProduct(s, vdv) - 2 * traceBdv) + traceOfProduct(mww, mww);
        // K is 1 where a single unit has nearly all the leverage, which is also where the digits run out.
        double df = traceCc > LOST * traceDd ? Math.max(1, traceC * traceC / traceCc) : 1;
        List<String> labels = carriers.stream()
                .filter(unit -> unit.d() >= CARRYING * traceD)
                .map(Carrier::label)
                .toList();
        return Optional.of(new BellMcCaffrey(Math.sqrt(traceC / truth), df, labels));
    }

    private void consider(Carrier unit) {
        if (!unit.label().isEmpty()
                && (carriers.size() < NAMED
                        || unit.d() > carriers.get(NAMED - 1).d())) {
            carriers.add(unit);
            // Units that differ only by rounding are ordered alike on every backend.
            carriers.sort(Comparator.comparingDouble((Carrier each) -> -(float) each.d())
                    .thenComparing(Carrier::label));
            carriers.subList(Math.min(NAMED, carriers.size()), carriers.size()).clear();
        }
    }

    private static double traceOfProduct(double[][] a, double[][] b) {
        double trace = 0;
        for (int i = 0; i < a.length; i++) {
            for (int k = 0; k < a.length; k++) {
                trace += a[i][k] * b[k][i];
            }
        }
        return trace;
    }
}
