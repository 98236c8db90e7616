package org.cacekit.output.support.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.Unavailable;
import org.cacekit.diagnostics.sensitivity.OddsRatioCurve;
import org.cacekit.diagnostics.sensitivity.SensitivityAnalysis;
import org.cacekit.diagnostics.sensitivity.SensitivityResults;
import org.cacekit.diagnostics.sensitivity.Surface;
import org.cacekit.output.support.Csv;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Json;
import org.cacekit.output.support.Naming;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.ResultsJson;
import org.cacekit.output.support.WarningLines;
import org.cacekit.output.support.estimate.Caveats;
import org.cacekit.output.support.estimate.ResultsTable;
import org.jspecify.annotations.Nullable;

/** The results of {@code sensitivity} in each format. */
public record PrintableSensitivity(SensitivityResults results, DeltaGrid grid, Map<String, Object> extraOptions)
        implements Printable {
    private static final List<String> FIGURES = List.of(
            "delta1", "delta0", "delta1_sd", "delta0_sd", "estimate", "std_error", "p_value", "conf_low", "conf_high");

    @Override
    public Document document() {
        return SensitivityDocument.of(results, grid);
    }

    @Override
    public Json json() {
        return ResultsJson.document()
                .with("provenance", ResultsJson.provenance(results.provenance(), extraOptions))
                .with(
                        "analyses",
                        results.analyses(),
                        analysis -> ResultsJson.analysis(analysis.baseline(), results.provenance())
                                .with(
                                        "sensitivity",
                                        analysis.surfaces(),
                                        surface -> json(
                                                surface,
                                                analysis.baseline().sample().outcomeSd()))
                                .with(
                                        "served_gap",
                                        analysis.servedGap() == null
                                                ? null
                                                : ResultsJson.estimate(analysis.servedGap()))
                                .with("odds_ratio_curves", analysis.oddsRatioCurves(), PrintableSensitivity::json)
                                .with(
                                        "bounds",
                                        analysis.bounds(),
                                        bound -> withFigures(new Json().with("estimator", bound.estimator()), bound)
                                                .with("caveats", bound.caveats())));
    }

    @Override
    public Csv csv() {
        Csv csv = new Csv(Stream.of(
                        List.of("outcome", "subgroup", "estimator", "section", "direction"),
                        FIGURES,
                        List.of("reason", "arm", "outcome_label", "odds_ratio", "caveats"))
                .flatMap(List::stream)
                .toArray(String[]::new));
        for (SensitivityAnalysis analysis : results.analyses()) {
            Analysis baseline = analysis.baseline();
            for (Surface surface : analysis.surfaces()) {
                String id = surface.estimator();
                for (Tipping tipping : Tipping.all(surface)) {
                    csv.row(row(
                            baseline,
                            id,
                            "tipping_" + tipping.target(),
                            tipping.directionId(),
                            tipping.point(),
                            tipping.reason()));
                }
                for (Surface.Point point :
                        grid.points(surface, baseline.sample().outcomeSd())) {
                    csv.row(row(baseline, id, "grid", null, point, null));
                }
            }
            for (OddsRatioCurve curve : analysis.oddsRatioCurves()) {
                curve.points()
                        .forEach(point -> csv.row(row(baseline, "odds_ratio", point.estimate(), oddsRatio(point))));
                tippingPoints(curve)
                        .forEach((of, point) ->
                                csv.row(row(baseline, "odds_ratio_tipping_" + of, point.estimate(), oddsRatio(point))));
            }
            analysis.bounds().forEach(bound -> csv.row(row(baseline, "bound", bound, null)));
            Optional.ofNullable(analysis.servedGap()).ifPresent(gap -> csv.row(row(baseline, "yardstick", gap, null)));
            for (Unavailable entry : baseline.unavailable()) {
                csv.row(row(baseline, entry.estimator(), "unavailable", null, null, entry.reason()));
            }
        }
        return csv;
    }

    @Override
    public List<String> warnings() {
        return WarningLines.of(
                baselines(),
                analysis -> analysis.warnings().stream()
                        .filter(warning -> !warning.isCaveat())
                        .toList(),
                new Naming(results.provenance())::brief);
    }

    @Override
    public List<String> caveats() {
        return Caveats.all(ResultsTable.of(new Results(results.provenance(), baselines(), List.of())));
    }

    private List<Analysis> baselines() {
        return results.analyses().stream().map(SensitivityAnalysis::baseline).toList();
    }

    private Json json(Surface surface, double sd) {
        return new Json()
                .with("estimator", surface.estimator())
                .with(
                        "tipping_points",
                        Tipping.all(surface),
                        tipping -> withFigures(
                                        new Json()
                                                .with("direction", tipping.directionId())
                                                .with("of", tipping.target()),
                                        tipping.point(),
                                        sd)
                                .with("reason", tipping.reason()))
                .with("grid", grid.points(surface, sd), point -> withFigures(new Json(), point, sd));
    }

    private static Json withFigures(Json json, Surface.@Nullable Point point, double sd) {
        List<@Nullable Double> figures = figures(point, sd);
        for (int i = 0; i < figures.size(); i++) {
            json.with(FIGURES.get(i), figures.get(i));
        }
        return json;
    }

    private @Nullable Object[] row(
            Analysis baseline,
            String estimator,
            String section,
            @Nullable String direction,
            Surface.@Nullable Point point,
            @Nullable String reason) {
        List<@Nullable Object> cells = new ArrayList<>();
        Collections.addAll(cells, baseline.outcome(), baseline.subgroup(), estimator, section, direction);
        cells.addAll(figures(point, baseline.sample().outcomeSd()));
        Collections.addAll(
                cells,
                reason,
                baseline.arm(),
                results.provenance().labels().columns().get(baseline.outcome()),
                null,
                baseline.find(estimator).map(PrintableSensitivity::caveats).orElse(null));
        return cells.toArray();
    }

    /** Returns the row of an estimate that has both deltas at 0. */
    private @Nullable Object[] row(Analysis baseline, String section, Estimate e, @Nullable Object oddsRatio) {
        Surface.Point point =
                new Surface.Point(0, 0, e.estimate(), e.stdError(), e.pValue(), e.confLow(), e.confHigh());
        @Nullable Object[] cells = row(baseline, e.estimator(), section, null, point, null);
        cells[cells.length - 2] = oddsRatio;
        cells[cells.length - 1] = caveats(baseline.find(e.estimator()).orElse(e));
        return cells;
    }

    private static String caveats(Estimate e) {
        return String.join(" ", e.caveats());
    }

    private static Json json(OddsRatioCurve curve) {
        return new Json()
                .with("estimator", curve.estimator())
                .with(
                        "tipping_points",
                        tippingPoints(curve).entrySet(),
                        tipping -> withPoint(new Json().with("of", tipping.getKey()), tipping.getValue()))
                .with("grid", curve.points(), point -> withPoint(new Json(), point));
    }

    private static Map<String, OddsRatioCurve.Point> tippingPoints(OddsRatioCurve curve) {
        Map<String, OddsRatioCurve.Point> points = new LinkedHashMap<>();
        Optional.ofNullable(curve.estimateTippingPoint()).ifPresent(point -> points.put("estimate", point));
        Optional.ofNullable(curve.intervalTippingPoint()).ifPresent(point -> points.put("interval", point));
        return points;
    }

    private static Json withPoint(Json json, OddsRatioCurve.Point point) {
        return withFigures(json.with("odds_ratio", oddsRatio(point)), point.estimate());
    }

    private static Json withFigures(Json json, Estimate e) {
        return json.with("estimate", e.estimate())
                .with("std_error", e.stdError())
                .with("p_value", e.pValue())
                .with("conf_low", e.confLow())
                .with("conf_high", e.confHigh());
    }

    /** JSON has no number for infinity. */
    private static Object oddsRatio(OddsRatioCurve.Point point) {
        return Double.isInfinite(point.oddsRatio()) ? "inf" : (Object) point.oddsRatio();
    }

    private static List<@Nullable Double> figures(Surface.@Nullable Point p, double sd) {
        if (p == null) {
            return Collections.<@Nullable Double>nCopies(FIGURES.size(), null);
        }
        return Arrays.<@Nullable Double>asList(
                p.delta1(),
                p.delta0(),
                p.delta1() / sd,
                p.delta0() / sd,
                p.estimate(),
                p.stdError(),
                p.pValue(),
                p.confLow(),
                p.confHigh());
    }
}
