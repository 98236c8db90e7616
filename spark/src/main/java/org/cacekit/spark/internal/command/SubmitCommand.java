package org.cacekit.spark.internal.command;

import com.google.inject.Module;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.cacekit.api.ComputationException;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.diagnostics.Balance;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlModule;
import org.cacekit.linalg.nd4j.Nd4jModule;
import org.cacekit.options.Failures;
import org.cacekit.options.ModelOptions;
import org.cacekit.options.OutputFile;
import org.cacekit.options.PluginOptions;
import org.cacekit.options.SettingsOptions;
import org.cacekit.options.TableOptions;
import org.cacekit.output.support.Extensions;
import org.cacekit.output.support.Json;
import org.cacekit.output.support.ResultsJson;
import org.cacekit.output.support.estimate.PrintableResults;
import org.cacekit.output.support.estimate.ResultsTable;
import org.cacekit.output.support.estimate.TableChoices;
import org.cacekit.output.support.estimate.View;
import org.cacekit.spark.internal.Balanced;
import org.cacekit.spark.internal.Input;
import org.cacekit.spark.internal.SparkVersion;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cacekit estimate}, on Spark. */
@Command(
        name = "spark-submit cacekit-spark-submit.jar",
        description = "Estimate the ITT and complier effects, and the principal strata, on Spark.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExample:%n",
        footer = {
            "  spark-submit cacekit-spark-submit.jar trial.parquet --outcome spend \\",
            "      --treatment offered --receipt used --cluster store \\",
            "      --covariates past_spend,region --output results.json"
        })
public final class SubmitCommand implements Runnable {
    private final PrintWriter out;
    private final PrintWriter err;
    private boolean formatGiven;

    @Mixin
    private ModelOptions model = new ModelOptions();

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    @Mixin
    private FileOptions files = new FileOptions();

    @Mixin
    private TableOptions table = new TableOptions();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Option(names = "--balance-table", description = "Add each analysis's balance table, as cacekit diagnose gives it.")
    private boolean balanceTable;

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description = "Write to this file on the driver, not to standard output.")
    private @Nullable Path output;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private SubmitCommand(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    /** Runs the command, in the active session if there is one, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine line = new CommandLine(new SubmitCommand(out, err));
        for (String local : List.of(
                "--select", "--save-scores", "--details", "--sheet", "--object", "--encoding", "--header-line")) {
            line.getCommandSpec()
                    .addOption(CommandLine.Model.OptionSpec.builder(local)
                            .hidden(true)
                            .type(String.class)
                            .parameterConsumer((rest, option, command) -> {
                                throw new OptionException(
                                        local + " is not available on Spark. Remove it, or run without Spark.");
                            })
                            .build());
        }
        int status = Failures.execute(line.setOut(out).setErr(err).setUsageHelpLongOptionsMaxWidth(24), arguments);
        out.flush();
        err.flush();
        return status;
    }

    @Option(names = "--format", paramLabel = "json", description = "The only format here.")
    void format(String format) {
        if (!format.equalsIgnoreCase("json")) {
            throw new OptionException("--format " + Names.quote(format) + " is not available on Spark. Use json.");
        }
        formatGiven = true;
    }

    @Override
    public void run() {
        SparkVersion.require();
        if (files.path().toLowerCase(Locale.ROOT).endsWith(".toml")) {
            throw new OptionException(
                    "Plans do not run on Spark. Run each analysis with its options, or use cacekit run.");
        }
        if (!table.shown().isEmpty()) {
            throw new OptionException("--show is not available on Spark, whose JSON holds every statistic. Remove it.");
        }
        if (output != null && !formatGiven) {
            Extensions.require("--output", output, ".json");
        }
        OutputFile file = output == null
                ? null
                : new OutputFile(
                        output,
                        Stream.concat(
                                        Stream.of(Path.of(files.path().replaceFirst("^file:", ""))),
                                        plugins.jars().stream())
                                .toList());
        List<Module> modules = new ArrayList<>(plugins.modules());
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        // A plug-in's own fold may bring its own classes back to the driver.
        ClassLoader withPlugins = modules.isEmpty()
                ? before
                : modules.get(modules.size() - 1).getClass().getClassLoader();
        modules.addAll(List.of(new EjmlModule(), new Nd4jModule()));
        Cacekit cacekit = Cacekit.create(modules.toArray(new Module[0]));
        boolean ownSession = SparkSession.getActiveSession().isEmpty();
        SparkSession spark = SparkSession.builder().getOrCreate();
        try {
            plugins.jars()
                    .forEach(jar -> spark.sparkContext().addJar(jar.toUri().toString()));
            Thread.currentThread().setContextClassLoader(withPlugins);
            Input input = files.read(spark);
            model.quoteNames(List.of(input.data().columns()));
            Specification spec = model.specification(settings.settings());
            write(
                    balanceTable
                            ? input.estimateWithBalance(cacekit, spec)
                            : new Balanced(input.estimate(cacekit, spec, Progress.NONE), List.of()),
                    file);
        } catch (OutOfMemoryError e) {
            throw new ComputationException(
                    "The driver ran out of memory. Raise --driver-memory of spark-submit, or use fewer blocks or covariates.",
                    e);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
            if (ownSession) {
                spark.stop();
            }
        }
    }

    private void write(Balanced found, @Nullable OutputFile file) {
        Results results = table.adjusted(found.results());
        Map<String, Object> options = files.describe();
        options.putAll(plugins.describe());
        View view = View.of(found.results(), List.of(), List.of()).withOptions(options);
        TableChoices choices = new TableChoices(table.title(), table.adjustment(), List.of());
        Json document = new PrintableResults(ResultsTable.of(List.of(view), choices, null), false).json();
        if (balanceTable) {
            document.with(
                    "analyses",
                    IntStream.range(0, found.tables().size()).boxed().toList(),
                    a -> ResultsJson.analysis(results.analyses().get(a), results.provenance())
                            .with("balance", found.tables().get(a), SubmitCommand::json));
        }
        String json = document.text();
        if (file == null) {
            out.print(json);
        } else {
            file.write(writer -> writer.write(json));
        }
        results.analyses().stream()
                .flatMap(analysis -> analysis.warnings().stream())
                .distinct()
                .forEach(warning -> err.println("warning: " + warning.message()));
    }

    private static Json json(Balance row) {
        return new Json()
                .with("condition", row.condition().id())
                .with("term", row.term())
                .with("in_model", row.inModel())
                .with("actual", row.actual())
                .with("unweighted", row.unweighted())
                .with("weighted", row.weighted())
                .with("std_diff_before", row.stdDiffBefore())
                .with("std_diff", row.stdDiff())
                .with("p_value", row.pValue())
                .with("flag", row.exceeds(Balance.LARGE) ? "large" : row.exceeds(Balance.NOTABLE) ? "notable" : null);
    }
}
