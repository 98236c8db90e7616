package org.cacekit.api.result;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Who is in an analysis, and who was left out.
 *
 * @param people the number analysed
 * @param units what the variance sums over: clusters, people if there are none, and each small block as one
 * @param treatment the treatment arm
 * @param control the control arm
 * @param blocks the number of blocks analysed; 0 without blocks
 * @param smallBlocks how many of them have a single cluster in an arm, as matched pairs do
 * @param outcomeSd the outcome's standard deviation in the whole sample, under the design weights
 * @param dropped the number left out for each reason, each person counted under the first that applies
 * @param missing the columns that have gaps
 * @param controlSd the outcome's standard deviation among controls, under the design weights; 0 if it is not known
 * @param binaryOutcome whether every outcome is 0 or 1
 * @param knots the knots of each column that enters as a spline, in rising order and with the boundary knots
 * @param flow the people and clusters of each arm, from the file to the analysis; null only in a sample made without it
 * @param icc the outcome's intraclass correlation within the arms, by an unweighted analysis of variance, which can be
 *     below 0; null if no cluster has two people or the outcome is constant in each arm
 * @param imputations the number of completed data sets that were pooled, of which this describes the first; else 0
 */
public record Sample(
        long people,
        long units,
        Arm treatment,
        Arm control,
        int blocks,
        int smallBlocks,
        double outcomeSd,
        Map<String, Long> dropped,
        List<Missingness> missing,
        double controlSd,
        boolean binaryOutcome,
        Map<String, List<Double>> knots,
        @Nullable Flow flow,
        @Nullable Double icc,
        int imputations)
        implements Serializable {
    /** Keeps copies of the collections, in their order. */
    public Sample {
        dropped = Collections.unmodifiableMap(new LinkedHashMap<>(dropped));
        missing = List.copyOf(missing);
        knots = Collections.unmodifiableMap(new LinkedHashMap<>(knots));
    }

    /** Describes a sample without its flow and intraclass correlation. */
    public Sample(
            long people,
            long units,
            Arm treatment,
            Arm control,
            int blocks,
            int smallBlocks,
            double outcomeSd,
            Map<String, Long> dropped,
            List<Missingness> missing,
            double controlSd,
            boolean binaryOutcome,
            Map<String, List<Double>> knots) {
        this(
                people,
                units,
                treatment,
                control,
                blocks,
                smallBlocks,
                outcomeSd,
                dropped,
                missing,
                controlSd,
                binaryOutcome,
                knots,
                null,
                null,
                0);
    }

    /** Describes a sample with no more known of its outcome than the standard deviation. */
    public Sample(
            long people,
            long units,
            Arm treatment,
            Arm control,
            int blocks,
            int smallBlocks,
            double outcomeSd,
            Map<String, Long> dropped,
            List<Missingness> missing) {
        this(people, units, treatment, control, blocks, smallBlocks, outcomeSd, dropped, missing, 0, false, Map.of());
    }
}
