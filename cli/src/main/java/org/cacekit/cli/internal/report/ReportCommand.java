package org.cacekit.cli.internal.report;

import java.nio.file.Path;
import java.util.Map;
import org.cacekit.cli.internal.Console;
import org.cacekit.cli.internal.diagnose.CheckOptions;
import org.cacekit.cli.internal.options.AnalysisOptions;
import org.cacekit.cli.internal.options.HelpOption;
import org.cacekit.diagnostics.Checks;
import org.cacekit.options.OutputFile;
import org.cacekit.output.support.OptionsUsed;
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
                loaded,
                checks,
                title,
                ShellCommand.lines("cacekit report", analysis.data().file(), options),
                console.progress());
        String page = Html.of(report);
        file.write(out -> out.write(page));
        report.warnings().forEach(console::warn);
    }
}
