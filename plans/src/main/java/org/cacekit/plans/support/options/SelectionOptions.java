package org.cacekit.plans.support.options;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.data.Table;
import org.cacekit.api.spec.Specification;
import org.cacekit.diagnostics.selection.Lasso;
import org.cacekit.diagnostics.selection.SelectedModels;
import org.cacekit.estimators.Cacekit;
import org.cacekit.output.support.OptionsUsed;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the covariates from the data. */
final class SelectionOptions {
    private enum Method {
        LASSO
    }

    @Option(
            names = "--select",
            paramLabel = "lasso",
            description = "Choose among the covariates, and their two-way interactions, by cross-validated lasso.")
    private @Nullable Method method;

    @Option(
            names = "--folds",
            paramLabel = "N",
            description = "Folds for --select. Default: one for each unit up to 200 units, else 10.")
    private @Nullable Integer folds;

    void check() {
        if (folds != null && method == null) {
            throw new OptionException("--folds belongs to covariate selection. Add --select lasso, or remove it.");
        }
    }

    List<SelectedModels> select(Cacekit cacekit, Table table, Specification candidates, Progress progress) {
        if (method == null) {
            return List.of();
        }
        Lasso lasso = new Lasso(cacekit);
        return (folds == null ? lasso : lasso.withFolds(folds)).select(table, candidates, progress);
    }

    /** Returns the options that repeat a selection. They name the candidates, where a result's own name the choice. */
    Map<String, Object> describe(Supplier<Specification> candidates) {
        Map<String, Object> options = new LinkedHashMap<>();
        if (method != null) {
            options.putAll(OptionsUsed.of(candidates.get()));
            options.keySet().removeIf(name -> !name.contains("covariates"));
            options.put("select", "lasso");
        }
        if (folds != null) {
            options.put("folds", folds);
        }
        return options;
    }
}
