package org.cacekit.api.result;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The people of one analysis from the file to the estimates, as a CONSORT diagram shows them. Each is counted once, under
 * the first reason that applies in the order of a trial: filter, assignment, ids, outcome, receipt, covariates.
 *
 * @param excluded how many are in neither arm, by reason: a filter, another subgroup, no assignment or another arm
 * @param treatment what became of the treatment arm
 * @param control what became of the control arm
 */
public record Flow(Map<String, Long> excluded, ArmFlow treatment, ArmFlow control) implements Serializable {
    /** Keeps a copy of the reasons, in their order. */
    public Flow {
        excluded = Collections.unmodifiableMap(new LinkedHashMap<>(excluded));
    }

    /** Returns the number of rows in the file. */
    public long rows() {
        return assigned()
                + excluded.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Returns the number of people who were assigned to either arm. */
    public long assigned() {
        return treatment.assigned().people() + control.assigned().people();
    }

    /** Returns the share of those assigned who are not analysed, or 0 if nobody was assigned. */
    public double attrition() {
        return shareLost(treatment.analysed().people() + control.analysed().people(), assigned());
    }

    /** Returns the treatment arm's attrition less the control arm's. */
    public double differentialAttrition() {
        return treatment.attrition() - control.attrition();
    }

    private static double shareLost(long analysed, long assigned) {
        return assigned == 0 ? 0 : (double) (assigned - analysed) / assigned;
    }

    /**
     * Some people and clusters. Without clusters, each person counts as one.
     *
     * @param people the number of people
     * @param clusters the clusters that hold them or, for a loss, the clusters that it leaves empty
     */
    public record Count(long people, long clusters) implements Serializable {}

    /**
     * What became of one arm. Those assigned are those lost and those analysed.
     *
     * @param assigned everyone who was assigned to it
     * @param lost those who are not analysed, by the reasons that apply to anyone in this arm, in their order
     * @param analysed those who have all that the analysis needs
     * @param meanLogSize the mean over the assigned clusters of the logarithm of their number of people
     * @param sdLogSize the standard deviation of those logarithms, with one less than their number as divisor
     */
    public record ArmFlow(Count assigned, Map<String, Count> lost, Count analysed, double meanLogSize, double sdLogSize)
            implements Serializable {
        /** Keeps a copy of the reasons, in their order. */
        public ArmFlow {
            lost = Collections.unmodifiableMap(new LinkedHashMap<>(lost));
        }

        /** Returns the share of those assigned who are not analysed, or 0 if nobody was assigned. */
        public double attrition() {
            return shareLost(analysed.people(), assigned.people());
        }
    }
}
