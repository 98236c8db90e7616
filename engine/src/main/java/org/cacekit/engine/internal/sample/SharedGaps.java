package org.cacekit.engine.internal.sample;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.equations.Fold;
import org.cacekit.engine.source.Rows;

/** Finds the outcomes that follow each other and lack the same people, and so can share an encoded sample. */
public record SharedGaps(List<String> outcomes) implements Fold<Rows, boolean[]> {
    /** Returns for each outcome the later ones that share its people. */
    public static Map<String, List<String>> of(CheckedData data) {
        List<String> outcomes = data.spec().outcomes();
        Map<String, List<String>> later = new HashMap<>();
        if (outcomes.size() > 1) {
            boolean[] differs = data.rows().fold(new SharedGaps(outcomes));
            for (int k = outcomes.size() - 1, end = outcomes.size(); k >= 0; k--) {
                later.put(outcomes.get(k), List.copyOf(outcomes.subList(k + 1, end)));
                end = differs[k] ? k : end;
            }
        }
        return later;
    }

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
