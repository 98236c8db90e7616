package org.cacekit.verification.crosscheck;

import java.util.List;
import org.cacekit.api.result.Provenance;
import org.jspecify.annotations.Nullable;

/**
 * What a cross-check found. Every number is finite.
 *
 * @param provenance what made the reference run, with which the others are compared
 * @param tolerance the disagreement allowed, in standard errors
 * @param runs one for each backend and solver, the specification's own pair first; and last the reference's pair with the shortcuts turned the other way
 * @param models each block of each analysis, at the reference run's root
 */
public record Agreement(Provenance provenance, double tolerance, List<Run> runs, List<Model> models) {
    /** Keeps copies of the lists. */
    public Agreement {
        runs = List.copyOf(runs);
        models = List.copyOf(models);
    }

    /**
     * The analysis on one backend with one solver.
     *
     * @param backend the backend's id
     * @param solver the solver's id
     * @param estimates the largest disagreement in an estimate; null for the reference, or if none could be compared
     * @param stdErrors the same for standard errors, the paper's two included
     * @param faults why it could not run, or how it differs in what is available or in whole degrees of freedom
     * @param degreesOfFreedom the largest disagreement in exact degrees of freedom, as a share of the reference's; null as for estimates, and for the bootstrap
     * @param shortcuts whether caches, shared products and shortcuts were allowed
     */
    public record Run(
            String backend,
            String solver,
            @Nullable Gap estimates,
            @Nullable Gap stdErrors,
            List<String> faults,
            @Nullable Gap degreesOfFreedom,
            boolean shortcuts) {
        /** Keeps a copy of the faults. */
        public Run {
            faults = List.copyOf(faults);
        }

        /** Describes a run with the shortcuts allowed. */
        public Run(
                String backend,
                String solver,
                @Nullable Gap estimates,
                @Nullable Gap stdErrors,
                List<String> faults,
                @Nullable Gap degreesOfFreedom) {
            this(backend, solver, estimates, stdErrors, faults, degreesOfFreedom, true);
        }

        /** Describes a run whose degrees of freedom were not compared. */
        public Run(
                String backend, String solver, @Nullable Gap estimates, @Nullable Gap stdErrors, List<String> faults) {
            this(backend, solver, estimates, stdErrors, faults, null);
        }
    }

    /**
     * A disagreement with the reference.
     *
     * @param size its absolute size, in the reference's standard errors or degrees of freedom
     * @param where the estimator, outcome and subgroup that have it, in words
     */
    public record Gap(double size, String where) {}

    /**
     * One block of estimating equations.
     *
     * @param outcome the outcome's column
     * @param subgroup the subgroup's value or label; null for the whole sample
     * @param name the block's name
     * @param parameters how many of its parameters the data determine; the figures below concern these
     * @param conditionNumber that of its own Jacobian scaled to a unit diagonal; at 10<sup>k</sup>, rounding can cost k
     *     of 16 digits
     * @param jacobianGap the largest relative gap between its Jacobians and central differences of its score, at most 2
     * @param arm the treated arm, where several are compared with one control; else null
     */
    public record Model(
            String outcome,
            @Nullable String subgroup,
            String name,
            int parameters,
            double conditionNumber,
            double jacobianGap,
            @Nullable String arm) {
        /** Describes a model in a trial of two arms. */
        public Model(
                String outcome,
                @Nullable String subgroup,
                String name,
                int parameters,
                double conditionNumber,
                double jacobianGap) {
            this(outcome, subgroup, name, parameters, conditionNumber, jacobianGap, null);
        }

        /** Names its outcome, arm and subgroup, in words. */
        public String analysis() {
            return Complaints.analysis(outcome, arm, subgroup);
        }
    }

    /** Tells whether every pair ran and agreed, and every Jacobian matched its differences. */
    public boolean passed() {
        return failures().isEmpty();
    }

    /** Returns a line for each reason why the check failed. */
    public List<String> failures() {
        return Complaints.failures(this);
    }
}
