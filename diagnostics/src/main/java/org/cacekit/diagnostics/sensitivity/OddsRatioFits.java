package org.cacekit.diagnostics.sensitivity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.cacekit.api.DataException;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.cacekit.common.Names;
import org.cacekit.diagnostics.sensitivity.OddsRatioCurve.Point;
import org.cacekit.engine.PreparedData;
import org.cacekit.engine.Run;
import org.cacekit.engine.estimate.Estimation;
import org.cacekit.engine.impute.CompletedSets;
import org.cacekit.engine.impute.PooledAnalysis;
import org.cacekit.engine.model.Study;
import org.jspecify.annotations.Nullable;

/** Refits estimators under other odds ratios. These move the weights, so no few fits give the whole curve. */
final class OddsRatioFits {
    /** How closely a tipping point is found, in Yule's Y. */
    private static final double ACCURACY = 1e-5;

    private static final int MOST_FITS = 100;

    /** A specification allows no finite odds ratio above this. */
    private static final double MOST_FINITE = 1e5;

    private final Study study;
    private final CompletedSets sets;
    private final Run run;
    private final Analysis baseline;
    private final Map<Double, Analysis> grid = new TreeMap<>();

    /** Takes the study of the last data set, and the baseline of all. */
    OddsRatioFits(
            Study study,
            CompletedSets sets,
            List<Estimator> estimators,
            Analysis baseline,
            List<Double> oddsRatios,
            Run run) {
        this.study = study;
        this.sets = sets;
        this.run = run;
        this.baseline = baseline;
        grid.put(study.specification().receiptOddsRatio(), baseline);
        grid.putAll(fit(
                oddsRatios.stream().distinct().filter(x -> !grid.containsKey(x)).toList(), estimators));
    }

    OddsRatioCurve curve(Estimator estimator) {
        List<Point> points = new ArrayList<>();
        grid.forEach(
                (x, analysis) -> analysis.find(estimator.id()).ifPresent(found -> points.add(new Point(x, found))));
        Estimate origin = baseline.get(estimator.id());
        return new OddsRatioCurve(
                estimator.id(),
                points,
                tippingPoint(estimator, points, Estimate::estimate),
                tippingPoint(
                        estimator,
                        points,
                        origin.estimate() > origin.nullValue() ? Estimate::confLow : Estimate::confHigh));
    }

    /** Searches between the neighbours nearest to the baseline that lie on different sides of the null value. */
    private @Nullable Point tippingPoint(Estimator estimator, List<Point> points, ToDoubleFunction<Estimate> figure) {
        ToDoubleFunction<Point> excess = point ->
                figure.applyAsDouble(point.estimate()) - point.estimate().nullValue();
        double own = new Point(study.specification().receiptOddsRatio(), baseline.get(estimator.id())).colligation();
        return IntStream.range(1, points.size())
                .mapToObj(k -> points.subList(k - 1, k + 1))
                .filter(pair -> excess.applyAsDouble(pair.get(0)) * excess.applyAsDouble(pair.get(1)) <= 0)
                .min(Comparator.comparingDouble(pair -> Math.min(
                        Math.abs(pair.get(0).colligation() - own),
                        Math.abs(pair.get(1).colligation() - own))))
                .map(pair -> root(estimator, pair, excess))
                .orElse(null);
    }

    private Point root(Estimator estimator, List<Point> ends, ToDoubleFunction<Point> excess) {
        Map<Double, Point> known = new HashMap<>();
        ends.forEach(end -> known.put(end.colligation(), end));
        DoubleFunction<Point> at = y -> known.computeIfAbsent(y, key -> {
            double exact = Math.pow((1 + y) / (1 - y), 2);
            double x = exact > MOST_FINITE ? Double.POSITIVE_INFINITY : exact;
            return new Point(
                    x,
                    Objects.requireNonNull(fit(List.of(x), List.of(estimator)).get(x))
                            .find(estimator.id())
                            .orElseThrow(
                                    () -> new DataException(
                                            estimator.id() + " is unavailable at an odds ratio of " + Names.number(x)
                                                    + ", on the way to its tipping point. Leave it out with --estimators, or give --odds-ratio-grid 1.")));
        });
        return at.apply(new BrentSolver(ACCURACY)
                .solve(
                        MOST_FITS,
                        y -> excess.applyAsDouble(at.apply(y)),
                        ends.get(0).colligation(),
                        ends.get(1).colligation()));
    }

    /** The earlier data sets are encoded again, since to keep them all would take as many times the memory. */
    private Map<Double, Analysis> fit(List<Double> oddsRatios, List<Estimator> estimators) {
        Map<Double, List<Analysis>> each = new HashMap<>();
        Consumer<Study> fitAll = own -> oddsRatios.forEach(
                x -> each.computeIfAbsent(x, key -> new ArrayList<>()).add(fit(own, x, estimators)));
        for (int set = 0; set < sets.count() - 1; set++) {
            try (PreparedData prepared = run.prepare(sets, set, study.specification(), any -> List.of())) {
                fitAll.accept(prepared.study(study.outcome(), study.encoded().subgroup()));
            }
        }
        fitAll.accept(study);
        return each.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, fits -> PooledAnalysis.of(fits.getValue(), study.specification())));
    }

    private Analysis fit(Study own, double oddsRatio, List<Estimator> estimators) {
        Specification linked = own.specification().toBuilder()
                .delta1(0)
                .delta0(0)
                .receiptOddsRatio(oddsRatio)
                .build();
        return new Estimation(own, own.trial().under(linked), estimators).analysis(run.variance());
    }
}
