package org.cacekit.options;

import java.util.List;
import org.cacekit.api.OptionException;
import org.cacekit.api.spec.Settings;
import org.cacekit.common.Names;
import picocli.CommandLine.Option;

/** The options that make up {@link Settings}. */
public final class SettingsOptions {
    private Settings settings = Settings.defaults();
    private boolean replicationsGiven;

    @Option(
            names = "--variance",
            paramLabel = "NAME",
            description =
                    "auto (the default), adjusted-jackknife, jackknife, sandwich, known-weights, design or bootstrap.")
    void variance(String id) {
        settings = settings.withVariance(id);
    }

    @Option(names = "--level", paramLabel = "SHARE", description = "The confidence level; 0.95 by default.")
    void level(double level) {
        settings = settings.withLevel(level);
    }

    @Option(names = "--replications", paramLabel = "N", description = "Bootstrap samples; 999 by default.")
    void replications(int count) {
        settings = settings.withReplications(count);
        replicationsGiven = true;
    }

    @Option(names = "--seed", paramLabel = "N", description = "The seed of everything random; 1 by default.")
    void seed(long seed) {
        settings = settings.withSeed(seed);
    }

    @Option(
            names = "--backend",
            paramLabel = "NAME",
            description = "ejml (pure Java, the default) or nd4j (native BLAS).")
    void backend(String id) {
        settings = settings.withBackend(id);
    }

    @Option(names = "--solver", paramLabel = "NAME", description = "newton (the default) or levenberg-marquardt.")
    void solver(String id) {
        settings = settings.withSolver(id);
    }

    @Option(names = "--max-iterations", paramLabel = "N", description = "The solver's limit on steps; 100 by default.")
    void maxIterations(int count) {
        settings = settings.withMaxIterations(count);
    }

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "One per core by default. Results do not depend on it.")
    void threads(int count) {
        settings = settings.withThreads(count);
    }

    @Option(
            names = "--shortcuts",
            paramLabel = "on|off",
            description =
                    "off turns off every cache, shared product and shortcut, to check a result the plain, slow way.")
    void shortcuts(Switch value) {
        settings = settings.withShortcuts(value == Switch.ON);
    }

    @Option(
            names = "--set",
            paramLabel = "ID.NAME=VALUE",
            description = "An option of a plug-in; see 'cacekit list'. May be repeated.")
    void set(List<String> assignments) {
        settings = assign(settings, assignments);
    }

    /** Returns settings with the values of {@code --set}. */
    public static Settings assign(Settings given, List<String> assignments) {
        Settings all = given;
        for (String assignment : assignments) {
            int at = assignment.indexOf('=');
            if (at < 0) {
                throw new OptionException(
                        "--set " + Names.quote(assignment) + " has no value. Write it as id.name=value.");
            }
            all = all.set(assignment.substring(0, at).strip(), assignment.substring(at + 1));
        }
        return all;
    }

    public Settings settings() {
        if (replicationsGiven && settings.variance().equals(Settings.defaults().variance())) {
            throw new OptionException(
                    "--replications counts bootstrap samples. Add --variance bootstrap, or remove it.");
        }
        return settings;
    }
}
