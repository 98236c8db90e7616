package org.cacekit.estimators.support;

import java.util.Locale;

/** How caveats and verdicts write a p-value. */
public final class PValue {
    private PValue() {}

    /** Returns "p = 0.012", or "p &lt; 0.001". */
    public static String text(double p) {
        return p < 0.001 ? "p < 0.001" : String.format(Locale.ROOT, "p = %.3f", p);
    }
}
