package org.cacekit.estimators.internal.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Check;
import org.cacekit.api.trial.Evidence;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.trial.WeightedModel;
import org.cacekit.common.Vectors;

/** Doubts an estimate of an outcome of 0 or 1 if an arm's people of positive weight have fewer than five of either kind, and one of a censored time if they have fewer than five events by the horizon. */
final class FewEvents implements Check {
    private static final int FEWEST = 5;

    @Override
    public String id() {
        return "few-events";
    }

    @Override
    public String description() {
        return "too few people with or without an outcome of 0 or 1, or with an event";
    }

    @Override
    public List<Warning> examine(Evidence evidence) {
        Trial trial = evidence.trial();
        Specification spec = trial.specification();
        boolean times = spec.event().isPresent();
        if (!times && !evidence.sample().binaryOutcome()) {
            return List.of();
        }
        Quantity late = Quantity.column(TrialColumns.RECORDED_OUTCOME)
                .minus(Quantity.constant(spec.horizon().orElse(0)))
                .isPositive();
        Quantity happened = spec.event()
                .map(event -> trial.furtherOutcome(event).times(late.complement()))
                .orElse(trial.outcome());
        List<Quantity> weights = evidence.reported().values().stream()
                .flatMap(estimand -> weights(estimand, trial))
                .distinct()
                .toList();
        double[][] counts = evidence.fit().fold(new Counts(weights, happened));
        List<String> doubted = evidence.reported().entrySet().stream()
                .filter(entry -> weights(entry.getValue(), trial)
                        .anyMatch(weight -> areFew(counts[weights.indexOf(weight)], times)))
                .map(Map.Entry::getKey)
                .toList();
        return doubted.isEmpty()
                ? List.of()
                : List.of(new Warning(
                        id(),
                        "Among the people who carry the estimate, an arm has fewer than five "
                                + (times ? "events by the horizon," : "with the outcome or fewer than five without it,")
                                + " so the interval and p-value are unreliable; report the counts instead.",
                        doubted));
    }

    /** Returns the weights of the blocks that read the outcome. One that does not state its own has the design weight. */
    private static Stream<Quantity> weights(Estimand estimand, Trial trial) {
        return estimand.stack().stream()
                .filter(block -> block.reads(TrialColumns.OUTCOME))
                .map(block -> block instanceof WeightedModel model ? model.weight() : trial.designWeight());
    }

    /** An arm in which nobody has weight plays no part in the block. */
    private static boolean areFew(double[] counts, boolean eventsAlone) {
        return IntStream.of(0, 2)
                .anyMatch(arm -> counts[arm] + counts[arm + 1] > 0
                        && (counts[arm + 1] < FEWEST || (!eventsAlone && counts[arm] < FEWEST)));
    }

    /** For each weight, counts the controls without and with the outcome, and then the treated. */
    private record Counts(List<Quantity> weights, Quantity happened) implements Fold<Evaluation, double[][]> {
        @Override
        public double[][] empty() {
            return new double[weights.size()][4];
        }

        @Override
        public void add(double[][] counts, Evaluation at) {
            double[] treated = at.batch().column(TrialColumns.TREATED);
            double[] y = at.value(happened);
            for (int w = 0; w < counts.length; w++) {
                if (Arrays.stream(counts[w]).anyMatch(count -> count < FEWEST)) {
                    double[] weight = at.value(weights.get(w));
                    for (int i = 0; i < y.length; i++) {
                        counts[w][(int) (2 * treated[i] + y[i])] += weight[i] > 0 ? 1 : 0;
                    }
                }
            }
        }

        @Override
        public void merge(double[][] counts, double[][] later) {
            Vectors.add(counts, 1, later);
        }
    }
}
