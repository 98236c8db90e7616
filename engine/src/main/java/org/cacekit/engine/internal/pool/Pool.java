package org.cacekit.engine.internal.pool;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cacekit.api.CacekitException;
import org.cacekit.api.DataException;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.result.Adjustment;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Missingness;
import org.cacekit.api.result.Provenance;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.SubgroupTest;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.engine.impute.CompletedSets;
import org.cacekit.engine.impute.PooledAnalysis;
import org.cacekit.engine.internal.sample.Screening;
import org.cacekit.engine.source.Grouping;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;

/** The last step: it pools any completed data sets, tests for equal effects, and adjusts the p-values. */
public final class Pool {
    private Pool() {}

    /**
     * Returns the results of one data set, or of several.
     *
     * @throws CacekitException if they hold no estimate at all
     */
    public static Results results(List<Analysed> analysed, CompletedSets sets, Provenance provenance, Backend backend) {
        Specification spec = provenance.specification();
        List<Analysis> analyses = sets.count() == 1 ? analysed.get(0).analyses() : pooled(analysed, sets, spec);
        Analysis first = analyses.get(0);
        if (analyses.stream().noneMatch(Analysis::hasEstimates)) {
            if (analysed.get(0).failure().orElse(null) instanceof CacekitException clear) {
                throw clear;
            }
            String where =
                    first.subgroup() == null ? "" : " in subgroup " + Names.quote(first.subgroup()) + " or any other";
            throw new DataException(Names.printable(provenance.input()) + " gives no estimate" + where + ": "
                    + first.unavailable().get(0).reason() + ".");
        }
        List<SubgroupTest> tests = analysed.stream()
                .flatMap(set -> set.gaps().stream())
                .collect(Collectors.groupingBy(SubgroupGaps::subject, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(ofSets -> ofSets.size() == sets.count())
                .flatMap(ofSets -> SubgroupGaps.pooled(ofSets, backend).flatMap(gaps -> gaps.test(backend)).stream())
                .toList();
        Results results = new Results(provenance, analyses, tests);
        return spec.outcomes().size() > 1 || first.arm() != null ? results.withAdjustment(Adjustment.BH) : results;
    }

    private static List<Analysis> pooled(List<Analysed> analysed, CompletedSets sets, Specification spec) {
        Analysed first = analysed.get(0);
        for (int set = 1; set < analysed.size(); set++) {
            if (!people(analysed.get(set)).equals(people(first))) {
                throw new DataException(
                        "The completed data sets " + sets.name(0) + " and " + sets.name(set)
                                + " differ in the people who are analysed. Each needs the same subgroups, and the same gaps or none.");
            }
        }
        List<List<Missingness>> gaps = gaps(sets, first, spec);
        return IntStream.range(0, gaps.size())
                .mapToObj(k -> PooledAnalysis.of(
                        analysed.stream().map(set -> set.analyses().get(k)).toList(), spec, gaps.get(k)))
                .toList();
    }

    private static List<List<Long>> people(Analysed set) {
        return set.analyses().stream()
                .map(Analysis::sample)
                .map(sample ->
                        List.of(sample.treatment().people(), sample.control().people()))
                .toList();
    }

    /** Returns each analysis's gaps as they were before imputation, where the incomplete data are at hand. */
    private static List<List<Missingness>> gaps(CompletedSets sets, Analysed first, Specification spec) {
        if (sets.incomplete().isEmpty()) {
            return first.analyses().stream()
                    .map(analysis -> analysis.sample().missing())
                    .toList();
        }
        try (Pieces<Rows> rows =
                sets.incomplete().get().rows(Grouping.byCluster(spec.cluster().orElse(null)))) {
            return first.selections().stream()
                    .map(selection -> Screening.of(rows, selection).missing())
                    .toList();
        }
    }
}
