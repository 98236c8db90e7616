package org.cacekit.output.support.estimate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.result.Provenance;
import org.cacekit.output.support.Json;
import org.cacekit.output.support.ResultsJson;

/** A table's JSON. In that of a plan, or of several specifications, each analysis has its own provenance. */
final class TableJson {
    private TableJson() {}

    static Json of(ResultsTable table) {
        List<Json> analyses = new ArrayList<>();
        List<Json> tests = new ArrayList<>();
        List<Json> selection = new ArrayList<>();
        for (View view : table.views()) {
            view.results().analyses().forEach(analysis -> {
                Json json = ResultsJson.analysis(analysis, view.results().provenance());
                analyses.add(table.isOneRun() ? json : json.with("provenance", provenance(view)));
            });
            tests.addAll(ResultsJson.subgroupTests(view.results()));
            String label = view.results().analyses().get(0).label();
            view.selected()
                    .forEach(models -> selection.add(LassoPicks.json(models).with("label", label)));
        }
        Json json = ResultsJson.document()
                .with("title", table.title())
                .with("provenance", provenance(table))
                .with("analyses", analyses)
                .with("subgroup_tests", tests);
        return selection.isEmpty() ? json : json.with("selection", selection);
    }

    static Json provenance(View view) {
        return ResultsJson.provenance(view.results().provenance(), view.options());
    }

    private static Json provenance(ResultsTable table) {
        View first = table.views().get(0);
        Provenance made = first.results().provenance();
        if (table.isOneRun()) {
            Map<String, Object> options = new LinkedHashMap<>(first.options());
            options.putAll(table.choices().options());
            return ResultsJson.provenance(made, options);
        }
        return ResultsJson.software(made.version(), made.build(), made.plugins())
                .with(
                        "plan",
                        table.plan()
                                .map(plan -> ResultsJson.file(plan.name(), plan.sha256()))
                                .orElse(null))
                .with("inputs", table.inputs(), input -> ResultsJson.file(input.name(), input.sha256()))
                .with("options", table.choices().options());
    }
}
