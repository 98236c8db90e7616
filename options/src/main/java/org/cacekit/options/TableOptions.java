package org.cacekit.options;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.result.Adjustment;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.Statistic;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a table of results. None of them changes an estimate. */
public final class TableOptions {
    @Option(names = "--title", paramLabel = "TEXT", description = "The caption of the table, or the title of the page.")
    private @Nullable String title;

    @Option(
            names = "--adjust",
            paramLabel = "bh|holm|none",
            description = "How to adjust the table's p-values; by default bh, for several outcomes or arms.")
    private @Nullable Adjustment adjustment;

    @Option(
            names = "--show",
            paramLabel = "LIST",
            split = ",",
            description =
                    "What goes under each estimate: any of interval, p, adjusted-p, effect-size, control-mean and rates.")
    private List<Statistic> shown = new ArrayList<>();

    public @Nullable String title() {
        return title;
    }

    /** Returns the adjustment that was asked for, or null for the default. */
    public @Nullable Adjustment adjustment() {
        return adjustment;
    }

    /** Returns the statistics that were asked for, or none for the default. */
    public List<Statistic> shown() {
        return List.copyOf(shown);
    }

    /** Returns results with the adjustment that was asked for, if one was. */
    public Results adjusted(Results results) {
        return adjustment == null ? results : results.withAdjustment(adjustment);
    }
}
