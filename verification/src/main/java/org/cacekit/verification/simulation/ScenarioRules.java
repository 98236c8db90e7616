package org.cacekit.verification.simulation;

import static org.cacekit.verification.simulation.DesignParameter.ATTRITION_RATE_CONTROL;
import static org.cacekit.verification.simulation.DesignParameter.ATTRITION_RATE_TREATMENT;
import static org.cacekit.verification.simulation.DesignParameter.ATTRITION_SLOPE_CONTROL;
import static org.cacekit.verification.simulation.DesignParameter.ATTRITION_SLOPE_TREATMENT;
import static org.cacekit.verification.simulation.DesignParameter.BLOCKS;
import static org.cacekit.verification.simulation.DesignParameter.BLOCK_EFFECT_GAP;
import static org.cacekit.verification.simulation.DesignParameter.BLOCK_ICC;
import static org.cacekit.verification.simulation.DesignParameter.BLOCK_SHARE_GAP;
import static org.cacekit.verification.simulation.DesignParameter.CLUSTERS;
import static org.cacekit.verification.simulation.DesignParameter.COVARIATE_ICC;
import static org.cacekit.verification.simulation.DesignParameter.EFFECT_VARIANCE;
import static org.cacekit.verification.simulation.DesignParameter.ICC;
import static org.cacekit.verification.simulation.DesignParameter.LARGE_CLUSTERS;
import static org.cacekit.verification.simulation.DesignParameter.LARGE_CLUSTER_SIZE;
import static org.cacekit.verification.simulation.DesignParameter.LOG_SIZE_MEAN;
import static org.cacekit.verification.simulation.DesignParameter.LOG_SIZE_SD;
import static org.cacekit.verification.simulation.DesignParameter.LOG_WEIGHT_SD;
import static org.cacekit.verification.simulation.DesignParameter.MAX_CLUSTER_SIZE;
import static org.cacekit.verification.simulation.DesignParameter.MIN_CLUSTER_SIZE;
import static org.cacekit.verification.simulation.DesignParameter.PEOPLE;
import static org.cacekit.verification.simulation.DesignParameter.SHARE_TREATED;
import static org.cacekit.verification.simulation.DesignParameter.SUBGROUPS;
import static org.cacekit.verification.simulation.DesignParameter.SUBGROUP_EFFECT_GAP;
import static org.cacekit.verification.simulation.DesignParameter.WEIGHT_EFFECT;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cacekit.api.OptionException;
import org.cacekit.api.spec.TimeSummary;

/** Which scenarios make sense. A parameter that would be ignored is refused, so that nobody plans a trial on it. */
final class ScenarioRules {
    private static final double MOST_PEOPLE = 1e8;
    private static final String NO_CLUSTERS = "with --people, which has no clusters";

    private ScenarioRules() {}

    static void checkStart(Scenario scenario, NamedDesign design) {
        for (DesignParameter parameter : EnumSet.copyOf(design.changes().keySet())) {
            whyUnused(scenario, parameter).ifPresent(why -> {
                throw new OptionException("--design " + design.id() + " sets " + parameter.option()
                        + ", which plays no part " + why + ". Remove --design, and give the numbers that you want.");
            });
        }
    }

    static void check(Scenario scenario, Set<DesignParameter> given) {
        for (DesignParameter parameter : given) {
            whyUnused(scenario, parameter).ifPresent(why -> {
                throw new OptionException(parameter.option() + " plays no part " + why + ". Remove it.");
            });
        }
        require(
                !scenario.has(PEOPLE) || !isLognormal(scenario),
                "--cluster-sizes plays no part " + NO_CLUSTERS + ". Remove it.");
        require(
                scenario.get(MIN_CLUSTER_SIZE) <= scenario.get(MAX_CLUSTER_SIZE),
                "--min-cluster-size is " + scenario.count(MIN_CLUSTER_SIZE) + ", above --max-cluster-size of "
                        + scenario.count(MAX_CLUSTER_SIZE) + ". Set both.");
        for (DesignParameter groups : List.of(BLOCKS, SUBGROUPS)) {
            require(scenario.count(groups) != 1, groups.option() + " is 1. Give 2 or more, or remove it.");
        }
        require(
                scenario.has(DesignParameter.HORIZON) || scenario.summary() == TimeSummary.MEAN,
                "--summary plays no part without --horizon. Remove it.");
        Randomization assignment = new Randomization(scenario);
        int large = scenario.count(LARGE_CLUSTERS);
        require(
                large <= assignment.clusters(),
                "--large-clusters is " + large + ", of only " + assignment.clusters() + " clusters. Lower it.");
        require(
                (assignment.clusters() - large) * meanSize(scenario) + large * scenario.get(LARGE_CLUSTER_SIZE)
                        <= MOST_PEOPLE,
                "A trial would have more than 100,000,000 people. Lower --clusters or their sizes.");
        checkArms(scenario, assignment);
    }

