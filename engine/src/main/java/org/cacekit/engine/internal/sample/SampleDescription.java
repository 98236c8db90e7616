package org.cacekit.engine.internal.sample;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.result.Arm;
import org.cacekit.api.result.Flow;
import org.cacekit.api.result.Sample;
import org.cacekit.common.Moments;

/** Puts the counts of an analysis's first two passes together, as the user is told them. */
public final class SampleDescription {
    private SampleDescription() {}

    /**
     * Describes a sample.
     *
     * @param filtered the numbers whom filters left out of the whole file, by reason
     * @param knots the knots of each column that enters as a spline
     */
    public static Sample of(
            Map<String, Long> filtered,
            Selection selection,
            Screening screening,
            Blocking blocking,
            Census census,
            Map<String, List<Double>> knots) {
        Map<String, Long> excluded = new LinkedHashMap<>(filtered);
        excluded.putAll(screening.excluded);
        excluded.values().removeIf(count -> count == 0);
        Map<String, Headcount> lost = new LinkedHashMap<>(screening.lost);
        lost.put("block with one arm", blocking.inOneArmed());
        lost.put("no response, weighted for", census.nonRespondents());
        lost.values().removeIf(count -> count.total() == 0);

        // Those whom a filter left out belong to no subgroup, so a subgroup has not dropped them.
        Map<String, Long> dropped = new LinkedHashMap<>(excluded);
        if (selection.subgroup() != null) {
            dropped.keySet().removeAll(filtered.keySet());
            dropped.remove(Screening.OTHER_SUBGROUP);
        }
        lost.forEach((reason, count) -> dropped.put(reason, count.total()));

        Arm treatment = census.arm(true);
        Arm control = census.arm(false);
        return new Sample(
                treatment.people() + control.people(),
                blocking.units(census.clusters()),
                treatment,
                control,
                blocking.kept().size(),
                blocking.small().size(),
                census.outcome().sd(),
                dropped,
                screening.missing(),
                census.controlOutcome().sd(),
                census.isOutcomeBinary(),
                knots,
                new Flow(excluded, flow(1, screening, lost, treatment), flow(0, screening, lost, control)),
                census.intraclassCorrelation(),
                0);
    }

    private static Flow.ArmFlow flow(int arm, Screening screening, Map<String, Headcount> lost, Arm analysed) {
        Map<String, Flow.Count> own = new LinkedHashMap<>();
        lost.forEach((reason, count) -> own.put(reason, count.in(arm)));
        own.values().removeIf(count -> count.people() == 0);
        long clusters = screening.assigned.clusters[arm];
        Moments logSize = screening.logSize[arm];
        return new Flow.ArmFlow(
                screening.assigned.in(arm),
                own,
                new Flow.Count(analysed.people(), analysed.clusters()),
                logSize.mean(),
                clusters < 2 ? 0 : logSize.sd() * Math.sqrt(clusters / (clusters - 1.0)));
    }
}
