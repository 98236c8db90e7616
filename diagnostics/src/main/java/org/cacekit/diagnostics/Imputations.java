package org.cacekit.diagnostics;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Moments;
import org.cacekit.common.Vectors;
import org.cacekit.diagnostics.ImputedValues.Values;
import org.cacekit.engine.source.Grouping;
import org.cacekit.engine.source.Levels;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;
import org.cacekit.engine.source.Source;

/** Finds the imputed values as what a completed data set adds to the incomplete one, so that no row need be matched. */
final class Imputations {
    private Imputations() {}

    static List<ImputedValues> compare(Source incomplete, Source completed, Specification spec) {
        Map<String, Boolean> factors = new LinkedHashMap<>();
        spec.allTerms()
                .forEach(term -> term.variables()
                        .forEach(variable -> factors.merge(variable.column(), variable.factor(), Boolean::logicalOr)));
        Tally tally = new Tally(spec.treatment(), factors);
        Map<Key, Sums> before = tally.of(incomplete);
        Map<Key, Sums> after = tally.of(completed);
        List<String> order = List.copyOf(factors.keySet());
        List<ImputedValues> rows = new ArrayList<>();
        for (Key key : after.keySet().stream()
                .sorted(Comparator.comparingInt((Key key) -> order.indexOf(key.column))
                        .thenComparing(Key::level)
                        .thenComparing(Key::arm))
                .toList()) {
            Values observed = values(before, key);
            Values all = values(after, key);
            if (all.people() > observed.people()) {
                rows.add(new ImputedValues(
                        key.level.isEmpty() ? key.column : key.column + "=" + key.level,
                        key.arm,
                        observed,
                        rest(all, observed)));
            }
        }
        return rows;
    }

    /** A level is described by its share of all who have the column. */
    private static Values values(Map<Key, Sums> sums, Key key) {
        Sums own = sums.getOrDefault(key, new Sums());
        if (key.level.isEmpty()) {
            return new Values(own.people, own.moments.mean(), own.moments.sd());
        }
        long people = sums.entrySet().stream()
                .filter(other -> other.getKey().column.equals(key.column)
                        && other.getKey().arm.equals(key.arm))
                .mapToLong(other -> other.getValue().people)
                .sum();
        double share = people == 0 ? 0 : (double) own.people / people;
        return new Values(people, share, Math.sqrt(share * (1 - share)));
    }

    /** Takes a part away from the whole, by the analysis of variance. */
    private static Values rest(Values all, Values part) {
        long people = all.people() - part.people();
        double shift = (all.mean() - part.mean()) * part.people() / people;
        double squares = all.people() * Math.pow(all.sd(), 2)
                - part.people() * (Math.pow(part.sd(), 2) + Math.pow(part.mean() - all.mean(), 2));
        return new Values(people, all.mean() + shift, Math.sqrt(Math.max(0, squares / people - shift * shift)));
    }

    /** The level is empty for a number. */
    private record Key(String column, String level, String arm) implements Serializable {}

    private static final class Sums implements Serializable {
        private static final long serialVersionUID = 1L;

        final Moments moments = new Moments();
        long people;
    }

    private record Tally(String treatment, Map<String, Boolean> factors) implements Fold<Rows, HashMap<Key, Sums>> {
        Map<Key, Sums> of(Source source) {
            try (Pieces<Rows> rows = source.rows(Grouping.byCluster(null))) {
                return rows.fold(this);
            }
        }

        @Override
        @SuppressWarnings("NonApiType") // A result must be serializable.
        public HashMap<Key, Sums> empty() {
            return new HashMap<>();
        }

        @Override
        public void add(HashMap<Key, Sums> sums, Rows piece) {
            Levels arms = piece.levels(treatment);
            for (int code = 0; code < arms.count(); code++) {
                int arm = code;
                Rows inArm = piece.where(i -> arms.codes()[i] == arm);
                factors.forEach((column, factor) ->
                        add(sums, inArm.withValue(column), new Key(column, "", arms.label(arm)), factor));
            }
        }

        private static void add(Map<Key, Sums> sums, Rows rows, Key key, boolean factor) {
            if (!factor && rows.column(key.column) instanceof NumberColumn) {
                Sums own = sums.computeIfAbsent(key, any -> new Sums());
                own.people += rows.size();
                own.moments.add(rows.numbers(key.column), Vectors.filled(rows.size(), 1));
                return;
            }
            Levels levels = rows.levels(key.column);
            long[] counts = levels.counts();
            for (int code = 0; code < levels.count(); code++) {
                sums.computeIfAbsent(new Key(key.column, levels.label(code), key.arm), any -> new Sums()).people +=
                        counts[code + 1];
            }
        }

        @Override
        public void merge(HashMap<Key, Sums> sums, HashMap<Key, Sums> later) {
            later.forEach((key, more) -> {
                Sums own = sums.computeIfAbsent(key, any -> new Sums());
                own.people += more.people;
                own.moments.merge(more.moments);
            });
        }
    }
}
