package org.cacekit.output.support.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cacekit.diagnostics.Balance;
import org.cacekit.diagnostics.Condition;
import org.cacekit.diagnostics.Diagnosis;
import org.cacekit.diagnostics.ReceiptModel;
import org.cacekit.diagnostics.ReceiptModel.Density;
import org.cacekit.output.support.Naming;
import org.cacekit.output.support.Words;
import org.cacekit.output.support.report.plot.Axis;
import org.cacekit.output.support.report.plot.CurvePlot;
import org.cacekit.output.support.report.plot.RowPlot;

/** The plots of a diagnosis, one for each arm that has something to show. */
public record ModelPlots(Diagnosis diagnosis, Naming naming) {
    /** Returns the Love plots, on one scale. */
    public List<RowPlot> balance() {
        List<RowPlot.Guide> guides = List.of(
                new RowPlot.Guide("large", -Balance.LARGE),
                new RowPlot.Guide("notable", -Balance.NOTABLE),
                new RowPlot.Guide("zero", 0),
                new RowPlot.Guide("notable", Balance.NOTABLE),
                new RowPlot.Guide("large", Balance.LARGE));
        Axis axis = Axis.around(
                "Standardized difference",
                DoubleStream.concat(
                        guides.stream().mapToDouble(RowPlot.Guide::value),
                        diagnosis.balance().stream()
                                .flatMap(b -> row(b).stream())
                                .flatMapToDouble(row -> DoubleStream.of(row.from(), row.to()))));
        return Arrays.stream(Condition.values())
                .map(arm -> new RowPlot(
                        arm == Condition.TREATMENT
                                ? "Treated recipients less controls"
                                : "Control recipients less the treated",
                        axis,
                        guides,
                        diagnosis.balance().stream()
                                .filter(b -> b.condition() == arm)
                                .flatMap(b -> row(b).stream())
                                .toList()))
                .filter(plot -> !plot.rows().isEmpty())
                .toList();
    }

    /** Tells whether a comparison has no standardized difference, since the recipients do not vary. */
    public boolean omitsSome() {
        return diagnosis.balance().stream().anyMatch(b -> b.stdDiff() == null);
    }

    public List<CurvePlot> overlap() {
        return densities(
                (arm, d) -> arm == Condition.TREATMENT ? d.ownArm() : d.otherArm(),
                (arm, d) -> arm == Condition.TREATMENT ? d.otherArm() : d.ownArm());
    }

    public List<CurvePlot> shaikh() {
        return densities((arm, d) -> d.recipients(), (arm, d) -> d.reweighted());
    }

    private List<CurvePlot> densities(
            BiFunction<Condition, Density, Double> solid, BiFunction<Condition, Density, Double> dashed) {
        List<CurvePlot> plots = new ArrayList<>();
        for (ReceiptModel model : diagnosis.models()) {
            if (model.shaikh() != null) {
                Condition arm = model.condition();
                List<Density> points = model.shaikh().densities();
                List<CurvePlot.Point> first = CurvePlot.line(points, Density::e, d -> solid.apply(arm, d));
                List<CurvePlot.Point> second = CurvePlot.line(points, Density::e, d -> dashed.apply(arm, d));
                double top = Stream.concat(first.stream(), second.stream())
                        .mapToDouble(CurvePlot.Point::y)
                        .max()
                        .orElseThrow();
                plots.add(new CurvePlot(
                        Words.capital(arm.id()) + " arm’s receipt model",
                        Axis.between(
                                "Chance of receipt " + (arm == Condition.TREATMENT ? "if treated" : "as a control"),
                                points.get(0).e(),
                                points.get(points.size() - 1).e()),
                        Axis.between("Density", 0, top > 0 ? 1.06 * top : 1),
                        List.of(
                                new CurvePlot.Shape(
                                        "band", CurvePlot.between(CurvePlot.line(points, Density::e, d -> 0), first)),
                                new CurvePlot.Shape("solid", first),
                                new CurvePlot.Shape("dashed", second)),
                        List.of()));
            }
        }
        return plots;
    }

    private Optional<RowPlot.Row> row(Balance b) {
        Double before = b.stdDiffBefore();
        Double after = b.stdDiff();
        return before == null || after == null
                ? Optional.empty()
                : Optional.of(new RowPlot.Row(
                        b.exceeds(Balance.NOTABLE) ? "flagged" : "",
                        naming.term(b.term()) + (b.inModel() ? "" : " [+]"),
                        "",
                        before,
                        after,
                        List.of(new RowPlot.Point("ring", before), new RowPlot.Point("dot", after)),
                        ""));
    }
}
