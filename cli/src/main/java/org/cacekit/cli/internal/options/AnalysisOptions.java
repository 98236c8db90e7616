package org.cacekit.cli.internal.options;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.api.spec.Specification;
import org.cacekit.cli.internal.Console;
import org.cacekit.estimators.Cacekit;
import org.cacekit.estimators.internal.command.ModelOptions;
import org.cacekit.estimators.internal.command.PluginOptions;
import org.cacekit.estimators.internal.command.SettingsOptions;
import picocli.CommandLine.Mixin;

/** All that a command needs to analyse a user's trial: the data, the model, the settings and any plug-ins. */
public final class AnalysisOptions {
    @Mixin
    private ModelOptions model = new ModelOptions();

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    @Mixin
    private DataOptions data = new DataOptions();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    /** What the options come to. */
    public record Loaded(Cacekit cacekit, Table table, Specification specification) {}

    public Loaded load(Console console) {
        return load(console, Map.of());
    }

    /** Reads the specification's columns and some more, while another thread assembles the toolkit. */
    public Loaded load(Console console, Map<String, ColumnUse> moreColumns) {
        Specification specification = model.specification(settings.settings());
        CompletableFuture<Cacekit> cacekit =
                CompletableFuture.supplyAsync(() -> Toolkit.with(plugins), task -> new Thread(task).start());
        Map<String, ColumnUse> columns = new LinkedHashMap<>(specification.columns());
        moreColumns.forEach(columns::putIfAbsent);
        Table table = data.read(console, columns, specification.settings().threads());
        return new Loaded(cacekit.join(), table, specification);
    }

    public DataOptions data() {
        return data;
    }

    /** Returns the files that output must not overwrite. */
    public List<Path> inputs() {
        return Stream.concat(Stream.of(data.path()), plugins.jars().stream()).toList();
    }

    /** Returns the given options that are no part of a specification, by name without dashes. */
    public Map<String, Object> extraOptions() {
        Map<String, Object> options = data.describe();
        if (!plugins.jars().isEmpty()) {
            options.put("plugin", plugins.jars().stream().map(Path::toString).toList());
        }
        return options;
    }
}
