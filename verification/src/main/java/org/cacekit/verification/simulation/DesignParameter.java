package org.cacekit.verification.simulation;

import java.util.Locale;
import org.cacekit.api.OptionException;
import org.cacekit.common.Names;

/**
 * A number that shapes a {@link Scenario}. The defaults are those of table 2 in Schochet (2022). Effects are in standard
 * deviations of the control outcome, leaving aside what the service adds to it.
 */
public enum DesignParameter {
    /** The number of clusters. */
    CLUSTERS(80, Range.whole(4, 1e7)),
    /** If not 0, this many people are randomized one by one, and there are no clusters. */
    PEOPLE(0, Range.whole(0, 1e8)),
    /** The smallest uniform cluster size. */
    MIN_CLUSTER_SIZE(40, Range.whole(1, 1e6)),
    /** The largest uniform cluster size. */
    MAX_CLUSTER_SIZE(80, Range.whole(1, 1e6)),
    /** The mean of the logarithm of log-normal cluster sizes. */
    LOG_SIZE_MEAN(3.8, Range.of(0, 12)),
    /** The standard deviation of the logarithm of log-normal cluster sizes. */
    LOG_SIZE_SD(0.8, Range.of(0, 2)),
    /** The share of clusters assigned to treatment, rounded to whole clusters in each block. */
    SHARE_TREATED(0.6, Range.of(0, 1)),
    /** The chance of receipt under treatment for a person with average covariates. */
    RECEIPT_RATE_TREATMENT(0.7, Range.of(0, 1)),
    /** The chance of receipt under control for a person with average covariates. */
    RECEIPT_RATE_CONTROL(0.5, Range.of(0, 1)),
    /** How strongly each covariate moves receipt under treatment; see {@link Scenario.StrengthScale}. */
    STRENGTH_TREATMENT(0.1, Range.of(-1, 1)),
    /** How strongly each covariate moves receipt under control; see {@link Scenario.StrengthScale}. */
    STRENGTH_CONTROL(0.05, Range.of(-1, 1)),
    /** What the service adds to the outcome under treatment. */
    SERVICE_EFFECT_TREATMENT(0.3, Range.EFFECT),
    /** What the service adds to the outcome under control. */
    SERVICE_EFFECT_CONTROL(0.1, Range.EFFECT),
    /** What treatment adds to everyone's outcome, served or not. */
    OFFER_EFFECT(0, Range.EFFECT),
    /** The share of the outcome's variance that the two covariates explain. */
    R_SQUARED(0.3, Range.of(0.001, 0.999)),
    /** The share of the outcome's unexplained variance that lies between clusters. */
    ICC(0.1, Range.of(0, 1)),
    /** The share of each covariate's variance that lies between clusters. */
    COVARIATE_ICC(0.3, Range.of(0, 1)),
    /** The variance of the effect across clusters, as a multiple of the unexplained variance between them. */
    EFFECT_VARIANCE(0.1, Range.of(0, 100)),
    /** How much the service effect under treatment rises with x1 + x2. */
    EFFECT_SLOPE(0, Range.EFFECT),
    /** The number of further covariates, drawn as x1 and x2 are, that predict nothing. */
    NOISE_COVARIATES(0, Range.whole(0, 1000)),
    /** If not 0, the number of blocks, which hold equally many clusters as nearly as can be. */
    BLOCKS(0, Range.whole(0, 1e7)),
    /** The last block's share treated less the first's. The shares rise evenly around {@link #SHARE_TREATED}. */
    BLOCK_SHARE_GAP(0, Range.of(0, 1)),
    /** The last block's service effect under treatment less the first's. */
    BLOCK_EFFECT_GAP(0, Range.EFFECT),
    /** The share of the unexplained variance between clusters that lies between blocks or pairs. */
    BLOCK_ICC(0.5, Range.of(0, 1)),
    /** If not 0, people have log-normal survey weights of mean 1, whose logarithm has this standard deviation. */
    LOG_WEIGHT_SD(0, Range.of(0, 3)),
    /** How much the service effect under treatment rises per standard deviation of the log weight. */
    WEIGHT_EFFECT(0, Range.EFFECT),
    /** If not 0, each person falls at random into one of this many subgroups, which therefore share clusters. */
    SUBGROUPS(0, Range.whole(0, 20)),
    /** The last subgroup's service effect under treatment less the first's. */
    SUBGROUP_EFFECT_GAP(0, Range.EFFECT),
    /** The first so many clusters have {@link #LARGE_CLUSTER_SIZE} people. They are randomized as the others are. */
    LARGE_CLUSTERS(0, Range.whole(0, 1e7)),
    /** The size of each large cluster. */
    LARGE_CLUSTER_SIZE(1000, Range.whole(1, 1e8)),
    /** What is added to everyone's outcome. Effects as ratios need it to be positive. */
    OUTCOME_MEAN(0, Range.of(-1e6, 1e6)),
    /** The odds ratio between receipt in the two arms, given the covariates. Infinity links them as closely as can be. */
    TRUE_ODDS_RATIO(1, Range.of(0.001, Double.POSITIVE_INFINITY)),
    /** The chance that a treated person with average covariates lacks the outcome. */
    ATTRITION_RATE_TREATMENT(0, Range.of(0, 0.99)),
    /** The chance that a control with average covariates lacks the outcome. */
    ATTRITION_RATE_CONTROL(0, Range.of(0, 0.99)),
    /** The slope on x1 + x2 of a treated person's log odds of lacking the outcome. */
    ATTRITION_SLOPE_TREATMENT(0, Range.EFFECT),
    /** The slope on x1 + x2 of a control's log odds of lacking the outcome. */
    ATTRITION_SLOPE_CONTROL(0, Range.EFFECT),
    /** The last block's log odds of receipt less the first's, in both arms. They rise evenly, as the effects do. */
    BLOCK_UPTAKE_GAP(0, Range.of(-20, 20)),
    /** The last block's mean outcome less the first's, in both arms and beside what {@link #BLOCK_ICC} draws. */
    BLOCK_OUTCOME_GAP(0, Range.EFFECT),
    /** The chance that a person with an average x2 lacks x1. */
    GAP_RATE(0, Range.of(0, 0.9)),
    /** The slope on x2 of the log odds of lacking x1, which is thus missing at random. */
    GAP_SLOPE(0, Range.EFFECT),
    /** If not 0, the outcome is the time exp(Y), and the arms are compared up to this horizon. */
    HORIZON(0, Range.of(0, 1e6)),
    /** The chance that an unserved person would be censored before the horizon, at a constant hazard, if no event came first. */
    CENSORING_RATE(0, Range.of(0, 0.99)),
    /** The hazard of censoring among the served, as a multiple of that among the rest. */
    CENSORING_RATIO(1, Range.of(0, 100));

    private final double defaultValue;

    @SuppressWarnings("ImmutableEnumChecker") // A record of primitives.
    private final Range range;

    private record Range(double least, double most, boolean isWhole) {
        static final Range EFFECT = of(-100, 100);

        static Range of(double least, double most) {
            return new Range(least, most, false);
        }

        static Range whole(double least, double most) {
            return new Range(least, most, true);
        }
    }

    DesignParameter(double defaultValue, Range range) {
        this.defaultValue = defaultValue;
        this.range = range;
    }

    /** Returns the value that a scenario has unless it is given another. */
    public double defaultValue() {
        return defaultValue;
    }

    /** Returns the command-line option that sets it, such as {@code --share-treated}. */
    public String option() {
        return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    double checked(double value) {
        if (!(value >= range.least && value <= range.most) || (range.isWhole && value != Math.rint(value))) {
            throw new OptionException(
                    option() + " is " + (Double.isFinite(value) ? Names.number(value) : value) + ". Give a "
                            + (range.isWhole ? "whole " : "") + "number from " + Names.number(range.least) + " to "
                            + (Double.isFinite(range.most) ? Names.number(range.most) : "inf") + ".");
        }
        return value;
    }
}
