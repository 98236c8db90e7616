package org.cacekit.output.support.estimate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.cacekit.api.result.Adjustment;
import org.cacekit.api.result.Statistic;
import org.jspecify.annotations.Nullable;

/** The values of {@code --title}, {@code --adjust} and {@code --show}. Null, or no statistic, asks for the default. */
public record TableChoices(@Nullable String title, @Nullable Adjustment adjustment, List<Statistic> shown) {
    public static final TableChoices DEFAULT = new TableChoices(null, null, List.of());

    public TableChoices {
        shown = List.copyOf(shown);
    }

    public TableChoices withTitle(String text) {
        return new TableChoices(text, adjustment, shown);
    }

    public TableChoices withAdjustment(Adjustment method) {
        return new TableChoices(title, method, shown);
    }

    public TableChoices showing(List<Statistic> statistics) {
        return new TableChoices(title, adjustment, statistics);
    }

    /** Returns those that were made, as options by name without dashes. */
    public Map<String, Object> options() {
        Map<String, Object> options = new LinkedHashMap<>();
        if (title != null) {
            options.put("title", title);
        }
        if (adjustment != null) {
            options.put("adjust", adjustment.name().toLowerCase(Locale.ROOT));
        }
        if (!shown.isEmpty()) {
            options.put("show", shown.stream().map(Statistic::toString).collect(Collectors.joining(",")));
        }
        return options;
    }

    /** Returns the statistics to show. By default, intervals are among them only where there is room. */
    List<Statistic> statistics(boolean roomy) {
        return shown.isEmpty()
                ? List.of(Statistic.P, Statistic.ADJUSTED_P, Statistic.CONTROL_MEAN, Statistic.INTERVAL)
                        .subList(0, roomy ? 4 : 3)
                : shown;
    }
}
