package org.cacekit.api.result;

import java.util.Locale;

/** What a table can show under each estimate and its standard error. */
public enum Statistic {
    /** The confidence interval. */
    INTERVAL,
    /** The p-value, with no adjustment. */
    P,
    /** The p-value after the table's {@link Adjustment}. */
    ADJUSTED_P,
    /** The estimate in standard deviations of the controls. */
    EFFECT_SIZE,
    /** The mean outcome of the controls, under the effect's weights. */
    CONTROL_MEAN,
    /** The share of each arm that was served. */
    RATES;

    /** Returns its name in {@code --show}, such as {@code adjusted-p}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
