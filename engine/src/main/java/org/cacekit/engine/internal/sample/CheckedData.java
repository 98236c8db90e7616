package org.cacekit.engine.internal.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cacekit.api.CacekitException;
import org.cacekit.api.DataException;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.engine.sample.Subgroup;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;
import org.cacekit.engine.source.Source;

/**
 * Data that passed the checks of the design.
 *
 * @param spec the specification, with the defaults that depend on the data filled in
 * @param rows the rows, in whole clusters
 * @param arms each treated arm's own comparison with the controls, or nothing if there is one comparison
 * @param subgroups the subgroups in order, or the whole sample alone, for one treated arm after another
 * @param filtered the numbers whom filters left out, by reason
 * @param warnings those that hold for every sample
 */
public record CheckedData(
        Source source,
        Specification spec,
        Pieces<Rows> rows,
        Coding treatment,
        Coding receipt,
        Map<String, Coding> arms,
        List<List<Subgroup>> subgroups,
        Map<String, Long> filtered,
        List<Warning> warnings) {

    /**
     * Checks the rows of a source.
     *
     * @throws CacekitException if they contradict the design
     */
    public static CheckedData of(Source source, Pieces<Rows> rows, Specification spec, Map<String, Long> filtered) {
        List<Warning> warnings = new ArrayList<>(source.warnings());
        // Stacked data sets repeat their people by design.
        warnings.removeIf(
                warning -> spec.imputationColumn().isPresent() && warning.code().startsWith("repeated-"));
        List<String> columns = new ArrayList<>(List.of(spec.treatment()));
        if (spec.hasReceipt()) {
            columns.add(spec.receipt());
        }
        spec.by().ifPresent(columns::add);
        Values[] values = rows.fold(new ValueCensus(columns, Limits.SUBGROUPS, Coding.NONE));
        if (values[0].all().isEmpty()) {
            throw new DataException(Names.printable(source.origin().name())
                    + (filtered.isEmpty()
                            ? " has no rows of data. Check that it is the right file."
                            : " has no row that meets --where. See its values with cacekit describe."));
        }
        Codebook assignment = new Codebook(spec.treatment(), values[0], warnings);
        Coding treatment = assignment.assignment(spec);
        Map<String, Coding> arms = assignment.arms(spec, treatment);
        if (!treatment.others().isEmpty()) {
            // An arm that is left out may have other codes and subgroups.
            values = rows.fold(new ValueCensus(columns, Limits.SUBGROUPS, treatment));
        }
        Coding receipt = spec.hasReceipt()
                ? new Codebook(spec.receipt(), values[1], warnings).receipt(spec.receivedValue())
                : Coding.NONE;
        rows.fold(new DesignCheck(spec, treatment));
        warnings.addAll(
                SampleWarnings.of(spec, !arms.isEmpty() || !treatment.others().isEmpty()));
        List<String> possible = spec.cluster().isEmpty() ? source.possibleClusters(spec) : List.of();
        if (!possible.isEmpty()) {
            Nesting.warning(source, possible, treatment, spec.varianceCluster().orElse(null))
                    .ifPresent(warnings::add);
        }
        List<Subgroup> ofEachArm = spec.by().isPresent()
                ? subgroups(filtered, spec.by().get(), values[values.length - 1], warnings)
                : List.of(Subgroup.EVERYONE);
        List<List<Subgroup>> subgroups = arms.isEmpty()
                ? List.of(ofEachArm)
                : arms.keySet().stream()
                        .map(arm -> ofEachArm.stream()
                                .map(subgroup -> new Subgroup(subgroup.text(), subgroup.label(), arm))
                                .toList())
                        .toList();
        return new CheckedData(
                source, spec, rows, treatment, receipt, arms, subgroups, filtered, List.copyOf(warnings));
    }

    /** Returns the rule for who is analysed for an outcome in a subgroup. */
    public Selection selection(String outcome, Subgroup subgroup) {
        return new Selection(
                spec, arms.getOrDefault(subgroup.arm(), treatment), receipt, outcome, subgroup.text(), null);
    }

    /** Returns the same data under the design alone, so that no gap but in an id, or in any weight, leaves someone out. */
    public CheckedData designAlone(boolean weighted) {
        Specification.Builder design = Specification.builder()
                .outcomes(spec.outcomes())
                .treatment(spec.treatment())
                .cluster(spec.cluster().orElse(null))
                .block(spec.block().orElse(null))
                .varianceCluster(spec.varianceCluster().orElse(null))
                .assignmentProbability(spec.assignmentProbabilityColumn().orElse(null))
                .weights(weighted ? spec.weights().orElse(null) : null)
                .equalClusters(spec.equalClusters())
                .by(spec.by().orElse(null))
                .settings(spec.settings());
        spec.assignmentProbability().ifPresent(design::assignmentProbability);
        return new CheckedData(
                source, design.build(), rows, treatment, Coding.NONE, arms, subgroups, filtered, warnings);
    }

    /** Returns the same data as if no receipt or dose had been named. */
    public CheckedData withoutReceipt() {
        Specification plain = spec.toBuilder()
                .receipt("")
                .dose(null)
                .receivedValue(null)
                .receiptCovariates(List.of())
                .delta1(0)
                .delta0(0)
                .receiptOddsRatio(1)
                .estimators(List.of())
                .build();
        return new CheckedData(source, plain, rows, treatment, Coding.NONE, arms, subgroups, filtered, warnings);
    }

    private static List<Subgroup> subgroups(
            Map<String, Long> byReason, String by, Values values, List<Warning> warnings) {
        List<Values.Value> levels = values.present();
        if (values.overflowed() || levels.isEmpty()) {
            throw new DataException(
                    "--by needs a column with 1 to " + Limits.SUBGROUPS + " values, but " + Names.quote(by) + " has "
                            + (levels.isEmpty() ? "none. Name another." : "more. Group its values first."));
        }
        boolean labelsDiffer =
                levels.stream().map(level -> level.label).distinct().count() == levels.size();
        long filtered = byReason.values().stream().mapToLong(Long::longValue).sum();
        if (filtered > 0) {
            warnings.add(new Warning(
                    "filtered", "--where leaves out " + Names.people(filtered) + ", who are in no subgroup."));
        }
        if (values.count("") > 0) {
            warnings.add(new Warning(
                    "missing-subgroup",
                    Names.quote(by) + " is missing for " + Names.people(values.count(""))
                            + ", who are in no subgroup."));
        }
        return levels.stream()
                .map(level -> new Subgroup(level.text, labelsDiffer ? level.label : level.text, null))
                .toList();
    }
}
