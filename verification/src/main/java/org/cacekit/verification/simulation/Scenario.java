package org.cacekit.verification.simulation;

import java.util.EnumMap;
import java.util.Map;
import org.cacekit.api.OptionException;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.TimeSummary;
import org.jspecify.annotations.Nullable;

/**
 * A way to draw trials. Immutable. A person has normal covariates x1 and x2, each with a cluster part, and
 *
 * <pre>
 * logit P(R(t) = 1) = logit(rate_t) + a_t (x1 + x2)       R(1) and R(0) linked by an odds ratio, 1 by default
 * Y(1) = mean + offer + b_1 R(1) + x1 + x2 + u + theta + e
 * Y(0) = mean +         b_0 R(0) + x1 + x2 + u         + e
 * </pre>
 *
 * where b_t is the service effect in arm t, u and theta belong to the cluster, and e to the person. Blocks may
 * differ in their log odds of receipt, their mean and b_1, each rising evenly from the first block to the last.
 * Attrition, a logit on x1 + x2 in each arm, then takes away some outcomes, and gaps, a logit on x2, some values of x1.
 * With a horizon, the outcome is the time exp(Y), which censoring may cut short.
 *
 * <pre>{@code
 * Scenario scenario = Scenario.builder().set(DesignParameter.CLUSTERS, 20).build();
 * Results results = cacekit.estimate(scenario.draw(1).table(), scenario.specification());
 * }</pre>
 */
public final class Scenario {
    /** How cluster sizes vary. */
    public enum ClusterSizes {
        /** Each whole number from the smallest size to the largest is equally likely. */
        UNIFORM,
        /** Log-normal, rounded, and at least 5. */
        LOGNORMAL
    }

    /** How a strength s becomes the logit's slope a, for covariates of standard deviation sd. */
    public enum StrengthScale {
        /** a = s sd / (rate (1 - rate)), the formula of the paper's appendix D. Receipt moves by s sd^2 per sd. */
        PAPER,
        /** a = s / (sd rate (1 - rate)), which the paper's text describes. Receipt moves by s per sd. */
        PER_SD
    }

    /** Where the strata's effects enter the outcomes. The true effects are the same either way. */
    public enum OutcomeModel {
        /** Each arm's outcome depends on receipt in that arm alone, so the estimators' assumptions hold. */
        IGNORABLE,
        /** Y(1) holds the stratum's whole effect. This breaks ignorability by delta1 = -b_0. */
        TREATED_ONLY
    }

    private final Map<DesignParameter, Double> values = new EnumMap<>(DesignParameter.class);
    private final ClusterSizes clusterSizes;
    private final StrengthScale strengthScale;
    private final OutcomeModel outcomeModel;
    private final boolean matchedPairs;
    private final TimeSummary summary;

    private Scenario(Builder builder) {
        if (builder.start != null) {
            builder.start.changes().forEach((parameter, value) -> values.put(parameter, value.doubleValue()));
        }
        values.putAll(builder.given);
        clusterSizes = builder.clusterSizes;
        strengthScale = builder.strengthScale;
        outcomeModel = builder.outcomeModel;
        matchedPairs = builder.matchedPairs;
        summary = builder.summary;
    }

    /** Starts from the design of the paper's table 2, with 80 clusters. */
    public static Builder builder() {
        return new Builder(null);
    }

    /** Starts from a named design, whose numbers can then be changed. */
    public static Builder builder(NamedDesign design) {
        return new Builder(design).matchedPairs(design.hasPairs());
    }

    /** Returns a parameter's value, or its default if it was not set. */
    public double get(DesignParameter parameter) {
        Double value = values.get(parameter);
        return value == null ? parameter.defaultValue() : value;
    }

    /** Tells whether a parameter plays a part: those of blocks do not without blocks, for instance. */
    public boolean uses(DesignParameter parameter) {
        return ScenarioRules.whyUnused(this, parameter).isEmpty();
    }

    /** Returns how cluster sizes vary. */
    public ClusterSizes clusterSizes() {
        return clusterSizes;
    }

    /** Returns how the covariates' strengths are read. */
    public StrengthScale strengthScale() {
        return strengthScale;
    }

    /** Returns where the effects enter the outcomes. */
    public OutcomeModel outcomeModel() {
        return outcomeModel;
    }

    /** Tells whether the clusters come in pairs, of which one is treated. */
    public boolean matchedPairs() {
        return matchedPairs;
    }

    /** Returns what the true effects are effects on, if the outcome is a time. */
    public TimeSummary summary() {
        return summary;
    }

    /** Draws one trial: the first that a {@link Simulation} with this seed analyses. */
    public SimulatedTrial draw(long seed) {
        return new Generator(this).draw(Generator.streams(seed, 1).get(0));
    }

    /**
     * Returns the analysis that suits these trials: their clusters, blocks, weights and subgroups, and every covariate.
     * It makes the paper's assumptions, whatever is true.
     */
    public Specification specification() {
        return Columns.specification(this);
    }

    int count(DesignParameter parameter) {
        return (int) get(parameter);
    }

    boolean has(DesignParameter parameter) {
        return get(parameter) != 0;
    }

    /** Collects what differs from the defaults. */
    public static final class Builder {
        private final Map<DesignParameter, Double> given = new EnumMap<>(DesignParameter.class);
        private ClusterSizes clusterSizes = ClusterSizes.UNIFORM;
        private StrengthScale strengthScale = StrengthScale.PAPER;
        private OutcomeModel outcomeModel = OutcomeModel.IGNORABLE;
        private boolean matchedPairs;
        private TimeSummary summary = TimeSummary.MEAN;

        private final @Nullable NamedDesign start;

        private Builder(@Nullable NamedDesign start) {
            this.start = start;
        }

        /**
         * Sets a parameter.
         *
         * @throws OptionException if the value is out of its range
         */
        public Builder set(DesignParameter parameter, double value) {
            given.put(parameter, parameter.checked(value));
            return this;
        }

        /** Sets how cluster sizes vary; uniformly by default. */
        public Builder clusterSizes(ClusterSizes sizes) {
            clusterSizes = sizes;
            return this;
        }

        /** Sets how the covariates' strengths are read; by the paper's formula by default. */
        public Builder strengthScale(StrengthScale scale) {
            strengthScale = scale;
            return this;
        }

        /** Sets where the effects enter the outcomes; so that ignorability holds by default. */
        public Builder outcomeModel(OutcomeModel model) {
            outcomeModel = model;
            return this;
        }

        /** Sets what is compared up to the horizon; the mean by default. */
        public Builder summary(TimeSummary wanted) {
            summary = wanted;
            return this;
        }

        /** Puts the clusters in pairs and treats one of each. */
        public Builder matchedPairs(boolean paired) {
            matchedPairs = paired;
            return this;
        }

        /**
         * Returns the scenario.
         *
         * @throws OptionException if parameters contradict each other, or one was set that plays no part
         */
        public Scenario build() {
            Scenario scenario = new Scenario(this);
            if (start != null) {
                ScenarioRules.checkStart(scenario, start);
            }
            ScenarioRules.check(scenario, given.keySet());
            return scenario;
        }
    }
}
