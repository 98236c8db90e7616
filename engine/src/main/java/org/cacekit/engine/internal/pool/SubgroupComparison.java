package org.cacekit.engine.internal.pool;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Warning;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.common.Vectors;
import org.cacekit.engine.estimate.Estimation;
import org.cacekit.engine.estimate.Inference;
import org.cacekit.engine.estimate.Target;
import org.cacekit.engine.internal.sample.Blocking;
import org.cacekit.engine.model.Study;
import org.jspecify.annotations.Nullable;

/**
 * Compares each effect across the subgroups of one outcome. Each keeps its own standard error and degrees of freedom. Subgroups share clusters, so their correlation
 * comes from the units' joint influence values. A block that is small in any subgroup is one unit in all.
 */
public final class SubgroupComparison {
    private final String outcome;
    private final @Nullable String arm;
    private final VarianceMethod variance;

    private final Map<String, List<Part>> parts = new HashMap<>();

    /** One subgroup's estimate, whose influence values are at {@code position} in each unit's, times a factor. */
    private record Part(
            double estimate,
            double df,
            String method,
            List<UnitInfluences.Row> units,
            int position,
            double factor,
            Set<String> smallBlocks) {}

    public SubgroupComparison(String outcome, @Nullable String arm, VarianceMethod variance) {
        this.outcome = outcome;
        this.arm = arm;
        this.variance = variance;
    }

    /** Says so if the variance gives no influence values of its own. */
    public Optional<Warning> warning(long units) {
        String own = variance.choose(units).id();
        String borrowed = Inference.forCovariances(variance, units).id();
        return own.equals(borrowed)
                ? Optional.empty()
                : Optional.of(new Warning(
                        "subgroup-correlation",
                        "The tests of equal effects use the " + own
                                + " standard errors. That variance does not say how the subgroups' estimates are correlated, so this comes from the "
                                + borrowed + "."));
    }

    public void add(Estimation estimation, Analysis analysis, Blocking blocking) {
        Study study = estimation.study();
        Fit fit = estimation.fit();
        study.encoded().source().allowValuesPerUnit("--by", fit.units());

        Set<String> ids = analysis.estimates().stream()
                .filter(estimate -> estimate.stdError() > 0)
                .map(Estimate::estimator)
                .collect(Collectors.toSet());
        List<Target> targets = estimation.targets().stream()
                .filter(target -> ids.contains(target.id()))
                .toList();

        boolean byBlock = study.specification().varianceCluster().isEmpty();
        List<UnitInfluences.Row> units = fit.fold(new UnitInfluences(
                Inference.forCovariances(variance, fit.units())
                        .influence(fit, targets.stream().map(Target::assessed).toList()),
                targets.size(),
                byBlock ? blocking.kept().stream().map(Blocking.Kept::text).toList() : List.of()));
        Set<String> smallBlocks = blocking.small();
        for (int e = 0; e < targets.size(); e++) {
            int position = e;
            Target target = targets.get(e);
            Estimate estimate = analysis.get(target.id());
            double squares = units.stream()
                    .mapToDouble(unit -> Math.pow(unit.values()[position], 2))
                    .sum();
            double df = Objects.requireNonNullElse(estimate.exactDf(), (double) fit.units() - fit.designParameters());
            parts.computeIfAbsent(target.id(), id -> new ArrayList<>())
                    .add(new Part(
                            target.toAssessed(estimate.estimate()),
                            df,
                            analysis.variance(),
                            units,
                            e,
                            estimate.stdError() / Math.sqrt(squares),
                            smallBlocks));
        }
    }

    public List<SubgroupGaps> gaps(List<Estimator> estimators) {
        return estimators.stream()
                .flatMap(estimator -> gaps(estimator.id()).stream())
                .toList();
    }

    private Optional<SubgroupGaps> gaps(String id) {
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
        double df = groups.stream().mapToDouble(Part::df).min().orElseThrow();
        String methods = groups.stream().map(Part::method).distinct().sorted().collect(Collectors.joining(" and "));
        return Optional.of(new SubgroupGaps(new SubgroupGaps.Subject(outcome, arm, id, methods), gaps, ofGaps, df));
    }

    private double[][] covariance(List<Part> groups) {
        double[][] covariance = new double[groups.size()][groups.size()];
        Set<String> smallBlocks =
                groups.stream().flatMap(part -> part.smallBlocks().stream()).collect(Collectors.toSet());
        Map<List<String>, double[]> shared = new LinkedHashMap<>();
        for (int g = 0; g < groups.size(); g++) {
            for (UnitInfluences.Row unit : groups.get(g).units()) {
                double value =
                        groups.get(g).factor() * unit.values()[groups.get(g).position()];
                boolean wholeBlock = smallBlocks.contains(unit.block());
                if (wholeBlock || !unit.label().isEmpty()) {
                    shared.computeIfAbsent(
                                    List.of(unit.block(), wholeBlock ? "" : unit.label()),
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
