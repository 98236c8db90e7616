package org.cacekit.api.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cacekit.common.Indicators;
import org.jspecify.annotations.Nullable;

/**
 * A batch's fitted chances. Once their models are solved, every later pass and every further outcome needs them again.
 * Values are kept from the second time that they are asked for at the same coefficients, so a solver's steps are not.
 * Immutable.
 */
final class KeptCurves {
    static final KeptCurves NONE = new KeptCurves(List.of());

    /** Enough for receipt and response in both arms. */
    private static final int MOST = 4;

    private final List<Entry> entries;

    /** A curve of an index, at its block's parameters. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Entry(Quantity curve, LinearIndex index, double[] point, double @Nullable [] values) {}

    private KeptCurves(List<Entry> entries) {
        this.entries = entries;
    }

    double @Nullable [] values(Quantity curve, double[] point) {
        int at = find(curve);
        return at < entries.size() && Arrays.equals(entries.get(at).point, point) ? entries.get(at).values : null;
    }

    /** Returns what to keep now that some values have been computed. */
    KeptCurves after(Quantity curve, LinearIndex index, double[] point, double[] values) {
        int at = find(curve);
        if (at == MOST) {
            return this;
        }
        List<Entry> next = new ArrayList<>(entries);
        boolean again = at < next.size() && Arrays.equals(next.remove(at).point, point);
        next.add(at, new Entry(curve, index, point, again ? values : null));
        return new KeptCurves(next);
    }

    /** Returns what still holds when a column changes. */
    KeptCurves without(String column) {
        List<Entry> next = new ArrayList<>(entries);
        next.removeIf(entry -> entry.index.columns().stream().anyMatch(name -> Indicators.restsOn(name, column)));
        return new KeptCurves(next);
    }

    private int find(Quantity curve) {
        int at = 0;
        while (at < entries.size() && !entries.get(at).curve.equals(curve)) {
            at++;
        }
        return at;
    }
}
