package org.cacekit.cli.internal.estimate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.Component;
import org.cacekit.api.trial.Estimator;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.cli.internal.options.HelpOption;
import org.cacekit.cli.internal.options.OutputOptions;
import org.cacekit.cli.internal.options.Toolkit;
import org.cacekit.estimators.Cacekit;
import org.cacekit.options.PluginOptions;
import org.cacekit.output.support.Csv;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Json;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.ResultsJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code cacekit list}. */
@Command(
        description = "List the estimators, variance methods, solvers and backends.",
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
        Cacekit cacekit = Toolkit.with(plugins);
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
        kinds.put("variances", cacekit.variances());
        kinds.put("solvers", cacekit.solvers());
        kinds.put("backends", cacekit.backends());
        output.open(console, plugins.jars()).accept(new Listing(kinds));
    }

    private record Listing(Map<String, List<? extends Component>> kinds) implements Printable {
        @Override
        public Document document() {
            Document document = new Document();
            kinds.forEach((kind, components) -> document.heading(
                            Character.toUpperCase(kind.charAt(0)) + kind.substring(1))
                    .bullets(components.stream()
                            .map(c -> c.id() + ": " + c.description())
                            .toList()));
            return document;
        }

        @Override
        public Json json() {
            Json json = ResultsJson.document();
            kinds.forEach((kind, components) -> json.with(
                    kind, components, c -> new Json().with("id", c.id()).with("description", c.description())));
            return json;
        }

        @Override
        public Csv csv() {
            Csv csv = new Csv("kind", "id", "description");
            kinds.forEach((kind, components) -> components.forEach(c -> csv.row(kind, c.id(), c.description())));
            return csv;
        }
    }
}
