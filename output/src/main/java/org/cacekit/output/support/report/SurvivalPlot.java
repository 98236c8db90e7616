package org.cacekit.output.support.report;

import java.util.List;
import java.util.stream.IntStream;
import org.cacekit.common.Names;
import org.cacekit.diagnostics.Condition;
import org.cacekit.diagnostics.SurvivalCurve;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.estimate.Effect;
import org.cacekit.output.support.report.plot.Axis;
import org.cacekit.output.support.report.plot.CurvePlot;

/** The Kaplan-Meier curves of both arms under one effect's weights, with the numbers at risk at each tick. */
public record SurvivalPlot(CurvePlot plot, List<AtRisk> atRisk) {
    private static final int TICKS = 4;

    /** One arm's line under the axis. */
    public record AtRisk(String arm, List<Axis.Tick> counts) {}

    static List<SurvivalPlot> of(Chapter chapter) {
        return chapter.leading().stream()
                .filter(effect -> !curves(chapter, effect).isEmpty())
                .map(effect -> of(
                        effect,
                        curves(chapter, effect),
                        chapter.naming().column(chapter.analysis().outcome())))
                .toList();
    }

    private static SurvivalPlot of(Effect effect, List<SurvivalCurve> curves, String time) {
        Axis x = Axis.marked(
                time,
                ticks(curves.get(0)).stream()
                        .map(point -> new Axis.Tick(point.time(), Names.number(point.time())))
                        .toList());
        return new SurvivalPlot(
                new CurvePlot(
                        effect.label() + effect.mark() + ": " + effect.description(),
                        x,
                        Axis.between("Without the event", 0, 1),
                        curves.stream()
                                .map(curve -> new CurvePlot.Shape(
                                        curve.condition() == Condition.TREATMENT ? "solid" : "dashed",
                                        CurvePlot.line(
                                                curve.points(),
                                                SurvivalCurve.Point::time,
                                                SurvivalCurve.Point::survival)))
                                .toList(),
                        List.of()),
                curves.stream()
                        .map(curve -> new AtRisk(
                                curve.condition() == Condition.TREATMENT ? "T" : "C",
                                ticks(curve).stream()
                                        .map(point -> new Axis.Tick(point.time(), Figures.count(point.atRisk())))
                                        .toList()))
                        .toList());
    }

    private static List<SurvivalCurve> curves(Chapter chapter, Effect effect) {
        return chapter.diagnosis().survivalCurves().stream()
                .filter(curve -> curve.estimator().equals(effect.id()))
                .toList();
    }

    private static List<SurvivalCurve.Point> ticks(SurvivalCurve curve) {
        int last = curve.points().size() - 1;
        return IntStream.rangeClosed(0, TICKS)
                .mapToObj(k -> curve.points().get(k * last / TICKS))
                .toList();
    }
}
