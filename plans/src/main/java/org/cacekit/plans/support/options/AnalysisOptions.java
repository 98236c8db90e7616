package org.cacekit.plans.support.options;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Provenance;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Specification;
import org.cacekit.diagnostics.selection.SelectedModels;
import org.cacekit.engine.Examiner;
import org.cacekit.engine.Run;
import org.cacekit.estimators.Cacekit;
import org.cacekit.options.ModelOptions;
import org.cacekit.options.PluginOptions;
import org.cacekit.options.SettingsOptions;
import org.cacekit.output.support.estimate.View;
import picocli.CommandLine.Mixin;

/** All that a command needs to analyse a user's trial: the data, the model, the settings and any plug-ins. */
public final class AnalysisOptions {
    @Mixin
    private ModelOptions model = new ModelOptions();

    @Mixin
    private SelectionOptions selection = new SelectionOptions();

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    @Mixin
    private DataOptions data = new DataOptions();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    /** What the options come to. With {@code --select}, the covariates are already chosen. */
    public static final class Loaded {
        private final Cacekit cacekit;
        private final Table table;
        private final Specification specification;
        private final List<SelectedModels> selected;

        private Loaded(Cacekit cacekit, Table table, Specification specification, List<SelectedModels> selected) {
            this.cacekit = cacekit;
            this.table = table;
            this.specification = specification;
            this.selected = selected;
        }

        public Cacekit cacekit() {
            return cacekit;
        }

        /** Returns the data. They carry the warnings of any selection, so that every analysis of them repeats those. */
        public Table table() {
            if (selected.isEmpty()) {
                return table;
            }
            Table.Builder copy = Table.builder().origin(table.origin());
            table.columns().forEach(copy::add);
            table.warnings().forEach(copy::warn);
            selected.forEach(models -> copy.warn(models.warning()));
            return copy.build();
        }

        /**
         * Returns the one specification of all outcomes.
         *
         * @throws OptionException if each outcome has its own, as only {@link #parts} can give
         */
        public Specification specification() {
            if (selected.size() > 1) {
                throw new OptionException(
                        "With --select, this command takes one outcome at a time. Run it once for each.");
            }
            return selected.isEmpty() ? specification : selected.get(0).specification();
        }

        /** Returns what was asked for, before any selection. */
        public Specification request() {
            return specification;
        }

        /** Returns parts that have one specification each: one for each outcome with {@code --select}, else the whole. */
        public List<Loaded> parts() {
            return selected.isEmpty()
                    ? List.of(this)
                    : selected.stream()
                            .map(models -> new Loaded(cacekit, table, specification, List.of(models)))
                            .toList();
        }

        /** Widens the provenance of one part's results to all outcomes. */
        public Provenance provenance(Provenance part) {
            Specification whole = part.specification().toBuilder()
                    .outcomes(specification.outcomes())
                    .build();
            return new Provenance(
                    part.version(),
                    part.input(),
                    part.sha256(),
                    whole,
                    part.steps(),
                    part.labels(),
                    part.build(),
                    part.plugins());
        }

        /** Returns each outcome's selection, or nothing without {@code --select}. */
        public List<SelectedModels> selected() {
            return selected;
        }

        /** Returns the estimates of all parts, with p-values adjusted across the outcomes. The examiners see each fit. */
        public Results estimate(Run run, List<Examiner<?>> examiners) {
            Results results = run.analyse(
                    run.source(table, specification),
                    specification,
                    parts().stream().map(Loaded::specification).toList(),
                    examiners);
            List<Analysis> analyses = results.analyses().stream()
                    .map(analysis -> analysis.withWarnings(Stream.concat(
                                    analysis.warnings().stream(),
                                    selected.stream()
                                            .filter(models -> models.outcome().equals(analysis.outcome()))
                                            .map(SelectedModels::warning))
                            .toList()))
                    .toList();
            return new Results(results.provenance(), analyses, results.subgroupTests());
        }

        /** Starts the threads of the work, which the caller must close. */
        public Run start(Progress progress) {
            return cacekit.engine().start(specification.settings(), progress);
        }
    }

    public Loaded load(Environment environment) {
        return load(environment, Map.of());
    }

    /** Reads the specification's columns and some more, and makes any selection of covariates. */
    public Loaded load(Environment environment, Map<String, ColumnUse> moreColumns) {
        return select(read(environment, moreColumns), environment.progress());
    }

    /** Does the first of those, which fits nothing. */
    public Loaded read(Environment environment, Map<String, ColumnUse> moreColumns) {
        try {
            return readAsGiven(environment, moreColumns);
        } catch (OptionException refusal) {
            // A list may have been split within a name. Only the header can tell, and it costs a look at the file.
            if (!model.quoteNames(data.header(environment))) {
                throw refusal;
            }
            return readAsGiven(environment, moreColumns);
        }
    }

    /** Does the second. */
    public Loaded select(Loaded read, Progress progress) {
        return new Loaded(
                read.cacekit,
                read.table,
                read.specification,
                selection.select(read.cacekit, read.table, read.specification, progress));
    }

    private Loaded readAsGiven(Environment environment, Map<String, ColumnUse> moreColumns) {
        Specification asked = model.specification(settings.settings());
        selection.check();
        Cacekit cacekit = environment.cacekit(plugins);
        if (asked.settings().backend().equals(Optional.of("nd4j"))
                && cacekit.backends().stream().noneMatch(backend -> backend.id().equals("nd4j"))) {
            throw new OptionException(
                    "This copy of cacekit comes without ND4J. Leave out --backend, or use the full archive.");
        }
        // Only plug-ins ask for further columns.
        Map<String, ColumnUse> columns =
                new LinkedHashMap<>(cacekit.engine().plugins().isEmpty() ? asked.columns() : cacekit.columns(asked));
        moreColumns.forEach(columns::putIfAbsent);
        data.assignment(asked.treatment(), asked.cluster().isEmpty());
        data.stackedBy(asked.imputationColumn());
        Table table = data.read(environment, columns, asked.settings().threads());
        return new Loaded(cacekit, table, asked.resolve(table), List.of());
    }

    /** Returns results with what their output needs to know of the options. */
    public View view(Loaded loaded, Results results) {
        return View.of(results, loaded.cacekit.estimators(), loaded.selected).withOptions(extraOptions());
    }

    public DataOptions data() {
        return data;
    }

    /** Returns the files that output must not overwrite. */
    public List<Path> inputs() {
        return Stream.concat(data.paths().stream(), plugins.jars().stream()).toList();
    }

    /** Returns the given options that are no part of a specification, by name without dashes. */
    public Map<String, Object> extraOptions() {
        Map<String, Object> options = data.describe();
        options.putAll(selection.describe(() -> model.specification(settings.settings())));
        options.putAll(plugins.describe());
        return options;
    }
}
