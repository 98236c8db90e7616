package org.cacekit.plans.support.options;

import java.util.List;
import org.cacekit.options.TableOptions;
import org.cacekit.output.support.estimate.PlanFile;
import org.cacekit.output.support.estimate.PrintableResults;
import org.cacekit.output.support.estimate.ResultsTable;
import org.cacekit.output.support.estimate.TableChoices;
import org.cacekit.output.support.estimate.View;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code estimate} that say what its table shows. In a plan they belong to a whole table. */
public final class LayoutOptions {
    @Mixin
    private TableOptions table = new TableOptions();

    @Option(names = "--details", description = "Show every estimator, the strata and missing values too.")
    private boolean details;

    public static TableChoices choices(TableOptions options) {
        return new TableChoices(options.title(), options.adjustment(), options.shown());
    }

    /** Returns the table of some results, with its p-values adjusted. */
    public PrintableResults table(List<View> views, @Nullable PlanFile plan) {
        return new PrintableResults(ResultsTable.of(views, choices(table), plan), details);
    }
}
