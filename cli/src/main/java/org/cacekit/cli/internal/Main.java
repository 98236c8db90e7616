package org.cacekit.cli.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.cli.internal.crosscheck.CrosscheckCommand;
import org.cacekit.cli.internal.describe.DescribeCommand;
import org.cacekit.cli.internal.diagnose.DiagnoseCommand;
import org.cacekit.cli.internal.estimate.EstimateCommand;
import org.cacekit.cli.internal.estimate.ListCommand;
import org.cacekit.cli.internal.estimate.RunCommand;
import org.cacekit.cli.internal.report.PlanReportCommand;
import org.cacekit.cli.internal.report.ReportCommand;
import org.cacekit.cli.internal.sensitivity.SensitivityCommand;
import org.cacekit.cli.internal.serve.ServeCommand;
import org.cacekit.cli.internal.simulate.GenerateCommand;
import org.cacekit.cli.internal.simulate.SimulateCommand;
import org.cacekit.engine.Version;
import org.cacekit.options.Failures;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code cacekit} command. */
@Command(
        name = "cacekit",
        mixinStandardHelpOptions = true,
        description =
                "Complier average causal effects for randomized trials in which the treatment changes who receives a service.",
        synopsisSubcommandLabel = "COMMAND",
        footerHeading = "%nExample:%n",
        footer = {
            "  cacekit estimate trial.csv --outcome score --treatment offered \\",
            "      --receipt tutored --cluster school --covariates pretest",
            "",
            "'cacekit COMMAND --help' explains a command. @FILE reads options from a file."
        })
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Console console = new Console(
                System.in,
                writer(FileDescriptor.out),
                writer(FileDescriptor.err),
                Boolean.getBoolean("cacekit.terminal"));
        System.exit(run(console, arguments));
    }

    /** Runs a command and returns its exit status. */
    public static int run(Console console, String... arguments) {
        CommandLine cacekit = commandLine(console, arguments);
        int status = Failures.execute(cacekit, arguments.length == 0 ? new String[] {"--help"} : arguments);
        console.err().flush();
        if (console.out().checkError()) {
            console.err().println("error: Standard output could not be written in full.");
            console.err().flush();
            return Math.max(status, 1);
        }
        return arguments.length == 0 ? 2 : status;
    }

    /** Builds the command line. Reading a command's options takes time, so only the wanted one is read, if it exists. */
    public static CommandLine commandLine(Console console, String... arguments) {
        String wanted = arguments.length == 0 ? "" : arguments[0];
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("describe", () -> new DescribeCommand(console));
        commands.put("estimate", () -> new EstimateCommand(console));
        commands.put("run", () -> new RunCommand(console));
        commands.put("sensitivity", () -> new SensitivityCommand(console));
        commands.put("crosscheck", () -> new CrosscheckCommand(console));
        commands.put("diagnose", () -> new DiagnoseCommand(console));
        commands.put("generate", () -> new GenerateCommand(console));
        commands.put("simulate", () -> new SimulateCommand(console));
        commands.put(
                "report",
                () -> PlanReportCommand.isAskedFor(arguments)
                        ? new PlanReportCommand(console)
                        : new ReportCommand(console));
        commands.put("list", () -> new ListCommand(console));
        commands.put("serve", () -> new ServeCommand(console));

        CommandLine cacekit = new CommandLine(new Main());
        commands.forEach((name, command) -> {
            if (name.equals(wanted) || !commands.containsKey(wanted)) {
                cacekit.addSubcommand(name, command.get());
            }
        });
        cacekit.getCommandSpec().version("cacekit " + Version.get());
        return cacekit.setOut(console.out()).setErr(console.err()).setUsageHelpLongOptionsMaxWidth(24);
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8));
    }
}
