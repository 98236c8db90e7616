package org.cacekit.estimators.internal.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.SubgroupTest;
import org.cacekit.api.support.Vectors;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.estimators.internal.analysis.UnitInfluences.Unit;
import org.cacekit.estimators.internal.engine.Target;
import org.cacekit.estimators.internal.engine.Wald;
import org.cacekit.estimators.internal.sample.Blocking;
import org.cacekit.estimators.internal.source.Source;
import org.cacekit.estimators.internal.trial.Study;
import org.cacekit.estimators.internal.variance.Auto;
import org.cacekit.estimators.internal.variance.InfluenceMethod;

/**
 * Tests that each effect is equal across the subgroups of one outcome. Subgroups share clusters, so their covariance
 * comes from the units' joint influence values. A block that is small in any subgroup is one unit in all.
 */
final class SubgroupComparison {
    private final String outcome;
    private final Source source;
    private final VarianceMethod variance;
    private final Map<String, List<Part>> parts = new HashMap<>();
    private final Set<String> smallBlocks = new HashSet<>();

    /** One subgroup's estimate, whose influence values are at {@code position} in each unit's. */
    private record Part(double estimate, long df, String method, List<Unit> units, int position) {}

    SubgroupComparison(String outcome, Source source, VarianceMethod variance) {
        this.outcome = outcome;
        this.source = source;
        this.variance = variance;
    }

    void add(Study study, Estimation estimation, Analysis analysis) {
        Fit fit = estimation.fit();
        source.allowValuesPerUnit("--by", fit.units());
        InfluenceMethod method =
                variance.choose(fit.units()) instanceof InfluenceMethod own ? own : new Auto().choose(fit.units());
        Set<String> ids = analysis.estimates().stream().map(Estimate::estimator).collect(Collectors.toSet());
        List<Target> targets = estimation.targets().stream()
                .filter(target -> ids.contains(target.id()))
                .toList();
        List<Unit> units = fit.fold(new UnitInfluences(
                method.influence(fit, targets.stream().map(Target::estimand).toList()),
                targets.size(),
                study.blocking().kept().stream().map(Blocking.Kept::text).toList()));
        smallBlocks.addAll(study.blocking().small());
        for (int e = 0; e < targets.size(); e++) {
            Target target = targets.get(e);
            parts.computeIfAbsent(target.id(), id -> new ArrayList<>())
                    .add(new Part(
                            analysis.get(target.id()).estimate(),
                            method.df(fit, target.estimand()),
                            method.id(),
                            units,
                            e));
        }
    }

    List<SubgroupTest> tests(List<Estimator> estimators, Backend backend) {
        return estimators.stream()
                .flatMap(estimator -> test(estimator.id(), backend).stream())
                .toList();
    }

    /** The Wald test of each subgroup against the first. */
    private Optional<SubgroupTest> test(String id, Backend backend) {
        List<Part> groups = parts.getOrDefault(id, List.of());
        int q = groups.size() - 1;
        if (q < 1) {
            return Optional.empty();
        }
        double[][] v = covariance(groups);
        double[] gaps = new double[q];
        double[][] ofGaps = new double[q][q];
        for (int g = 0; g < q; g++) {
            gaps[g] = groups.get(g + 1).estimate() - groups.get(0).estimate();
            for (int h = 0; h < q; h++) {
                ofGaps[g][h] = (v[g + 1][h + 1] + v[0][0]) - (v[g + 1][0] + v[0][h + 1]);
            }
        }
        long df = groups.stream().mapToLong(Part::df).min().orElseThrow();
        String methods = groups.stream().map(Part::method).distinct().sorted().collect(Collectors.joining(" and "));
        return Wald.test(gaps, ofGaps, df, backend)
                .map(wald -> new SubgroupTest(
                        outcome, id, methods, wald.statistic(), q, wald.denominatorDf(), wald.pValue()));
    }

    private double[][] covariance(List<Part> groups) {
        double[][] covariance = new double[groups.size()][groups.size()];
        Map<List<String>, double[]> shared = new LinkedHashMap<>();
        for (int g = 0; g < groups.size(); g++) {
            for (Unit unit : groups.get(g).units()) {
                double value = unit.values()[groups.get(g).position()];
                boolean wholeBlock = smallBlocks.contains(unit.block());
                if (wholeBlock || !unit.cluster().isEmpty()) {
                    shared.computeIfAbsent(
                                    List.of(unit.block(), wholeBlock ? "" : unit.cluster()),
                                    key -> new double[groups.size()])[g] += value;
                } else {
                    covariance[g][g] += value * value;
                }
            }
        }
        for (double[] values : shared.values()) {
            for (int g = 0; g < values.length; g++) {
                Vectors.add(covariance[g], values[g], values);
            }
        }
        return covariance;
    }
}
