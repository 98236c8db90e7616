package org.cacekit.output.support.sensitivity;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.diagnostics.sensitivity.Direction;
import org.cacekit.diagnostics.sensitivity.OddsRatioCurve;
import org.cacekit.diagnostics.sensitivity.SensitivityAnalysis;
import org.cacekit.diagnostics.sensitivity.SensitivityResults;
import org.cacekit.diagnostics.sensitivity.Surface;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Grid;
import org.cacekit.output.support.Naming;
import org.cacekit.output.support.estimate.Caveats;
import org.cacekit.output.support.estimate.Effect;
import org.cacekit.output.support.estimate.Notes;
import org.cacekit.output.support.estimate.SampleText;

/** One analysis of {@code sensitivity} for a reader: the tipping points first, and then the grids. */
final class SensitivityDocument {
    private static final String MEANING =
            "delta1 is how much higher the mean outcome under treatment is for those who would be served as controls than for those who would not, given the covariates and their own receipt. delta0 is the same for the outcome under control and being served if treated. The estimators take both to be 0.";

    private final Document document;
    private final Specification spec;
    private final Analysis baseline;
    private final double sd;
    private final Figures deltas;

    private SensitivityDocument(Document document, Specification spec, Analysis baseline) {
        this.document = document;
        this.spec = spec;
        this.baseline = baseline;
        sd = baseline.sample().outcomeSd();
        deltas = Figures.showing(sd / 10);
    }

    static Document of(SensitivityResults results, DeltaGrid grid) {
        Document document = new Document();
        Specification spec = results.provenance().specification();
        for (SensitivityAnalysis analysis : results.analyses()) {
            document.title("Sensitivity of the effects on " + new Naming(results.provenance()).of(analysis.baseline()));
            if (document.parts().size() == 1) {
                document.paragraph(MEANING);
                SampleText.comparison(results.provenance(), analysis.baseline().arm())
                        .ifPresent(document::paragraph);
                Caveats.skipped(spec).ifPresent(document::paragraph);
            }
            new SensitivityDocument(document, spec, analysis.baseline()).add(analysis, grid);
        }
        return document;
    }

    private void add(SensitivityAnalysis analysis, DeltaGrid grid) {
        List<Surface> surfaces = analysis.surfaces();
        if (!surfaces.isEmpty()) {
            document.paragraph("The outcome's standard deviation (SD) is " + deltas.of(sd) + ". Standard errors: "
                    + baseline.variance().replace("adjusted-", "adjusted ") + ", over "
                    + Figures.count(baseline.sample().units()) + " units.");
        }
        Caveats.under(
                        baseline.warnings(),
                        Effect.of(Stream.concat(baseline.estimates().stream(), analysis.bounds().stream())
                                .toList()))
                .forEach(document::paragraph);
        for (Surface surface : surfaces) {
            addTippingPoints(surface);
            if (surface.equals(surfaces.get(0))) {
                SensitivityWords.yardstick(analysis, "delta0", text -> text).ifPresent(document::paragraph);
            }
        }
        if (!analysis.oddsRatioCurves().isEmpty()) {
            addOddsRatios(analysis.oddsRatioCurves());
        }
        if (!analysis.bounds().isEmpty()) {
            document.heading("Bounds")
                    .paragraph(SensitivityWords.bounds(
                            analysis.bounds(), spec.settings().level(), text -> text));
        }
        surfaces.forEach(surface -> addGrid(surface, grid));
        if (!baseline.unavailable().isEmpty()) {
            document.heading("Not available").bullets(Notes.unavailable(baseline.unavailable()));
        }
    }

    private void addOddsRatios(List<OddsRatioCurve> curves) {
        Grid table = new Grid("Odds ratio", "Estimate", intervalName(), "p");
        for (OddsRatioCurve curve : curves) {
            Figures figures = Figures.showing(baseline.get(curve.estimator()).stdError());
            table.heading(baseline.get(curve.estimator()).label());
            for (OddsRatioCurve.Point point : curve.points()) {
                Estimate e = point.estimate();
                table.row(
                        SensitivityWords.oddsRatio(point.oddsRatio()),
                        figures.of(e.estimate()) + mark(curve.estimator()),
                        figures.interval(e.confLow(), e.confHigh()),
                        Figures.pValue(e.pValue()));
            }
        }
        document.heading("Receipt that is linked across the arms")
                .paragraph(SensitivityWords.LINKED)
                .add(table)
                .bullets(curves.stream()
                        .map(curve -> baseline.get(curve.estimator()).label() + ": " + SensitivityWords.reading(curve))
                        .toList());
    }

