package org.cacekit.engine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.spec.Term;
import org.cacekit.engine.source.Rows;

/**
 * Lets outcomes that follow each other and lack the same people share one study: its encoding, its receipt models and the
 * cross-products of its regressions. Every number is what the outcome would get alone.
 */
final class SameSamples implements AutoCloseable {
    private final Studies studies;
    private final List<String> outcomes;
    private final List<Term> described;

    /** For each outcome, whether it lacks other people than the one before. */
    private final boolean[] differs;

    private final Map<Studies.Subgroup, Study> open = new HashMap<>();

    SameSamples(Studies studies, List<String> outcomes, List<Term> described) {
        this.studies = studies;
        this.described = described;
        this.outcomes = outcomes;
        differs = outcomes.size() == 1 ? new boolean[1] : studies.rows().fold(new Gaps(outcomes));
    }

    /**
     * Does some work on an outcome's study. Outcomes must come in their order.
     *
     * @throws UnusableSampleException if this sample supports no estimate
     */
    <R> R with(String outcome, Studies.Subgroup subgroup, Function<Study, R> work) {
        Study shared = open.get(subgroup);
        try {
            if (shared == null) {
                shared = studies.prepare(outcome, subgroup, described, false, later(outcome));
                open.put(subgroup, shared);
                return work.apply(shared);
            }
            try (Study study = new Study(shared, outcome)) {
                return work.apply(study);
            }
        } finally {
            if (shared != null && later(outcome).isEmpty()) {
                open.remove(subgroup);
                shared.close();
            }
        }
    }

    @Override
    public void close() {
        open.values().forEach(Study::close);
    }

    private List<String> later(String outcome) {
        int from = outcomes.indexOf(outcome) + 1;
        int to = from;
        while (to < outcomes.size() && !differs[to]) {
            to++;
        }
        return List.copyOf(outcomes.subList(from, to));
    }

    private record Gaps(List<String> outcomes) implements Fold<Rows, boolean[]> {
        @Override
        public boolean[] empty() {
            return new boolean[outcomes.size()];
        }

        @Override
        public void add(boolean[] differs, Rows rows) {
            for (int k = 1; k < differs.length; k++) {
                differs[k] |= !Arrays.equals(
                        rows.withValue(outcomes.get(k - 1)).positions(),
                        rows.withValue(outcomes.get(k)).positions());
            }
        }

        @Override
        public void merge(boolean[] differs, boolean[] later) {
            for (int k = 0; k < differs.length; k++) {
                differs[k] |= later[k];
            }
        }
    }
}
