package org.cacekit.plans.support;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cacekit.api.DataException;
import org.cacekit.api.Progress;
import org.cacekit.api.trial.Estimator;
import org.cacekit.diagnostics.Checks;
import org.cacekit.estimators.Cacekit;
import org.cacekit.io.DataFiles;
import org.cacekit.options.OutputFiles;
import org.cacekit.options.PluginOptions;
import org.cacekit.output.support.estimate.ResultsTable;
import org.cacekit.output.support.estimate.View;
import org.cacekit.output.support.report.Report;
import org.cacekit.plans.support.options.Environment;
import org.cacekit.plans.support.options.Examination;

/** One run of a plan. It checks every analysis, then fits each, and leaves the writing to its caller. */
public final class PlanRun {
    private final PlanText plan;
    private final List<PlannedTable> tables;

    /** Checks the plan's keys and the types of their values. */
    public PlanRun(PlanText plan) {
        this.plan = plan;
        PlanKeys keys = new PlanKeys();
        keys.check(plan);
        tables = plan.tables().stream()
                .map(table -> new PlannedTable(plan, table, keys))
                .toList();
    }

    /** Makes only those checks. */
    public static void checkKeys(PlanText plan) {
        PlanRun unused = new PlanRun(plan);
    }

    /** Returns the files that output must not overwrite. */
    public List<Path> inputs() {
        return Stream.concat(Stream.of(plan.path()), analyses().flatMap(analysis -> analysis.inputs().stream()))
                .distinct()
                .toList();
    }

    /** Returns the tables of {@code cacekit run}. */
    public List<FittedTable> tables(Function<PluginOptions, Cacekit> toolkit, Progress progress) {
        OutputFiles outputs = new OutputFiles(inputs());
        tables.forEach(table -> table.addTo(outputs));
        try (Shared shared = new Shared(toolkit, progress)) {
            analyses().forEach(analysis -> analysis.check(shared, Map.of()));
            List<FittedTable> fitted = tables.stream()
                    .map(table -> table.fitted(table.analyses().stream()
                            .map(analysis -> analysis.estimate(shared))
                            .toList()))
                    .toList();
            requireAnEstimate(
                    fitted.stream().map(table -> table.results().table()).toList());
            return fitted;
        }
    }

    /** Returns a report of each table. */
    public List<Report> reports(Checks checks, Function<PluginOptions, Cacekit> toolkit, Progress progress) {
        try (Shared shared = new Shared(toolkit, progress)) {
            analyses().forEach(analysis -> analysis.check(shared, checks.columns()));
            List<Report> reports =
                    tables.stream().map(table -> report(table, checks, shared)).toList();
            requireAnEstimate(reports.stream().map(Report::table).toList());
            return reports;
        }
    }

    private static Report report(PlannedTable table, Checks checks, Shared shared) {
        record Examined(View view, List<Report.Part> parts, List<Estimator> estimators) {}
        List<Examined> all = table.analyses().stream()
                .map(analysis -> analysis.fit(
                        shared,
                        checks.columns(),
                        loaded -> {
                            Examination found = Examination.of(loaded, checks, shared.progress());
                            return new Examined(
                                    analysis.view(loaded, found.results()),
                                    found.parts(),
                                    loaded.cacekit().estimators());
                        },
                        (read, none) -> new Examined(analysis.view(read, none), List.of(), List.of())))
                .toList();
        Map<String, Estimator> estimators = new LinkedHashMap<>();
        all.forEach(each -> each.estimators().forEach(estimator -> estimators.putIfAbsent(estimator.id(), estimator)));
        return Report.of(
                table.of(all.stream().map(Examined::view).toList()).table(),
                all.stream().flatMap(each -> each.parts().stream()).toList(),
                List.copyOf(estimators.values()),
                List.of());
    }

    private void requireAnEstimate(List<ResultsTable> results) {
        if (results.stream().flatMap(table -> table.views().stream()).noneMatch(View::hasEstimates)) {
            String reason =
                    results.get(0).rows().get(0).analysis().unavailable().get(0).reason();
            throw new DataException(
                    "No analysis of " + plan.file().name() + " gives an estimate. For the first, " + reason + ".");
        }
    }

    private Stream<PlannedAnalysis> analyses() {
        return tables.stream().flatMap(table -> table.analyses().stream());
    }

    /** What the analyses share: each file is read once, and each set of plug-ins is loaded once. */
    private static final class Shared implements Environment, AutoCloseable {
        private final Function<PluginOptions, Cacekit> toolkit;
        private final Progress progress;
        private final DataFiles files = new DataFiles();
        private final Map<List<Path>, Cacekit> byPlugins = new HashMap<>();

        Shared(Function<PluginOptions, Cacekit> toolkit, Progress progress) {
            this.toolkit = toolkit;
            this.progress = progress;
        }

        @Override
        public Cacekit cacekit(PluginOptions plugins) {
            return byPlugins.computeIfAbsent(plugins.jars(), jars -> toolkit.apply(plugins));
        }

        @Override
        public Progress progress() {
            return progress;
        }

        @Override
        public InputStream in() {
            return InputStream.nullInputStream();
        }

        @Override
        public Optional<DataFiles> files() {
            return Optional.of(files);
        }

        @Override
        public void close() {
            files.close();
        }
    }
}
