package org.cacekit.output.support;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/** Numbers for people: as many digits as their uncertainty warrants, and the same in every locale. */
public final class Figures {
    /** What follows a number on which a caveat casts doubt. */
    public static final String DAGGER = "†";

    private static final int MOST_DECIMALS = 6;
    private static final double LARGEST_PLAIN = 1e10;

    private final int decimals;

    private Figures(int decimals) {
        this.decimals = decimals;
    }

    /** Returns a format that shows a standard error, or another positive amount, to three digits. */
    public static Figures showing(double amount) {
        return new Figures(amount > 0 ? Math.max(0, 2 - (int) Math.floor(Math.log10(amount))) : 3);
    }

    public String of(double value) {
        return decimals > MOST_DECIMALS || Math.abs(value) >= LARGEST_PLAIN
                ? String.format(Locale.ROOT, "%.2e", value)
                : fixed(value, decimals);
    }

    /** Returns the same digits as a spreadsheet's number format. */
    public String pattern() {
        return decimals > MOST_DECIMALS ? "0.00E+00" : "#,##0" + (decimals > 0 ? "." + "0".repeat(decimals) : "");
    }

    public String interval(double low, double high) {
        return of(low) + " to " + of(high);
    }

    /** Rounds a finite number and groups its thousands. Zero has no sign. */
    public static String fixed(double value, int decimals) {
        StringBuilder text = new StringBuilder(BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .toPlainString());
        int firstDigit = text.charAt(0) == '-' ? 1 : 0;
        for (int at = text.length() - (decimals > 0 ? decimals + 1 : 0) - 3; at > firstDigit; at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }

    public static String count(long value) {
        return fixed((double) value, 0);
    }

    /** Writes degrees of freedom: whole if they are, or if so many that a fraction does not matter. */
    public static String df(double df) {
        return fixed(df, df == Math.rint(df) || df >= 1000 ? 0 : 1);
    }

    /** Writes the least and the most of some values, or one figure if they look alike. */
    public static String span(DoubleStream values, DoubleFunction<String> format) {
        DoubleSummaryStatistics range = values.summaryStatistics();
        String least = format.apply(range.getMin());
        String most = format.apply(range.getMax());
        return least.equals(most) ? least : least + " to " + most;
    }

    public static String percent(double share) {
        return fixed(100 * share, 1) + "%";
    }

    /** Writes a confidence level without needless digits, as in 95% or 97.5%. */
    public static String level(double level) {
        return BigDecimal.valueOf(level).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }

    /** Sets figures for a page with a true minus sign, at which no line breaks. */
    public static String signed(String figures) {
        return figures.replace('-', '−');
    }

    public static String pValue(double p) {
        return p < 0.001 ? "<0.001" : fixed(p, 3);
    }
}
