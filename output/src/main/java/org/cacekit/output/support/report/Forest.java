package org.cacekit.output.support.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cacekit.api.spec.Scale;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Words;
import org.cacekit.output.support.estimate.Effect;
import org.cacekit.output.support.report.plot.Axis;
import org.cacekit.output.support.report.plot.RowPlot;

/** Forest plots of effects. Ratios and differences never share an axis. */
final class Forest {
    /** An interval that is this many times as wide as the typical one does not set the axis. */
    private static final double WIDE = 3;

    /** How far the axis stretches for a wide interval, as a share of its length without it. */
    private static final double STRETCH = 0.15;

    private Forest() {}

    /** Returns the main effects of an analysis and then the other estimators. The effect of a dose has its own plot. */
    static List<RowPlot> of(Chapter chapter) {
        return Stream.of(false, true)
                .flatMap(perDose -> of(chapter, perDose).stream())
                .toList();
    }

    private static Optional<RowPlot> of(Chapter chapter, boolean perDose) {
        List<RowPlot.Row> rows = chapter.effects().stream()
                .filter(effect -> effect.isRatio() == isRatio(chapter) && effect.isPerDose() == perDose)
                .map(effect -> row(
                        chapter,
                        effect,
                        effect.label(),
                        effect.description(),
                        effect.isMain() ? "main" : "other",
                        false))
                .toList();
        return plot(
                chapter,
                (perDose ? "The effect of one unit of the dose on " : "Effects on ") + chapter.outcome(),
                false,
                rows);
    }

    /** Returns each main effect in each analysis, in a plot for each scale and level. */
    static List<RowPlot> across(List<Chapter> chapters, boolean several) {
        return chapters.stream()
                .collect(Collectors.groupingBy(
                        chapter -> List.of(isRatio(chapter), chapter.level()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(alike ->
                        Stream.of(false, true).flatMap(perDose -> sideBySide(alike, several, perDose).stream()))
                .toList();
    }

    /** With several outcomes, the unit is the controls' standard deviation. */
    private static Optional<RowPlot> sideBySide(List<Chapter> chapters, boolean several, boolean perDose) {
        Chapter first = chapters.get(0);
        boolean inSds = several && !isRatio(first);
        List<RowPlot.Row> rows = new ArrayList<>();
        for (Effect column :
                Effect.columns(chapters.stream().map(Chapter::leading).toList())) {
            List<RowPlot.Row> group = new ArrayList<>();
            for (Chapter chapter : chapters) {
                chapter.leading().stream()
                        .filter(effect -> effect.column().equals(column.column()) && effect.isRatio() == isRatio(first))
                        .filter(effect -> !inSds || chapter.analysis().sample().controlSd() > 0)
                        .forEach(effect -> group.add(row(
                                chapter,
                                effect,
                                chapter.row().brief().isEmpty()
                                        ? chapter.name()
                                        : chapter.row().brief(),
                                "",
                                "main within",
                                inSds)));
            }
            if (!group.isEmpty() && column.isPerDose() == perDose) {
                rows.add(RowPlot.Row.heading(column.label(), column.description()));
                rows.addAll(group);
            }
        }
        String title = inSds
                ? "Effects in standard deviations of the control group"
                : several ? "Effects as ratios" : "The effects side by side";
        return plot(first, title + (perDose ? ", for one unit of the dose" : ""), inSds, rows);
    }

    private static RowPlot.Row row(
            Chapter chapter, Effect effect, String name, String note, String style, boolean inSds) {
        double unit = inSds ? chapter.analysis().sample().controlSd() : 1;
        DoubleFunction<String> figure =
                value -> inSds ? Figures.signed(Figures.fixed(value / unit, 2)) : chapter.figure(effect, value);
        double lower = effect.lower().estimate();
        double upper = effect.upper().estimate();
        return new RowPlot.Row(
                effect.isRange() ? style + " bounds" : style,
                name,
                note,
                effect.confLow() / unit,
                effect.confHigh() / unit,
                effect.isRange()
                        ? List.of(new RowPlot.Point("end", lower / unit), new RowPlot.Point("end", upper / unit))
                        : List.of(new RowPlot.Point(effect.isMain() ? "dot" : "grey", lower / unit)),
                (effect.isRange() ? Words.range(figure.apply(lower), figure.apply(upper)) : figure.apply(lower))
                        + effect.mark() + " ("
                        + Words.range(figure.apply(effect.confLow()), figure.apply(effect.confHigh())) + ")");
    }

    private static Optional<RowPlot> plot(Chapter chapter, String title, boolean inSds, List<RowPlot.Row> rows) {
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        boolean ratio = isRatio(chapter);
        String name = (ratio ? "Ratio to the control mean" : inSds ? "Effect in SDs" : "Effect") + ", with "
                + chapter.level() + " interval";
        DoubleStream values = extent(
                rows.stream().filter(row -> !row.points().isEmpty()).toList(), ratio ? Math::log : value -> value);
        return Optional.of(new RowPlot(
                title,
                ratio ? Axis.aroundLogarithms(name, values) : Axis.around(name, values),
                List.of(new RowPlot.Guide("zero", ratio ? 1 : 0)),
                rows));
    }

    /** Returns what the axis must hold: no effect, the intervals of ordinary width, and a little of the wide ones. */
    private static DoubleStream extent(List<RowPlot.Row> rows, DoubleUnaryOperator scale) {
        ToDoubleFunction<RowPlot.Row> width = row -> scale.applyAsDouble(row.to()) - scale.applyAsDouble(row.from());
        Function<RowPlot.Row, DoubleStream> ends = row -> DoubleStream.concat(
                        DoubleStream.of(row.from(), row.to()),
                        row.points().stream().mapToDouble(RowPlot.Point::value))
                .map(scale);
        double typical = rows.stream().mapToDouble(width).sorted().toArray()[(rows.size() - 1) / 2];
        DoubleSummaryStatistics held = DoubleStream.concat(
                        DoubleStream.of(0),
                        rows.stream()
                                .filter(row ->
                                        row.style().endsWith("bounds") || width.applyAsDouble(row) <= WIDE * typical)
                                .flatMapToDouble(ends))
                .summaryStatistics();
        double room = STRETCH * (held.getMax() - held.getMin());
        return DoubleStream.concat(DoubleStream.of(0), rows.stream().flatMapToDouble(ends))
                .map(value -> Math.max(held.getMin() - room, Math.min(held.getMax() + room, value)));
    }

    private static boolean isRatio(Chapter chapter) {
        return chapter.spec().scale() == Scale.RATIO;
    }
}
