package org.cacekit.cli.internal.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Specification;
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
import org.cacekit.engine.source.Source;
import org.cacekit.options.OutputFile;
import org.cacekit.output.support.Extensions;
import org.cacekit.output.support.OptionsUsed;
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
        List<Examined> parts =
                loaded.parts().stream().map(part -> examine(part, checks)).toList();
        // Selected models need p-values that are adjusted across their parts.
        Results results = loaded.selected().isEmpty() ? parts.get(0).results() : loaded.estimate(console.progress());
        Report report = Report.of(
                View.of(results, loaded.cacekit().estimators(), loaded.selected()),
                parts.stream().map(Examined::part).toList(),
                loaded.cacekit().estimators(),
                title,
                ShellCommand.lines("cacekit report", analysis.data().file(), options));
        String page = Html.of(report);
        file.write(out -> out.write(page));
        report.view().caveats().all(results.analyses()).forEach(console::caveat);
        report.warnings().forEach(console::warn);
    }

    private record Examined(Results results, Report.Part part) {}

    /** Encodes and fits each study once, for its estimates, its checks and its sensitivity. */
    private Examined examine(AnalysisOptions.Loaded part, Checks checks) {
        Specification spec = part.specification();
        Table table = part.table();
        try (Run run = part.cacekit().engine().start(spec.settings(), console.progress())) {
            Source source = run.source(table, spec);
            Examiner<Diagnosis> diagnoses = Diagnostics.examiner(table, spec, checks, run);
            Examiner<SensitivityAnalysis> sensitivity =
                    new Sensitivity(part.cacekit()).withOddsRatios(ODDS_RATIOS).examiner(run);
            Results results = run.analyse(source, spec, List.of(spec), List.of(diagnoses, sensitivity));
            return new Examined(
                    results,
                    new Report.Part(
                            spec,
                            diagnoses.found(),
                            sensitivity.found().stream().map(Robustness::of).toList()));
        }
    }
}
