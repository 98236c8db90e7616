package org.cacekit.cli.internal.estimate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.Component;
import org.cacekit.api.trial.Estimator;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.cli.internal.console.Toolkit;
import org.cacekit.cli.internal.options.HelpOption;
import org.cacekit.cli.internal.options.OutputOptions;
import org.cacekit.estimators.Cacekit;
import org.cacekit.options.PluginOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code cacekit list}. */
@Command(
        description =
                "List the estimators, receipt models, variance methods, solvers and backends, with their settings.",
        sortOptions = false,
        footerHeading = "%nExample:%n",
        footer = "  cacekit list --format json")
public final class ListCommand implements Runnable {
    private final Console console;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    HelpOption help = new HelpOption();

    public ListCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Cacekit cacekit = console.cacekit(plugins);
        Map<String, List<? extends Component>> kinds = new LinkedHashMap<>();
        kinds.put(
                "estimators",
                cacekit.estimators().stream()
                        .filter(e -> e.kind() == Estimator.Kind.EFFECT)
                        .toList());
        kinds.put(
                "strata",
                cacekit.estimators().stream()
                        .filter(e -> e.kind() != Estimator.Kind.EFFECT)
                        .toList());
        kinds.put("receipt_models", cacekit.receiptMethods());
        kinds.put("outcome_transforms", cacekit.outcomeTransforms());
        kinds.put("variances", cacekit.variances());
        kinds.put("solvers", cacekit.solvers());
        kinds.put("backends", cacekit.backends());
        output.open(console, plugins.jars())
                .accept(new Listing(kinds, Toolkit.provenance(cacekit.engine().plugins())));
    }
}
