package org.cacekit.engine.internal.sample;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import org.cacekit.api.data.Column;
import org.cacekit.api.spec.Attrition;
import org.cacekit.api.spec.Missing;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;
import org.cacekit.engine.source.Rows;
import org.jspecify.annotations.Nullable;

/**
 * The rule for who is analysed for one outcome in one subgroup.
 *
 * @param subgroup a value of the subgroup column, as {@link Column#text} gives it
 */
public record Selection(
        Specification spec,
        Coding treatment,
        Coding receipt,
        String outcome,
        @Nullable String subgroup) implements Serializable {
    public Selection withOutcome(String other) {
        return new Selection(spec, treatment, receipt, other, subgroup);
    }

    /** Returns the columns behind all covariates. */
    public List<String> covariateColumns() {
        Set<String> columns = new LinkedHashSet<>();
        spec.allTerms().forEach(term -> term.variables().forEach(variable -> columns.add(variable.column())));
        columns.remove(spec.receipt());
        return List.copyOf(columns);
    }

    /** Tells whether people who lack the outcome or receipt stay in the sample, for attrition weights. */
    public boolean keepsNonRespondents() {
        return spec.attrition() == Attrition.WEIGHTS;
    }

    /** Returns the people who are analysed, unless their block holds one arm only. */
    public Rows analysed(Rows rows) {
        ObjLongConsumer<String> uncounted = (reason, count) -> {};
        return withCovariates(withEssentials(inSubgroup(rows), uncounted), uncounted);
    }

    Rows inSubgroup(Rows rows) {
        if (subgroup == null) {
            return rows;
        }
        double[] inside = rows.levels(spec.by().orElseThrow()).map(text -> text.equals(subgroup) ? 1 : 0);
        return rows.where(i -> inside[i] == 1);
    }

    /** Drops, in order, those who lack a value that no analysis can do without, and reports how many for each reason. */
    Rows withEssentials(Rows rows, ObjLongConsumer<String> dropped) {
        Map<String, String> needed = new LinkedHashMap<>();
        if (!keepsNonRespondents()) {
            needed.put("missing outcome", outcome);
        }
        needed.put("missing assignment", spec.treatment());
        if (spec.hasReceipt() && (!keepsNonRespondents() || receiptPredictsResponse())) {
            needed.put("missing receipt", spec.receipt());
        }
        spec.cluster().ifPresent(name -> needed.put("missing cluster", name));
        spec.block().ifPresent(name -> needed.put("missing block", name));
        spec.weights().ifPresent(name -> needed.put("missing weight", name));
        spec.varianceCluster().ifPresent(name -> needed.put("missing variance cluster", name));
        spec.assignmentProbabilityColumn().ifPresent(name -> needed.put("missing assignment probability", name));
        Rows kept = counted(rows, treatment.withoutOthers(rows), "other arm", dropped);
        for (Map.Entry<String, String> entry : needed.entrySet()) {
            kept = counted(kept, kept.withValue(entry.getValue()), entry.getKey(), dropped);
        }
        if (spec.weights().isPresent()) {
            double[] weights = kept.numbers(spec.weights().get());
            kept = counted(kept, kept.where(i -> weights[i] > 0), "zero weight", dropped);
        }
        return kept;
    }

    Rows withCovariates(Rows rows, ObjLongConsumer<String> dropped) {
        Rows kept = rows;
        for (String column : spec.missing() == Missing.DROP ? covariateColumns() : List.<String>of()) {
            kept = kept.withValue(column);
        }
        return counted(rows, kept, "missing covariate", dropped);
    }

    /** Returns where each cluster starts among analysed rows, and then their number. */
    int[] clusterStarts(Rows rows) {
        return spec.cluster()
                .map(name -> Indices.runs(rows.levels(name).codes()))
                .orElseGet(() -> Indices.range(0, rows.size() + 1));
    }

    /** Returns the survey weights, divided by their cluster's total if clusters are to count equally. */
    double[] surveyWeights(Rows rows, int[] clusterStarts) {
        double[] weights = spec.weights().map(rows::numbers).orElseGet(() -> Vectors.filled(rows.size(), 1));
        for (int j = 0; spec.equalClusters() && j + 1 < clusterStarts.length; j++) {
            double total = Vectors.sum(Arrays.copyOfRange(weights, clusterStarts[j], clusterStarts[j + 1]));
            for (int i = clusterStarts[j]; i < clusterStarts[j + 1]; i++) {
                weights[i] /= total;
            }
        }
        return weights;
    }

    private boolean receiptPredictsResponse() {
        return spec.responseCovariates().stream()
                .flatMap(term -> term.variables().stream())
                .anyMatch(variable -> variable.column().equals(spec.receipt()));
    }

    private static Rows counted(Rows before, Rows after, String reason, ObjLongConsumer<String> dropped) {
        dropped.accept(reason, before.size() - after.size());
        return after;
    }
}
