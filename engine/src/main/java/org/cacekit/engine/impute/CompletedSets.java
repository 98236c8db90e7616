package org.cacekit.engine.impute;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cacekit.api.CacekitException;
import org.cacekit.api.data.Step;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Workers;
import org.cacekit.engine.internal.impute.DrawnSets;
import org.cacekit.engine.internal.impute.StackedSets;
import org.cacekit.engine.source.Source;

/**
 * The data sets that an analysis goes through. Without imputation there is one.
 *
 * @param names what the user calls each
 * @param sets makes each when it is asked for, so that only one need be in memory
 * @param incomplete the data before they were completed, where those are at hand
 * @param filtered the numbers whom filters left out of each, by reason
 */
public record CompletedSets(
        List<String> names, IntFunction<Source> sets, Optional<Source> incomplete, Map<String, Long> filtered) {
    /** Returns data that are analysed as they are. */
    public static CompletedSets only(Source source) {
        return new CompletedSets(
                List.of("1"),
                set -> source,
                Optional.empty(),
                Step.dropped(source.origin().steps()));
    }

    /**
     * Returns the sets of a specification that imputes, and whose shorthand is written out.
     *
     * @throws CacekitException if stacked sets disagree, or the source cannot draw any
     */
    public static CompletedSets of(Source source, Specification spec, Workers workers) {
        Map<String, Long> filtered = Step.dropped(source.origin().steps());
        if (spec.imputationColumn().isEmpty()) {
            return DrawnSets.of(source, spec, workers)
                    .map(drawn -> new CompletedSets(
                            IntStream.rangeClosed(1, spec.imputations())
                                    .mapToObj(String::valueOf)
                                    .toList(),
                            drawn::get,
                            Optional.of(source),
                            filtered))
                    .orElse(only(source));
        }
        String column = spec.imputationColumn().get();
        List<String> all = StackedSets.numbers(source, spec);
        List<String> completed = all.stream()
                .filter(number -> !number.equals(StackedSets.INCOMPLETE))
                .toList();
        filtered.replaceAll((reason, count) -> count / all.size());
        return new CompletedSets(
                completed,
                set -> source.where(column, completed.get(set)),
                all.contains(StackedSets.INCOMPLETE)
                        ? Optional.of(source.where(column, StackedSets.INCOMPLETE))
                        : Optional.empty(),
                filtered);
    }

    public int count() {
        return names.size();
    }

    /** Returns a set by its position, from 0. */
    public Source get(int set) {
        return sets.apply(set);
    }

    public String name(int set) {
        return names.get(set);
    }
}
