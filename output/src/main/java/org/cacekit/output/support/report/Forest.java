package org.cacekit.output.support.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cacekit.api.result.Estimate;
import org.cacekit.output.support.estimate.ResultsDocument;
import org.cacekit.output.support.report.plot.Axis;
import org.cacekit.output.support.report.plot.RowPlot;

/** Forest plots of effects. */
final class Forest {
    private Forest() {}

    /** Returns the main effects of an analysis, and then the other estimators. */
    static Optional<RowPlot> of(Chapter chapter) {
        return plot(
                chapter,
                Stream.concat(chapter.main().stream(), chapter.analysis().estimates().stream())
                        .distinct()
                        .map(e -> row(
                                chapter,
                                e,
                                ResultsDocument.label(e.estimator()),
                                e.description(),
                                ResultsDocument.MAIN.contains(e.estimator()) ? "main" : "other"))
                        .toList());
    }

    /** Returns each main effect in each of some analyses of one outcome. */
    static Optional<RowPlot> across(List<Chapter> chapters) {
        List<RowPlot.Row> rows = new ArrayList<>();
        for (String id : ResultsDocument.MAIN) {
            String style = "main first";
            for (Chapter chapter : chapters) {
                Estimate e = chapter.analysis().find(id).orElse(null);
                if (e != null) {
                    String subgroup = chapter.analysis().subgroup();
                    String name = ResultsDocument.label(id)
                            + (subgroup == null
                                    ? ""
                                    : ", " + chapter.spec().by().orElseThrow() + " = " + subgroup);
                    rows.add(row(chapter, e, name, style.equals("main") ? "" : e.description(), style));
                    style = "main";
                }
            }
        }
        return plot(chapters.get(0), rows);
    }

    private static RowPlot.Row row(Chapter chapter, Estimate e, String name, String note, String style) {
        return new RowPlot.Row(
                style,
                name,
                note,
                e.confLow(),
                e.confHigh(),
                List.of(new RowPlot.Point(style.equals("other") ? "grey" : "dot", e.estimate())),
                chapter.figure(e.estimate()) + " (" + chapter.range(e) + ")");
    }

    private static Optional<RowPlot> plot(Chapter chapter, List<RowPlot.Row> rows) {
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        Axis axis = Axis.around(
                "Effect, with " + chapter.level() + " interval",
                rows.stream()
                        .flatMapToDouble(row -> DoubleStream.of(
                                0, row.from(), row.to(), row.points().get(0).value())));
        return Optional.of(new RowPlot(
                "Effects on " + chapter.analysis().outcome(), axis, List.of(new RowPlot.Guide("zero", 0)), rows));
    }
}
