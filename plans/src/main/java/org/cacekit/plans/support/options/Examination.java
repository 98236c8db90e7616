package org.cacekit.plans.support.options;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.Progress;
import org.cacekit.api.result.Results;
import org.cacekit.diagnostics.Checks;
import org.cacekit.diagnostics.Diagnosis;
import org.cacekit.diagnostics.Diagnostics;
import org.cacekit.diagnostics.sensitivity.Sensitivity;
import org.cacekit.diagnostics.sensitivity.SensitivityAnalysis;
import org.cacekit.engine.Examiner;
import org.cacekit.engine.Run;
import org.cacekit.output.support.report.Report;
import org.cacekit.output.support.report.Robustness;

/** All that a report shows of an analysis: its estimates, and the checks and sensitivity of each of its parts. */
public record Examination(Results results, List<Report.Part> parts) {
    /** Each costs a fit, so the report leaves a negative link to the sensitivity command. */
    private static final List<Double> ODDS_RATIOS = List.of(1.0, 3.0, 10.0, Double.POSITIVE_INFINITY);

    /** Encodes and fits each sample once for all three. */
    public static Examination of(AnalysisOptions.Loaded loaded, Checks checks, Progress progress) {
        try (Run run = loaded.start(progress)) {
            Examiner<Diagnosis> diagnoses = Diagnostics.examiner(loaded.table(), loaded.request(), checks, run);
            Examiner<SensitivityAnalysis> sensitivity = new Sensitivity(loaded.cacekit())
                    .withOddsRatios(ODDS_RATIOS)
                    .examiner(run);
            Results results = loaded.estimate(run, List.of(diagnoses, sensitivity));
            List<Report.Part> parts = new ArrayList<>();
            int each = results.analyses().size() / loaded.parts().size();
            for (AnalysisOptions.Loaded part : loaded.parts()) {
                int from = each * parts.size();
                parts.add(new Report.Part(
                        part.specification(),
                        diagnoses.found().subList(from, from + each),
                        sensitivity.found().subList(from, from + each).stream()
                                .map(Robustness::of)
                                .toList()));
            }
            return new Examination(results, parts);
        }
    }
}
