package org.cacekit.cli.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cacekit.api.result.Results;
import org.cacekit.api.trial.Estimator;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.cli.internal.diagnose.CheckOptions;
import org.cacekit.cli.internal.options.AnalysisOptions;
import org.cacekit.cli.internal.options.HelpOption;
import org.cacekit.diagnostics.Checks;
import org.cacekit.diagnostics.Diagnosis;
import org.cacekit.diagnostics.Diagnostics;
import org.cacekit.diagnostics.sensitivity.Sensitivity;
import org.cacekit.diagnostics.sensitivity.SensitivityAnalysis;
import org.cacekit.engine.Examiner;
import org.cacekit.engine.Run;
import org.cacekit.options.OutputFile;
import org.cacekit.output.support.Extensions;
import org.cacekit.output.support.OptionsUsed;
import org.cacekit.output.support.estimate.PrintableResults;
import org.cacekit.output.support.estimate.View;
import org.cacekit.output.support.report.Html;
import org.cacekit.output.support.report.Report;
import org.cacekit.output.support.report.Robustness;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cacekit report}. */
@Command(
        description = "Write estimates, checks and plots as one self-contained HTML page.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExample:%n",
        footer = {
            "  cacekit report examples/tutoring.csv --outcome math_score \\",
            "      --treatment offered --receipt tutored --cluster school \\",
            "      --covariates pretest,low_income,grade --output report.html"
        })
public final class ReportCommand implements Runnable {
    /** Each costs a fit, so the report leaves a negative link to the sensitivity command. */
    private static final List<Double> ODDS_RATIOS = List.of(1.0, 3.0, 10.0, Double.POSITIVE_INFINITY);

    private final Console console;

    @Mixin
    private AnalysisOptions analysis = new AnalysisOptions();

    @Mixin
    private CheckOptions further = new CheckOptions();

    @Option(names = "--title", paramLabel = "TEXT", description = "The title of the page.")
    private @Nullable String title;

    @Option(
            names = "--output",
            required = true,
            paramLabel = "FILE",
            description = "The page to write, such as report.html.")
    private Path output = Path.of("");

    @Mixin
    HelpOption help = new HelpOption();

    public ReportCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Extensions.require("--output", output, ".html", ".htm");
        OutputFile file = new OutputFile(output, analysis.inputs());
        Checks checks = further.checks();
        AnalysisOptions.Loaded loaded = analysis.load(console, checks.columns());
        Map<String, Object> options = OptionsUsed.of(loaded.request());
        options.putAll(further.after(analysis.extraOptions()));
        if (title != null) {
            options.put("title", title);
        }
        options.put("output", output.toString());
        Report report = report(
                loaded,
                checks,
                ShellCommand.lines("cacekit report", analysis.data().file(), options));
        String page = Html.of(report);
        file.write(out -> out.write(page));
        console.client()
                .ifPresent(
                        client -> client.results(new PrintableResults(report.view(), false, analysis.extraOptions())));
        report.view().caveats().all(report.view().results().analyses()).forEach(console::caveat);
        report.warnings().forEach(console::warn);
    }

    /** Encodes and fits each study once, for its estimates, its checks and its sensitivity. */
    private Report report(AnalysisOptions.Loaded loaded, Checks checks, List<String> command) {
        try (Run run = loaded.start(console.progress())) {
            Examiner<Diagnosis> diagnoses = Diagnostics.examiner(loaded.table(), loaded.request(), checks, run);
            Examiner<SensitivityAnalysis> sensitivity = new Sensitivity(loaded.cacekit())
                    .withOddsRatios(ODDS_RATIOS)
                    .examiner(run);
            Results results = loaded.estimate(run, List.of(diagnoses, sensitivity));
            List<Report.Part> parts = new ArrayList<>();
            int each = results.analyses().size() / loaded.parts().size();
            for (AnalysisOptions.Loaded part : loaded.parts()) {
                int from = each * parts.size();
                parts.add(new Report.Part(
                        part.specification(),
                        diagnoses.found().subList(from, from + each),
                        sensitivity.found().subList(from, from + each).stream()
                                .map(Robustness::of)
                                .toList()));
            }
            List<Estimator> estimators = loaded.cacekit().estimators();
            return Report.of(View.of(results, estimators, loaded.selected()), parts, estimators, title, command);
        }
    }
}
