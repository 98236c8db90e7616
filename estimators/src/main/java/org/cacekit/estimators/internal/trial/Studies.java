package org.cacekit.estimators.internal.trial;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.CacekitException;
import org.cacekit.api.DataException;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.support.Names;
import org.cacekit.estimators.internal.fold.Pieces;
import org.cacekit.estimators.internal.sample.Coding;
import org.cacekit.estimators.internal.sample.DesignCheck;
import org.cacekit.estimators.internal.sample.Limits;
import org.cacekit.estimators.internal.sample.Selection;
import org.cacekit.estimators.internal.sample.ValueCensus;
import org.cacekit.estimators.internal.sample.Values;
import org.cacekit.estimators.internal.sample.Values.Value;
import org.cacekit.estimators.internal.source.Grouping;
import org.cacekit.estimators.internal.source.Rows;
import org.cacekit.estimators.internal.source.Source;
import org.jspecify.annotations.Nullable;

/** Data that passed the checks of the design, from which each outcome's and subgroup's study can be prepared. */
public final class Studies implements AutoCloseable {
    private final Source source;
    private final Specification spec;
    private final Pieces<Rows> rows;
    private final Coding treatment;
    private final Coding receipt;
    private final List<Subgroup> subgroups = new ArrayList<>();
    private final List<Warning> warnings;

    /** A value of the subgroup column and its label; both are null for the whole sample. */
    public record Subgroup(@Nullable String text, @Nullable String label) {}

    private Studies(Source source, Specification spec, Pieces<Rows> rows) {
        this.source = source;
        this.spec = spec;
        this.rows = rows;
        warnings = new ArrayList<>(source.warnings());
        List<String> columns = new ArrayList<>(List.of(spec.treatment(), spec.receipt()));
        spec.by().ifPresent(columns::add);
        Values[] values = rows.fold(new ValueCensus(columns, Limits.SUBGROUPS));
        if (values[0].all().isEmpty()) {
            throw new DataException(
                    Names.printable(source.origin().name()) + " has no rows of data. Check that it is the right file.");
        }
        treatment = Coding.of(spec.treatment(), values[0], spec.treatedValue(), "--treated-value");
        receipt = Coding.of(spec.receipt(), values[1], spec.receivedValue(), "--received-value");
        rows.fold(new DesignCheck(spec, treatment));
        spec.by().ifPresentOrElse(by -> addSubgroups(by, values[2]), () -> subgroups.add(new Subgroup(null, null)));
    }

    /**
     * Checks the data.
     *
     * @throws CacekitException if they contradict the specification
     */
    public static Studies open(Source source, Specification spec) {
        Pieces<Rows> rows = source.rows(Grouping.byCluster(spec.cluster().orElse(null)));
        try {
            return new Studies(source, spec, rows);
        } catch (RuntimeException | Error e) {
            rows.close();
            throw e;
        }
    }

    /** Returns the subgroups in order, or the whole sample alone. */
    public List<Subgroup> subgroups() {
        return List.copyOf(subgroups);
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
        return new Study(
                source,
                rows,
                new Selection(spec, treatment, receipt, outcome, subgroup.text()),
                subgroup.label(),
                described);
    }

    @Override
    public void close() {
        rows.close();
    }

    private void addSubgroups(String by, Values values) {
        List<Value> levels = values.present();
        if (values.overflowed() || levels.isEmpty()) {
            throw new DataException(
                    "--by needs a column with 1 to " + Limits.SUBGROUPS + " values, but " + Names.quote(by) + " has "
                            + (levels.isEmpty() ? "none. Name another." : "more. Group its values first."));
        }
        boolean labelsDiffer =
                levels.stream().map(level -> level.label).distinct().count() == levels.size();
        levels.forEach(level -> subgroups.add(new Subgroup(level.text, labelsDiffer ? level.label : level.text)));
        if (values.count("") > 0) {
            warnings.add(new Warning(
                    "missing-subgroup",
                    Names.quote(by) + " is missing for " + Names.people(values.count(""))
                            + ", who are in no subgroup."));
        }
    }
}
