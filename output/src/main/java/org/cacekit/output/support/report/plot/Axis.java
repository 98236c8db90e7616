package org.cacekit.output.support.report.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.cacekit.common.Names;
import org.cacekit.output.support.Figures;

/** A linear or logarithmic scale with round ticks, unless it has marks of its own. */
public record Axis(String title, double from, double to, double step, boolean logarithmic, List<Tick> marks) {
    private static final double MARGIN = 0.04;
    private static final int MOST_STEPS = 6;

    /** A labelled position. */
    public record Tick(double value, String label) {}

    /** Returns an axis that holds some finite values, with a little room at each end. */
    public static Axis around(String title, DoubleStream values) {
        var range = values.summaryStatistics();
        double room = range.getMax() > range.getMin() ? MARGIN * (range.getMax() - range.getMin()) : 1;
        return between(title, range.getMin() - room, range.getMax() + room);
    }

    /** Returns an axis for ratios, which holds those of some logarithms. */
    public static Axis aroundLogarithms(String title, DoubleStream logarithms) {
        Axis logs = around(title, logarithms);
        Axis ratios = between(title, Math.exp(logs.from), Math.exp(logs.to));
        return new Axis(title, ratios.from, ratios.to, ratios.step, true, List.of());
    }

    public static Axis between(String title, double from, double to) {
        double least = (to - from) / MOST_STEPS;
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        double step = DoubleStream.of(1, 2, 5, 10)
                .map(k -> k * power)
                .filter(k -> k >= least)
                .findFirst()
                .orElse(10 * power);
        return new Axis(title, from, to, step, false, List.of());
    }

    /** Returns a linear axis from the first of some rising ticks to the last. */
    public static Axis marked(String title, List<Tick> marks) {
        return new Axis(title, marks.get(0).value(), marks.get(marks.size() - 1).value(), 0, false, marks);
    }

    public List<Tick> ticks() {
        if (!marks.isEmpty()) {
            return marks;
        }
        List<Tick> ticks = new ArrayList<>();
        if (logarithmic && to > 4 * from) {
            // Equal steps would crowd at the high end.
            int base = to > 100 * from ? 10 : 2;
            double last = Math.log(to) / Math.log(base);
            double first = Math.log(from) / Math.log(base);
            int stride = (int) Math.ceil((last - first) / (MOST_STEPS + 1));
            for (int k = (int) Math.ceil(first / stride) * stride; k <= last; k += stride) {
                ticks.add(new Tick(Math.pow(base, k), Names.number(Math.pow(base, k))));
            }
            return ticks;
        }
        for (long k = (long) Math.ceil(from / step - 1e-9); k <= Math.floor(to / step + 1e-9); k++) {
            ticks.add(new Tick(k * step, k == 0 ? "0" : Figures.signed(label(k * step))));
        }
        return ticks;
    }

    /** Returns how far along a value lies, from 0 to 100. */
    public double share(double value) {
        return 100 * (logarithmic ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from));
    }

    public boolean holds(double value) {
        return value >= from && value <= to;
    }

    /** Returns a position from the left, which stops at the ends. */
    public String x(double value) {
        return String.format(Locale.ROOT, "%.2f%%", Math.max(0, Math.min(100, share(value))));
    }

    /** Returns a position from the top. */
    public String y(double value) {
        return String.format(Locale.ROOT, "%.2f%%", 100 - share(value));
    }

    /** Labels stay short, so that they do not collide on a phone. */
    private String label(double value) {
        if (step >= 1e8 || step < 1e-4) {
            return BigDecimal.valueOf(value)
                    .round(new MathContext(3))
                    .stripTrailingZeros()
                    .toString()
                    .replace("E+", "e")
                    .replace('E', 'e');
        }
        if (step >= 5000) {
            return step >= 1e6 ? Figures.fixed(value / 1e6, 0) + "M" : Figures.fixed(value / 1e3, 0) + "k";
        }
        return Figures.fixed(value, Math.max(0, (int) -Math.floor(Math.log10(step) + 1e-9)));
    }
}
