package org.cacekit.cli.internal.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.cli.internal.diagnose.CheckOptions;
import org.cacekit.cli.internal.options.HelpOption;
import org.cacekit.options.OutputFile;
import org.cacekit.output.support.report.Html;
import org.cacekit.output.support.report.Report;
import org.cacekit.output.support.report.StudyReport;
import org.cacekit.plans.support.PlanRun;
import org.cacekit.plans.support.PlanText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cacekit report PLAN.toml}. */
@Command(
        description = "Write a plan's tables, with the checks and plots of each analysis, as one HTML page.",
        sortOptions = false,
        footerHeading = "%nExample:%n",
        footer = "  cacekit report examples/study/plan.toml --output study.html")
public final class PlanReportCommand implements Runnable {
    private final Console console;

    @Parameters(paramLabel = "PLAN", description = "The plan, a .toml file.")
    private Path path = Path.of("");

    @Mixin
    private CheckOptions further = new CheckOptions();

    @Option(names = "--title", paramLabel = "TEXT", description = "The title of the page; by default the plan's.")
    private @Nullable String title;

    @Mixin
    private PageOption page = new PageOption();

    @Mixin
    HelpOption help = new HelpOption();

    public PlanReportCommand(Console console) {
        this.console = console;
    }

    /** Tells whether a command line of {@code report} names a plan. */
    public static boolean isAskedFor(String... arguments) {
        return IntStream.range(1, arguments.length)
                .anyMatch(i -> arguments[i].matches("(?is)[^-@].*\\.toml")
                        && !List.of("--title", "--output").contains(arguments[i - 1]));
    }

    @Override
    public void run() {
        PlanText plan = PlanText.read(path);
        PlanRun run = new PlanRun(plan);
        OutputFile file = page.file(run.inputs());
        List<Report> reports = run.reports(further.checks(), console::cacekit, console.progress());
        Map<String, Object> options = further.after(title == null ? Map.of() : Map.of("title", title));
        String html = Html.of(
                new StudyReport(title == null ? plan.title() : title, reports, page.command(path.toString(), options)));
        file.write(out -> out.write(html));
        reports.forEach(report -> console.tell(report.table().title(), report.caveatLines(), report.warnings()));
    }
}