    private void addTippingPoints(Surface surface) {
        Estimate e = baseline.get(surface.estimator());
        Figures figures = Figures.showing(e.stdError());
        boolean holdsZero = e.confLow() <= e.nullValue() && e.confHigh() >= e.nullValue();
        String target = Names.number(e.nullValue());
        document.heading(baseline.get(e.estimator()).label() + ": tipping points")
                .paragraph("With both deltas at 0 the estimate is " + figures.of(e.estimate()) + mark(e.estimator())
                        + " (" + intervalName()
                        + " " + figures.interval(e.confLow(), e.confHigh()) + ")."
                        + (holdsZero
                                ? " That interval holds " + SensitivityWords.target(e.nullValue())
                                        + " already, so its tipping point is where it stops doing so."
                                : ""));
        Grid table =
                new Grid("", "Estimate is " + target + " at", "in SDs", "Interval ends at " + target + " at", "in SDs");
        List<String> notes = new ArrayList<>();
        boolean both = surface.moves(Direction.DELTA1) && surface.moves(Direction.DELTA0);
        for (Direction direction : both ? List.of(Direction.values()) : List.of(Direction.DELTA1, Direction.DELTA0)) {
            List<String> cells = new ArrayList<>(List.of(label(direction)));
            for (Tipping tipping :
                    List.of(Tipping.of(surface, direction, false), Tipping.of(surface, direction, true))) {
                Surface.Point point = tipping.point();
                if (point == null) {
                    cells.addAll(List.of("none", "-"));
                    notes.add("None for " + label(direction) + ": " + tipping.reason() + ".");
                } else {
                    double position = direction == Direction.DELTA0 ? point.delta0() : point.delta1();
                    cells.addAll(List.of(deltas.of(position), Figures.fixed(position / sd, 2)));
                }
            }
            table.row(cells, "");
        }
        document.add(table);
        if (!notes.isEmpty()) {
            document.paragraph(String.join(" ", new LinkedHashSet<>(notes)));
        }
    }

    /** A delta that changes nothing would only repeat rows. */
    private void addGrid(Surface surface, DeltaGrid whole) {
        DeltaGrid grid = surface.moves(Direction.DELTA1) ? whole : whole.withoutDelta1();
        grid = surface.moves(Direction.DELTA0) ? grid : grid.withoutDelta0();
        Figures figures = Figures.showing(baseline.get(surface.estimator()).stdError());
        Grid table = new Grid("delta1 (SDs)", "delta0 (SDs)", "Estimate", intervalName(), "p");
        for (Surface.Point point : grid.points(surface, sd)) {
            table.row(
                    surface.moves(Direction.DELTA1) ? delta(point.delta1()) : "any",
                    surface.moves(Direction.DELTA0) ? delta(point.delta0()) : "any",
                    figures.of(point.estimate()) + mark(surface.estimator()),
                    figures.interval(point.confLow(), point.confHigh()),
                    Figures.pValue(point.pValue()));
        }
        document.heading(baseline.get(surface.estimator()).label() + ": grid").add(table);
        if (table.rows().size() < grid.delta1().size() * grid.delta0().size()) {
            document.paragraph("At the deltas left out, the ratio or the mean that it divides by is not positive.");
        }
    }

    private String mark(String estimator) {
        return new Effect(baseline.get(estimator)).mark();
    }

    private String delta(double value) {
        return deltas.of(value) + " (" + Figures.fixed(value / sd, 2) + ")";
    }

    private String intervalName() {
        return Figures.level(spec.settings().level()) + " interval";
    }

    private static String label(Direction direction) {
        return switch (direction) {
            case DELTA1 -> "delta1 alone";
            case DELTA0 -> "delta0 alone";
            case EQUAL -> "delta1 = delta0";
            case OPPOSITE -> "delta1 = -delta0";
        };
    }
}
