package org.cacekit.cli.internal.simulate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cacekit.output.support.Csv;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Json;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.ResultsJson;
import org.cacekit.verification.simulation.Measure;
import org.cacekit.verification.simulation.Performance;
import org.jspecify.annotations.Nullable;

/** The results of {@code simulate}. JSON and CSV have the same fields. */
record PrintableSimulation(SimulationDocument page, List<Performance> results, Json provenance) implements Printable {
    @Override
    public Document document() {
        return page.of(results);
    }

    @Override
    public Json json() {
        return ResultsJson.document()
                .with("provenance", provenance)
                .with("results", results, PrintableSimulation::fields);
    }

    @Override
    public Csv csv() {
        Csv csv = new Csv(fields(results.get(0)).keySet().toArray(new String[0]));
        for (Performance result : results) {
            Map<String, @Nullable Object> cells = fields(result);
            cells.replaceAll((name, cell) -> cell instanceof Map<?, ?> rates
                    ? rates.entrySet().stream()
                            .map(rate -> rate.getKey() + "=" + rate.getValue())
                            .collect(Collectors.joining(" "))
                    : cell);
            csv.row(cells.values().toArray());
        }
        return csv;
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (Performance result : results) {
            String who = result.estimator() + (result.covariates() ? " with" : " without") + " covariates gave no ";
            if (result.failures() > 0) {
                warnings.add(who + "estimate in " + trials(result.failures()) + ". The first reason: "
                        + result.firstFailure());
            }
            Performance.EqualEffects test = result.equalEffects();
            if (test != null && test.failures() > 0) {
                warnings.add(who + "test of equal effects in " + trials(test.failures()) + ".");
            }
        }
        return warnings;
    }

    static Map<String, @Nullable Object> fields(Performance result) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("estimator", result.estimator());
        fields.put("covariates", result.covariates());
        fields.put("truth", result.truth());
        put(fields, "mean", result.mean());
        put(fields, "sd", result.sd());
        put(fields, "mean_se", result.meanSe());
        put(fields, "mean_sandwich_se", result.meanSandwichSe());
        put(fields, "mean_known_weights_se", result.meanKnownWeightsSe());
        put(fields, "coverage", result.coverage());
        put(fields, "power", result.power());
        fields.put("failures", result.failures());
        fields.put("first_failure", result.firstFailure());
        Performance.EqualEffects test = result.equalEffects();
        put(fields, "equal_effects_rejection", test == null ? null : test.rejection());
        fields.put("equal_effects_failures", test == null ? null : test.failures());
        Performance.CaveatRates rates = result.caveats();
        put(fields, "doubted", rates == null ? null : rates.doubted());
        put(fields, "any_doubted", rates == null ? null : rates.anyDoubted());
        Map<String, Double> byCode = new LinkedHashMap<>();
        if (rates != null) {
            rates.byCode().forEach((code, rate) -> byCode.put(code, rate.value()));
        }
        fields.put("caveats", byCode);
        return fields;
    }

    private String trials(int count) {
        return Figures.count(count) + " of " + Figures.count(page.replications()) + " trials";
    }

    private static void put(Map<String, @Nullable Object> fields, String name, @Nullable Measure measure) {
        fields.put(name, measure == null ? null : measure.value());
        fields.put(name + "_mc_error", measure == null ? null : measure.mcError());
    }
}
