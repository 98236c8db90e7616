package org.cacekit.cli.internal.report;

import java.util.List;
import java.util.Map;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.cli.internal.diagnose.CheckOptions;
import org.cacekit.cli.internal.options.HelpOption;
import org.cacekit.diagnostics.Checks;
import org.cacekit.options.OutputFile;
import org.cacekit.options.TableOptions;
import org.cacekit.output.support.OptionsUsed;
import org.cacekit.output.support.estimate.PrintableResults;
import org.cacekit.output.support.estimate.ResultsTable;
import org.cacekit.output.support.estimate.TableChoices;
import org.cacekit.output.support.report.Html;
import org.cacekit.output.support.report.Report;
import org.cacekit.plans.support.options.AnalysisOptions;
import org.cacekit.plans.support.options.Examination;
import org.cacekit.plans.support.options.LayoutOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code cacekit report}. */
@Command(
        description = {
            "Write estimates, checks and plots as one self-contained HTML page.",
            "In place of DATA and the options of an analysis, it takes a plan's .toml file."
        },
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExample:%n",
        footer = {
            "  cacekit report examples/tutoring.csv --outcome math_score \\",
            "      --treatment offered --receipt tutored --cluster school \\",
            "      --covariates pretest,low_income,grade --output report.html",
            "  cacekit report examples/study/plan.toml --output study.html"
        })
public final class ReportCommand implements Runnable {
    private final Console console;

    @Mixin
    private AnalysisOptions analysis = new AnalysisOptions();

    @Mixin
    private CheckOptions further = new CheckOptions();

    @Mixin
    private TableOptions table = new TableOptions();

    @Mixin
    private PageOption page = new PageOption();

    @Mixin
    HelpOption help = new HelpOption();

    public ReportCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        OutputFile file = page.file(analysis.inputs());
        Checks checks = further.checks();
        AnalysisOptions.Loaded loaded = analysis.load(console, checks.columns());
        TableChoices choices = LayoutOptions.choices(table);
        Map<String, Object> options = OptionsUsed.of(loaded.request());
        options.putAll(further.after(analysis.extraOptions()));
        options.putAll(choices.options());
        Examination found = Examination.of(loaded, checks, console.progress());
        ResultsTable results = ResultsTable.of(List.of(analysis.view(loaded, found.results())), choices, null);
        Report report = Report.of(
                results,
                found.parts(),
                loaded.cacekit().estimators(),
                page.command(analysis.data().file(), options));
        String html = Html.of(report);
        file.write(out -> out.write(html));
        console.client().ifPresent(client -> client.results(new PrintableResults(results, false)));
        report.caveatLines().forEach(console::caveat);
        report.warnings().forEach(console::warn);
    }
}
