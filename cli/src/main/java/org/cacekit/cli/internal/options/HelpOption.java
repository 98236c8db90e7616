package org.cacekit.cli.internal.options;

import picocli.CommandLine.Option;

/** A command's {@code --help}. */
public final class HelpOption {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;
}
