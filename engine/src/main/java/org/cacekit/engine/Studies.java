package org.cacekit.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cacekit.api.DataException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Step;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.common.Names;
import org.cacekit.engine.internal.sample.Codebook;
import org.cacekit.engine.internal.sample.Coding;
import org.cacekit.engine.internal.sample.DesignCheck;
import org.cacekit.engine.internal.sample.Limits;
import org.cacekit.engine.internal.sample.Nesting;
import org.cacekit.engine.internal.sample.NumberCheck;
import org.cacekit.engine.internal.sample.SampleWarnings;
import org.cacekit.engine.internal.sample.Selection;
import org.cacekit.engine.internal.sample.ValueCensus;
import org.cacekit.engine.internal.sample.Values;
import org.cacekit.engine.internal.sample.Values.Value;
import org.cacekit.engine.source.Grouping;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;
import org.cacekit.engine.source.Source;
import org.jspecify.annotations.Nullable;

/** Data that passed the checks of the design, from which each outcome's and subgroup's study can be prepared. */
public final class Studies implements AutoCloseable {
    private final Source source;
    private final Specification spec;
    private final Run run;
    private final Pieces<Rows> rows;
    private final Coding treatment;
    private final Coding receipt;
    private final List<List<Subgroup>> subgroups = new ArrayList<>();
    private final Map<String, Coding> arms;
    private final List<Warning> warnings;

    /**
     * The people of one analysis of an outcome.
     *
     * @param text a value of the subgroup column, or null for the whole sample
     * @param label that value's label
     * @param arm the treated arm, where several are compared with one control; else null
     */
    public record Subgroup(
            @Nullable String text,
            @Nullable String label,
            @Nullable String arm) {
        /** The whole sample, with all treated arms pooled. */
        public static final Subgroup EVERYONE = new Subgroup(null, null, null);
    }

    private Studies(Source source, Specification spec, Pieces<Rows> rows, Run run) {
        this.run = run;
        this.source = source;
        this.spec = spec;
        this.rows = rows;
        warnings = new ArrayList<>(source.warnings());
        List<String> columns = new ArrayList<>(List.of(spec.treatment()));
        if (spec.hasReceipt()) {
            columns.add(spec.receipt());
        }
        spec.by().ifPresent(columns::add);
        Values[] values = rows.fold(new ValueCensus(columns, Limits.SUBGROUPS, Coding.NONE));
        if (values[0].all().isEmpty()) {
            throw new DataException(Names.printable(source.origin().name())
                    + (filtered().isEmpty()
                            ? " has no rows of data. Check that it is the right file."
                            : " has no row that meets --where. See its values with cacekit describe."));
        }
        Codebook assignment = new Codebook(spec.treatment(), values[0], warnings);
        treatment = assignment.assignment(spec);
        arms = assignment.arms(spec, treatment);
        if (!treatment.others().isEmpty()) {
            // An arm that is left out may have other codes and subgroups.
            values = rows.fold(new ValueCensus(columns, Limits.SUBGROUPS, treatment));
        }
        receipt = spec.hasReceipt()
                ? new Codebook(spec.receipt(), values[1], warnings).receipt(spec.receivedValue())
                : Coding.NONE;
        rows.fold(new DesignCheck(spec, treatment));
        warnings.addAll(
                SampleWarnings.of(spec, !arms.isEmpty() || !treatment.others().isEmpty()));
        if (spec.cluster().isEmpty()) {
            List<String> possible = source.possibleClusters(spec);
            if (!possible.isEmpty()) {
                Nesting.warning(
                                source,
                                possible,
                                treatment,
                                spec.varianceCluster().orElse(null))
                        .ifPresent(warnings::add);
            }
        }
        List<Subgroup> ofEachArm = spec.by().isPresent()
                ? subgroups(spec.by().get(), values[values.length - 1])
                : List.of(Subgroup.EVERYONE);
        if (arms.isEmpty()) {
            subgroups.add(ofEachArm);
        }
        for (String arm : arms.keySet()) {
            subgroups.add(ofEachArm.stream()
                    .map(subgroup -> new Subgroup(subgroup.text(), subgroup.label(), arm))
                    .toList());
        }
    }

    static Studies open(Source source, Specification spec, Run run) {
        Pieces<Rows> rows = source.rows(Grouping.byCluster(spec.cluster().orElse(null)));
        try {
            return new Studies(source, spec, rows, run);
        } catch (RuntimeException | Error e) {
            rows.close();
            throw e;
        }
    }

    /** Refuses values of a further column that cannot be computed with. */
    public static void checkValues(Rows rows, String column, ColumnUse use) {
        NumberCheck.check(rows, column, use);
    }

    /** Returns the subgroups in order, or the whole sample alone, for one treated arm after another. */
    public List<Subgroup> subgroups() {
        return subgroups.stream().flatMap(List::stream).toList();
    }

    List<List<Subgroup>> subgroupsByArm() {
        return subgroups;
    }

    /** Returns the warnings that hold for every study. */
    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    /**
     * Returns a study that the caller must close.
     *
     * @throws UnusableSampleException if this sample supports no estimate
     */
    public Study prepare(String outcome, Subgroup subgroup) {
        return prepare(outcome, subgroup, List.of());
    }

    /** Returns a study whose batches also describe some terms, which change neither its people nor its models. */
    public Study prepare(String outcome, Subgroup subgroup, List<Term> described) {
        return prepare(outcome, subgroup, described, false, List.of());
    }

    /** If it is numbered, its batches have each person's position in the table. They also carry any later outcomes of the same people. */
    Study prepare(
            String outcome, Subgroup subgroup, List<Term> described, boolean numbered, List<String> laterOutcomes) {
        return new Study(
                this,
                new Selection(spec, arms.getOrDefault(subgroup.arm(), treatment), receipt, outcome, subgroup.text()),
                subgroup,
                described,
                numbered,
                laterOutcomes);
    }

    /** Returns the numbers whom filters left out, by reason. */
    Map<String, Long> filtered() {
        return Step.dropped(source.origin().steps());
    }

    /** Returns the specification, with its shorthand written out. */
    public Specification specification() {
        return spec;
    }

    List<Term> resolve(Term term) {
        return spec.resolve(List.of(term), source.columns(), source.origin().steps());
    }

    Run run() {
        return run;
    }

    Pieces<Rows> rows() {
        return rows;
    }

    /** Encodes the rows, after grouping them anew if the clusters alone are not what must stay together. */
    Pieces<Batch> encode(Grouping grouping, Pieces.Splitter<Rows, Batch> encoder) {
        if (grouping.equals(Grouping.byCluster(spec.cluster().orElse(null)))) {
            return rows.flatMap(encoder);
        }
        try (Pieces<Rows> regrouped = source.rows(grouping)) {
            return regrouped.flatMap(encoder);
        }
    }

    @Override
    public void close() {
        rows.close();
    }

    private List<Subgroup> subgroups(String by, Values values) {
        List<Value> levels = values.present();
        if (values.overflowed() || levels.isEmpty()) {
            throw new DataException(
                    "--by needs a column with 1 to " + Limits.SUBGROUPS + " values, but " + Names.quote(by) + " has "
                            + (levels.isEmpty() ? "none. Name another." : "more. Group its values first."));
        }
        boolean labelsDiffer =
                levels.stream().map(level -> level.label).distinct().count() == levels.size();
        long filtered = filtered().values().stream().mapToLong(Long::longValue).sum();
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
