package org.cacekit.cli.internal.estimate;

import java.nio.file.Path;
import java.util.List;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.cli.internal.options.HelpOption;
import org.cacekit.output.support.Format;
import org.cacekit.output.support.TerminalText;
import org.cacekit.output.support.estimate.PrintableResults;
import org.cacekit.plans.support.FittedTable;
import org.cacekit.plans.support.PlanRun;
import org.cacekit.plans.support.PlanText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code cacekit run}. */
@Command(
        description = {
            "Run all analyses of a plan, and write its tables.",
            "Each option of estimate is a key of the plan; see docs/plans.md."
        },
        footerHeading = "%nExample:%n",
        footer = "  cacekit run examples/study/plan.toml")
public final class RunCommand implements Runnable {
    private final Console console;

    @Parameters(paramLabel = "PLAN", description = "The plan, a .toml file.")
    private Path plan = Path.of("");

    @Mixin
    HelpOption help = new HelpOption();

    public RunCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        List<FittedTable> tables = new PlanRun(PlanText.read(plan)).tables(console::cacekit, console.progress());
        tables.forEach(table -> table.save().run());
        String gap = "";
        for (FittedTable table : tables) {
            PrintableResults results = table.results();
            boolean screen = table.shownAs() == Format.TABLE;
            console.out()
                    .print(gap
                            + (screen
                                    ? TerminalText.of(results.document())
                                    : table.shownAs().text(results)));
            console.out().flush();
            console.tell(results.table().title(), screen ? List.of() : results.caveats(), results.warnings());
            gap = "\n";
        }
    }
}
