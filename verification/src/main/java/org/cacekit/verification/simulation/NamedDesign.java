package org.cacekit.verification.simulation;

import static org.cacekit.verification.simulation.DesignParameter.BLOCKS;
import static org.cacekit.verification.simulation.DesignParameter.CLUSTERS;
import static org.cacekit.verification.simulation.DesignParameter.COVARIATE_ICC;
import static org.cacekit.verification.simulation.DesignParameter.EFFECT_VARIANCE;
import static org.cacekit.verification.simulation.DesignParameter.LARGE_CLUSTERS;
import static org.cacekit.verification.simulation.DesignParameter.LARGE_CLUSTER_SIZE;
import static org.cacekit.verification.simulation.DesignParameter.MAX_CLUSTER_SIZE;
import static org.cacekit.verification.simulation.DesignParameter.MIN_CLUSTER_SIZE;
import static org.cacekit.verification.simulation.DesignParameter.NOISE_COVARIATES;
import static org.cacekit.verification.simulation.DesignParameter.PEOPLE;
import static org.cacekit.verification.simulation.DesignParameter.RECEIPT_RATE_CONTROL;
import static org.cacekit.verification.simulation.DesignParameter.SHARE_TREATED;

import java.util.Locale;
import java.util.Map;

/**
 * Designs in which a few units carry an estimate, so that an interval which only counts the units misleads. Each is the
 * default {@link Scenario} with a few changes; start from one with {@link Scenario#builder(NamedDesign)}.
 */
public enum NamedDesign {
    /** 3 treated clusters of 20, with four times the controls' variance between clusters. */
    THREE_TREATED,
    /** 20 clusters, one with a third of the people. */
    ONE_LARGE,
    /** 10 blocks, with 2 clusters an arm in each. */
    TWO_PER_ARM,
    /** 16 clusters, with 5 covariates of clusters and none of people. */
    CLUSTER_COVARIATES,
    /** 520 clusters, two with 44% of the people. */
    TWO_HUGE,
    /** 6 treated clusters of 520. */
    SIX_TREATED,
    /** 600 people in blocks of four. */
    BLOCKS_OF_FOUR,
    /** 20 matched pairs of clusters, one with half of the people. */
    LARGE_PAIR,
    /** 600 people, with 2% of the 300 controls served. */
    FEW_SERVED;

    /** Returns the name that {@code --design} takes, such as {@code two-huge}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean hasPairs() {
        return this == LARGE_PAIR;
    }

    Map<DesignParameter, Number> changes() {
        return switch (this) {
            case THREE_TREATED -> Map.of(CLUSTERS, 20, SHARE_TREATED, 0.15, EFFECT_VARIANCE, 3);
            case ONE_LARGE -> Map.of(CLUSTERS, 20, SHARE_TREATED, 0.5, LARGE_CLUSTERS, 1, LARGE_CLUSTER_SIZE, 570);
            case TWO_PER_ARM -> Map.of(CLUSTERS, 40, SHARE_TREATED, 0.5, BLOCKS, 10);
            case CLUSTER_COVARIATES -> Map.of(CLUSTERS, 16, SHARE_TREATED, 0.5, COVARIATE_ICC, 1, NOISE_COVARIATES, 3);
            case TWO_HUGE ->
                Map.of(CLUSTERS, 520, SHARE_TREATED, 0.5, MIN_CLUSTER_SIZE, 3, MAX_CLUSTER_SIZE, 7, LARGE_CLUSTERS, 2);
            case SIX_TREATED -> Map.of(CLUSTERS, 520, SHARE_TREATED, 0.0115, MIN_CLUSTER_SIZE, 5, MAX_CLUSTER_SIZE, 15);
            case BLOCKS_OF_FOUR -> Map.of(PEOPLE, 600, SHARE_TREATED, 0.5, BLOCKS, 150);
            case LARGE_PAIR ->
                Map.of(
                        CLUSTERS,
                        40,
                        MIN_CLUSTER_SIZE,
                        15,
                        MAX_CLUSTER_SIZE,
                        25,
                        LARGE_CLUSTERS,
                        2,
                        LARGE_CLUSTER_SIZE,
                        380);
            case FEW_SERVED -> Map.of(PEOPLE, 600, SHARE_TREATED, 0.5, RECEIPT_RATE_CONTROL, 0.02);
        };
    }
}
