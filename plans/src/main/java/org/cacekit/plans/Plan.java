package org.cacekit.plans;

import java.nio.file.Path;
import java.util.List;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.common.Names;
import org.cacekit.diagnostics.Checks;
import org.cacekit.estimators.Cacekit;
import org.cacekit.options.PluginOptions;
import org.cacekit.output.support.report.Html;
import org.cacekit.output.support.report.StudyReport;
import org.cacekit.plans.support.PlanRun;
import org.cacekit.plans.support.PlanText;

/**
 * A study's tables and their analyses, as {@code cacekit run} takes them. It is immutable, and each run reads the data
 * afresh.
 *
 * <pre>{@code
 * for (TableResults table : Plan.read(Path.of("plan.toml")).run(Cacekit.create(new EjmlModule()))) {
 *     table.write();
 * }
 * }</pre>
 *
 * <p>It loads no code. A plug-in that the plan names must be installed in the {@code Cacekit} that runs it.
 *
 * @since 0.2.0
 */
public final class Plan {
    private final PlanText text;

    private Plan(PlanText text) {
        this.text = text;
    }

    /**
     * Reads a plan, and checks its keys and the types of their values.
     *
     * @throws OptionException if it has a mistake, whose line and key the message names
     * @throws DataException if the file cannot be read
     */
    public static Plan read(Path file) {
        PlanText text = PlanText.read(file);
        PlanRun.checkKeys(text);
        return new Plan(text);
    }

    /** Returns the SHA-256 of the plan's file in lower-case hexadecimal, which all of its results record. */
    public String sha256() {
        return text.file().sha256();
    }

    /**
     * Checks all analyses against their data, then fits them, and returns the tables in the plan's order. It writes
     * nothing. An analysis that gives no estimate keeps its place, with the reason.
     *
     * @throws OptionException if the plan has a mistake, such as an unknown column
     * @throws DataException if a file cannot be read or contradicts the design, or no analysis gives an estimate
     */
    public List<TableResults> run(Cacekit cacekit) {
        return run(cacekit, Progress.NONE);
    }

    /** Does what {@link #run(Cacekit)} does, and reports its progress. */
    public List<TableResults> run(Cacekit cacekit, Progress progress) {
        return new PlanRun(text)
                .tables(plugins -> having(plugins, cacekit), progress).stream()
                        .map(TableResults::new)
                        .toList();
    }

    /** Returns the page of {@code cacekit report}, to be saved as UTF-8. It fails as {@link #run(Cacekit)} does. */
    public String report(Cacekit cacekit) {
        return Html.of(new StudyReport(
                text.title(),
                new PlanRun(text).reports(Checks.defaults(), plugins -> having(plugins, cacekit), Progress.NONE),
                List.of()));
    }

    /** Some of the jars may be libraries of the others, which leave no trace. */
    private static Cacekit having(PluginOptions plugins, Cacekit cacekit) {
        List<String> named = plugins.jars().stream()
                .map(jar -> String.valueOf(jar.getFileName()))
                .toList();
        if (!named.isEmpty() && cacekit.engine().plugins().stream().noneMatch(jar -> named.contains(jar.name()))) {
            throw new OptionException("--plugin loads no jar in a Java program. Put " + Names.list(named)
                    + " on the class path, and give its module to Cacekit.create.");
        }
        return cacekit;
    }
}
