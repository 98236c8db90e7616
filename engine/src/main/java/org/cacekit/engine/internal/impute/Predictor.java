package org.cacekit.engine.internal.impute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.data.TextColumn;
import org.cacekit.api.spec.Specification;
import org.cacekit.engine.internal.sample.CheckedData;
import org.cacekit.engine.source.Levels;
import org.cacekit.engine.source.Rows;

/**
 * One variable of the chained equations. Any that has gaps is imputed along the way, so that it can predict the others, but
 * only the covariates keep their draws.
 *
 * @param values gives it for some people, with NaN for a gap
 * @param ofClusters whether it is the same for all people of a cluster
 */
record Predictor(String name, Function<Rows, double[]> values, boolean categorical, boolean ofClusters) {
    /** Returns the covariates and any subgroup, receipt and dose, and the outcomes. */
    static List<Predictor> all(Rows everyone, CheckedData data) {
        Specification spec = data.spec();
        Map<String, Boolean> factors = new TreeMap<>();
        spec.allTerms().stream()
                .flatMap(term -> term.variables().stream())
                .forEach(variable -> factors.merge(variable.column(), variable.factor(), Boolean::logicalOr));
        spec.by().ifPresent(name -> factors.put(name, true));
        factors.remove(spec.receipt());
        List<Predictor> all = new ArrayList<>();
        factors.forEach((name, factor) -> all.add(new Predictor(
                name,
                rows -> ContentOrder.keys(rows, name),
                factor || everyone.column(name) instanceof TextColumn,
                isOfClusters(everyone, name, spec))));
        if (spec.hasReceipt()) {
            all.add(number(spec.receipt(), data.receipt()::decode));
        }
        Stream.concat(spec.dose().stream(), spec.furtherOutcomes().stream())
                .forEach(name -> all.add(number(name, rows -> rows.numbers(name))));
        // What happens after the horizon is no part of the analysis.
        double horizon = spec.horizon().orElse(Double.POSITIVE_INFINITY);
        for (String name : spec.outcomes().stream().sorted().toList()) {
            all.add(number(
                    name,
                    rows -> Arrays.stream(rows.numbers(name))
                            .map(y -> Math.min(y, horizon))
                            .toArray()));
        }
        return all;
    }

    private static Predictor number(String name, Function<Rows, double[]> values) {
        return new Predictor(name, values, false, false);
    }

    /** It is if no cluster has two values, though some has two people with one. */
    private static boolean isOfClusters(Rows everyone, String name, Specification spec) {
        if (spec.cluster().isEmpty()) {
            return false;
        }
        Rows rows = everyone.withValue(name);
        Levels clusters = rows.levels(spec.cluster().get());
        double[] values = ContentOrder.keys(rows, name);
        double[] own = new double[clusters.count()];
        for (int i = 0; i < values.length; i++) {
            own[clusters.codes()[i]] = values[i];
        }
        return clusters.count() < values.length
                && IntStream.range(0, values.length).allMatch(i -> values[i] == own[clusters.codes()[i]]);
    }
}
