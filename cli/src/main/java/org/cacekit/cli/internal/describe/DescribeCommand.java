package org.cacekit.cli.internal.describe;

import java.util.function.Consumer;
import org.cacekit.api.data.Table;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.cli.internal.options.HelpOption;
import org.cacekit.cli.internal.options.OutputOptions;
import org.cacekit.io.describe.Description;
import org.cacekit.output.support.Printable;
import org.cacekit.plans.support.options.DataOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code cacekit describe}. */
@Command(
        description = "Show a file's columns, and those that could be the assignment and the clusters.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExample:%n",
        footer = "  cacekit describe examples/tutoring.csv")
public final class DescribeCommand implements Runnable {
    private final Console console;

    @Mixin
    private DataOptions data = new DataOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    HelpOption help = new HelpOption();

    public DescribeCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Consumer<Printable> destination = output.open(console, data.paths());
        if (!output.showsProvenance()) {
            data.skipChecksum();
        }
        Table table = data.readAll(console);
        destination.accept(new PrintableDescription(table, Description.of(table)));
    }
}
