package org.cacekit.verification.simulation;

import java.util.List;
import java.util.OptionalDouble;
import org.cacekit.api.ComputationException;
import org.cacekit.api.DataException;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.SubgroupTest;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.cacekit.estimators.Cacekit;
import org.jspecify.annotations.Nullable;

/**
 * What one estimator gave in one trial.
 *
 * @param failure why the estimate is null, if it is
 * @param equalEffectsP the p-value of the test across subgroups, if there is one
 * @param anyDoubted whether any estimate of the analysis carries a caveat
 */
record Replication(
        OptionalDouble truth,
        OptionalDouble controlMean,
        @Nullable Estimate estimate,
        @Nullable String failure,
        OptionalDouble equalEffectsP,
        boolean anyDoubted) {

    /** Analyses a trial as a user would, and returns one entry for each estimator. */
    static List<Replication> of(Cacekit cacekit, SimulatedTrial trial, Specification spec, List<Estimator> estimators) {
        Analysed whole =
                Analysed.of(cacekit, trial.table(), spec.toBuilder().by(null).build());
        List<SubgroupTest> tests = spec.by().isPresent()
                ? Analysed.of(
                                cacekit,
                                trial.table(),
                                spec.toBuilder().checks(false).build())
                        .tests()
                : List.of();
        return estimators.stream()
                .map(estimator -> new Replication(
                        trial.truth(estimator),
                        trial.controlMean(estimator),
                        whole.estimate(estimator.id()),
                        whole.failure(estimator.id()),
                        tests.stream()
                                .filter(test -> test.estimator().equals(estimator.id()))
                                .mapToDouble(SubgroupTest::pValue)
                                .findFirst(),
                        whole.anyDoubted()))
                .toList();
    }

    /** An analysis that either has results or failed as a whole. Wrong options are no such failure, and end the run. */
    private record Analysed(
            @Nullable Results results, @Nullable String error) {
        static Analysed of(Cacekit cacekit, Table table, Specification spec) {
            try {
                return new Analysed(cacekit.estimate(table, spec), null);
            } catch (DataException | ComputationException e) {
                return new Analysed(null, e.getMessage());
            }
        }

        @Nullable
        Estimate estimate(String id) {
            return results == null ? null : results.analysis().find(id).orElse(null);
        }

        @Nullable
        String failure(String id) {
            return results == null
                    ? error
                    : results.analysis().unavailable().stream()
                            .filter(entry -> entry.estimator().equals(id))
                            .map(Unavailable::reason)
                            .findFirst()
                            .orElse(null);
        }

        boolean anyDoubted() {
            return results != null && results.analysis().warnings().stream().anyMatch(Warning::isCaveat);
        }

        List<SubgroupTest> tests() {
            return results == null ? List.of() : results.subgroupTests();
        }
    }
}