    /** Returns the end of a sentence on why a parameter plays no part, or nothing if it plays one. */
    static Optional<String> whyUnused(Scenario scenario, DesignParameter parameter) {
        Optional<String> unclustered = when(scenario.has(PEOPLE), NO_CLUSTERS);
        boolean blocked = scenario.has(BLOCKS);
        return switch (parameter) {
            case CLUSTERS, COVARIATE_ICC, LARGE_CLUSTERS -> unclustered;
            case LARGE_CLUSTER_SIZE -> when(!scenario.has(LARGE_CLUSTERS), "without --large-clusters");
            case ATTRITION_SLOPE_TREATMENT ->
                when(!scenario.has(ATTRITION_RATE_TREATMENT), "without --attrition-rate-treatment");
            case ATTRITION_SLOPE_CONTROL ->
                when(!scenario.has(ATTRITION_RATE_CONTROL), "without --attrition-rate-control");
            case ICC, EFFECT_VARIANCE ->
                when(scenario.has(PEOPLE) && !blocked && !scenario.matchedPairs(), NO_CLUSTERS);
            case MIN_CLUSTER_SIZE, MAX_CLUSTER_SIZE ->
                unclustered.or(() -> when(isLognormal(scenario), "with --cluster-sizes lognormal"));
            case LOG_SIZE_MEAN, LOG_SIZE_SD -> when(!isLognormal(scenario), "without --cluster-sizes lognormal");
            case SHARE_TREATED, BLOCKS -> when(scenario.matchedPairs(), "with --pairs");
            case BLOCK_SHARE_GAP -> when(!blocked, "without --blocks");
            case BLOCK_EFFECT_GAP, BLOCK_UPTAKE_GAP, BLOCK_OUTCOME_GAP, BLOCK_ICC ->
                when(!blocked && !scenario.matchedPairs(), "without --blocks or --pairs");
            case WEIGHT_EFFECT -> when(!scenario.has(LOG_WEIGHT_SD), "without --log-weight-sd");
            case SUBGROUP_EFFECT_GAP -> when(!scenario.has(SUBGROUPS), "without --subgroups");
            case GAP_SLOPE -> when(!scenario.has(DesignParameter.GAP_RATE), "without --gap-rate");
            case CENSORING_RATE -> when(!scenario.has(DesignParameter.HORIZON), "without --horizon");
            case CENSORING_RATIO -> when(!scenario.has(DesignParameter.CENSORING_RATE), "without --censoring-rate");
            default -> Optional.empty();
        };
    }

    private static void checkArms(Scenario scenario, Randomization assignment) {
        String units = scenario.has(PEOPLE) ? "people" : "clusters";
        require(
                !scenario.matchedPairs() || assignment.clusters() % 2 == 0,
                "--pairs needs an even number of " + units + ". Change --" + units + ".");
        int treated = 0;
        for (int block = 0; block < assignment.blocks(); block++) {
            int count = assignment.treated(block);
            if (assignment.blocks() > 1 && (count < 1 || count >= assignment.size(block))) {
                throw new OptionException(
                        "Block " + (block + 1) + ", of " + assignment.size(block) + " " + units
                                + ", would lack an arm. Lower --blocks or --block-share-gap, or bring --share-treated nearer 0.5.");
            }
            treated += count;
        }
        require(
                treated >= 2 && assignment.clusters() - treated >= 2,
                treated + " of " + assignment.clusters() + " " + units
                        + " would be treated, but each arm needs two. Change --" + units + " or --share-treated.");
    }

    private static double meanSize(Scenario scenario) {
        if (scenario.has(PEOPLE)) {
            return 1;
        }
        return isLognormal(scenario)
                ? Math.exp(scenario.get(LOG_SIZE_MEAN) + Math.pow(scenario.get(LOG_SIZE_SD), 2) / 2)
                : (scenario.get(MIN_CLUSTER_SIZE) + scenario.get(MAX_CLUSTER_SIZE)) / 2;
    }

    private static boolean isLognormal(Scenario scenario) {
        return scenario.clusterSizes() == Scenario.ClusterSizes.LOGNORMAL;
    }

    private static Optional<String> when(boolean condition, String reason) {
        return condition ? Optional.of(reason) : Optional.empty();
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new OptionException(otherwise);
        }
    }
}
