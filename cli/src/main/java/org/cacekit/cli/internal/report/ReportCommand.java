package org.cacekit.cli.internal.report;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.cli.internal.diagnose.CheckOptions;
import org.cacekit.cli.internal.options.AnalysisOptions;
import org.cacekit.cli.internal.options.HelpOption;
import org.cacekit.diagnostics.Checks;
import org.cacekit.diagnostics.Diagnosis;
import org.cacekit.diagnostics.Diagnostics;
import org.cacekit.diagnostics.sensitivity.Sensitivity;
import org.cacekit.options.OutputFile;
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
        OutputFile file = new OutputFile(output, analysis.inputs());
        Checks checks = further.checks();
        AnalysisOptions.Loaded loaded = analysis.load(console, checks.columns());
        Map<String, Object> options = OptionsUsed.of(loaded.request());
        options.putAll(further.after(analysis.extraOptions()));
        if (title != null) {
            options.put("title", title);
        }
        options.put("output", output.toString());
        Report report = Report.of(
                View.of(loaded.estimate(console.progress()), loaded.cacekit().estimators(), loaded.selected()),
                loaded.parts().stream().map(part -> examine(part, checks)).toList(),
                loaded.cacekit().estimators(),
                title,
                ShellCommand.lines("cacekit report", analysis.data().file(), options));
        String page = Html.of(report);
        file.write(out -> out.write(page));
        report.warnings().forEach(console::warn);
    }

    private Report.Part examine(AnalysisOptions.Loaded part, Checks checks) {
        List<Diagnosis> diagnoses = new Diagnostics(part.cacekit())
                .diagnose(part.table(), part.specification(), checks, console.progress())
                .analyses();
        return new Report.Part(part.specification(), diagnoses, robustness(part, diagnoses.size()));
    }

    /** The rest of a report stands without a sensitivity analysis, so a refusal is shown in its place. */
    private List<Robustness> robustness(AnalysisOptions.Loaded part, int count) {
        try {
            return new Sensitivity(part.cacekit())
                    .analyse(part.table(), part.specification(), console.progress()).analyses().stream()
                            .map(Robustness::of)
                            .toList();
        } catch (OptionException | DataException refusal) {
            return Collections.nCopies(count, Robustness.none(String.valueOf(refusal.getMessage())));
        }
    }
}
