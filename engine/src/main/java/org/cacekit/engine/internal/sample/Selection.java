package org.cacekit.engine.internal.sample;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cacekit.api.data.Column;
import org.cacekit.api.spec.Attrition;
import org.cacekit.api.spec.Missing;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.ColumnMaker;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;
import org.cacekit.engine.source.Rows;
import org.jspecify.annotations.Nullable;

/**
 * The rule for who is analysed for one outcome in one subgroup.
 *
 * @param subgroup a value of the subgroup column, as {@link Column#text} gives it
 * @param transformed what replaces the outcome, once that is known
 */
public record Selection(
        Specification spec,
        Coding treatment,
        Coding receipt,
        String outcome,
        @Nullable String subgroup,
        @Nullable ColumnMaker transformed)
        implements Serializable {
    public Selection withOutcome(String other) {
        return new Selection(spec, treatment, receipt, other, subgroup, null);
    }

    Selection withTransformed(ColumnMaker maker) {
        return new Selection(spec, treatment, receipt, outcome, subgroup, maker);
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
        Rows kept = treatment.known(inSubgroup(rows));
        for (Requirement requirement : essentials()) {
            kept = requirement.metBy(kept);
        }
        return covariates().metBy(kept);
    }

    Rows inSubgroup(Rows rows) {
        if (subgroup == null) {
            return rows;
        }
        double[] inside = rows.levels(spec.by().orElseThrow()).map(text -> text.equals(subgroup) ? 1 : 0);
        return rows.where(i -> inside[i] == 1);
    }

    /** Returns what someone who was assigned needs beside covariates, in the order in which a trial records it. */
    List<Requirement> essentials() {
        List<Requirement> needed = new ArrayList<>();
        spec.cluster().ifPresent(name -> needed.add(Requirement.value("cluster", name)));
        spec.block().ifPresent(name -> needed.add(Requirement.value("block", name)));
        spec.varianceCluster().ifPresent(name -> needed.add(Requirement.value("variance cluster", name)));
        spec.assignmentProbabilityColumn()
                .ifPresent(name -> needed.add(Requirement.value("assignment probability", name)));
        if (!keepsNonRespondents()) {
            needed.add(new Requirement("missing outcome", outcomeColumns(), false));
        }
        if (spec.hasReceipt() && (!keepsNonRespondents() || receiptPredictsResponse())) {
            needed.add(Requirement.value("receipt", spec.receipt()));
        }
        if (!keepsNonRespondents()) {
            spec.dose().ifPresent(name -> needed.add(Requirement.value("dose", name)));
        }
        // A survey often gives no weight to those who did not answer it, so the outcome is the truer reason.
        spec.weights().ifPresent(name -> {
            needed.add(Requirement.value("weight", name));
            needed.add(new Requirement("zero weight", List.of(name), true));
        });
        return needed;
    }

    /** Returns the outcome's column, and any further ones without which it counts as missing. */
    List<String> outcomeColumns() {
        return Stream.concat(Stream.of(outcome), spec.furtherOutcomes().stream())
                .distinct()
                .toList();
    }

    /** Returns the outcome, with NaN for those who lack any of its columns. For everyone randomized, the assignment stands in. */
    double[] outcomes(Rows rows) {
        double[] values = outcome.equals(treatment.column()) ? treatment.decode(rows) : rows.numbers(outcome);
        for (String column : spec.furtherOutcomes()) {
            double[] further = rows.numbers(column);
            Arrays.setAll(values, i -> Double.isNaN(further[i]) ? Double.NaN : values[i]);
        }
        return values;
    }

    /** Returns 1 for those who have the outcome, and any receipt and dose, and 0 for the rest. */
    double[] responding(Rows rows) {
        double[] all = outcomes(rows);
        Vectors.add(all, 1, receipt.decode(rows));
        spec.dose().ifPresent(name -> Vectors.add(all, 1, rows.numbers(name)));
        Arrays.setAll(all, i -> Double.isNaN(all[i]) ? 0 : 1);
        return all;
    }

    Requirement covariates() {
        return new Requirement(
                "missing covariate", spec.missing() == Missing.DROP ? covariateColumns() : List.of(), false);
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

    boolean receiptPredictsResponse() {
        return spec.responseCovariates().stream()
                .flatMap(term -> term.variables().stream())
                .anyMatch(variable -> variable.column().equals(spec.receipt()));
    }
}
