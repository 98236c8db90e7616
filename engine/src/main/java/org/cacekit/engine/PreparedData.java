package org.cacekit.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.OutcomeTransform;
import org.cacekit.engine.encode.EncodedSample;
import org.cacekit.engine.internal.encode.Encoding;
import org.cacekit.engine.internal.sample.CheckedData;
import org.cacekit.engine.internal.sample.NumberCheck;
import org.cacekit.engine.internal.sample.SelectedSample;
import org.cacekit.engine.internal.sample.Selection;
import org.cacekit.engine.internal.sample.SharedGaps;
import org.cacekit.engine.internal.stack.KnownSums;
import org.cacekit.engine.internal.stack.SolvedStack;
import org.cacekit.engine.internal.stack.Tools;
import org.cacekit.engine.internal.stack.TrialDesign;
import org.cacekit.engine.model.ModelledTrial;
import org.cacekit.engine.model.Study;
import org.cacekit.engine.sample.Subgroup;
import org.cacekit.engine.sample.UnusableSampleException;
import org.cacekit.engine.source.Rows;

/**
 * Takes data that passed the checks of the design through the first steps: who is in, and their encoding. Outcomes that
 * follow each other and lack the same people share one encoding, and the fits that do not read the outcome.
 */
public final class PreparedData implements AutoCloseable {
    private final CheckedData data;
    private final List<Term> described;
    private final Function<Study, ModelledTrial> newTrial;
    private final Optional<OutcomeTransform> transform;
    private final boolean mayAbsorb;
    private final Tools tools;
    private final Map<String, List<String>> laterOutcomes;

    /** For each subgroup, the latest study if a later outcome can follow from it. */
    private final Map<Subgroup, Prepared> leading = new HashMap<>();

    /** The studies that are closed when the next is asked for. */
    private final List<Study> passing = new ArrayList<>();

    record Prepared(SelectedSample selected, Encoding encoding, KnownSums known, Study study) {}

    PreparedData(
            CheckedData data,
            List<Term> described,
            Function<Study, ModelledTrial> newTrial,
            Optional<OutcomeTransform> transform,
            boolean mayAbsorb,
            Tools tools) {
        this.transform = transform;
        this.data = data;
        this.described = described;
        this.newTrial = newTrial;
        this.mayAbsorb = mayAbsorb;
        this.tools = tools;
        laterOutcomes = tools.settings().shortcuts() && transform.isEmpty() ? SharedGaps.of(data) : Map.of();
    }

    /** Refuses values of a further column that cannot be computed with. */
    public static void checkValues(Rows rows, String column, ColumnUse use) {
        NumberCheck.check(rows, column, use);
    }

    /** Returns the specification, with its shorthand written out and the defaults that depend on the data filled in. */
    public Specification specification() {
        return data.spec();
    }

    /** Returns the subgroups in order, or the whole sample alone, for one treated arm after another. */
    public List<Subgroup> subgroups() {
        return data.subgroups().stream().flatMap(List::stream).toList();
    }

    /** Returns the warnings that hold for every study. */
    public List<Warning> warnings() {
        return data.warnings();
    }

    /**
     * Returns a study, which may be used until the next is asked for.
     *
     * @throws UnusableSampleException if this sample supports no estimate
     */
    public Study study(String outcome, Subgroup subgroup) {
        return prepare(outcome, subgroup).study();
    }

    /**
     * Returns everyone who was randomized, for comparisons at baseline. The survey weights count only if all have one.
     *
     * @throws UnusableSampleException if they support no comparison
     */
    public Study randomized(Subgroup subgroup) {
        Function<Boolean, SelectedSample> selected = weighted -> SelectedSample.of(
                data.designAlone(weighted), data.spec().treatment(), subgroup, mayAbsorb, described, Optional.empty());
        SelectedSample weighted = selected.apply(true);
        boolean lacking = Stream.of("missing weight", "zero weight")
                .anyMatch(weighted.sample().dropped()::containsKey);
        Study study =
                encoded(lacking ? selected.apply(false) : weighted, List.of()).study();
        passing.add(study);
        return study;
    }

    @Override
    public void close() {
        passing.forEach(Study::close);
        leading.values().forEach(prepared -> prepared.study().close());
        data.rows().close();
    }

    List<List<Subgroup>> subgroupsByArm() {
        return data.subgroups();
    }

    Selection selection(String outcome, Subgroup subgroup) {
        return data.selection(outcome, subgroup);
    }

    Prepared prepare(String outcome, Subgroup subgroup) {
        passing.forEach(Study::close);
        passing.clear();
        Prepared earlier = leading.remove(subgroup);
        if (earlier != null) {
            passing.add(earlier.study());
        }
        Prepared prepared = earlier != null && later(earlier.study().outcome()).contains(outcome)
                ? following(earlier, outcome)
                : first(data, outcome, subgroup, later(outcome));
        if (later(outcome).isEmpty()) {
            passing.add(prepared.study());
        } else {
            leading.put(subgroup, prepared);
        }
        return prepared;
    }

    /** Returns the study that the same request has without receipt. It lasts as long as the latest study does. */
    Prepared withoutReceipt(String outcome, Subgroup subgroup) {
        Prepared prepared = first(data.withoutReceipt(), outcome, subgroup, List.of());
        passing.add(prepared.study());
        return prepared;
    }

    private Prepared first(CheckedData from, String outcome, Subgroup subgroup, List<String> later) {
        return encoded(SelectedSample.of(from, outcome, subgroup, mayAbsorb, described, transform), later);
    }

    private Prepared encoded(SelectedSample selected, List<String> later) {
        Encoding encoding = new Encoding(selected, described);
        KnownSums known = tools.settings().shortcuts() ? KnownSums.forAnyOutcome() : KnownSums.none();
        return new Prepared(
                selected, encoding, known, new Study(encoding.encode(later), solver(selected, known), newTrial));
    }

    private Prepared following(Prepared earlier, String outcome) {
        SelectedSample selected = earlier.selected().withOutcome(outcome);
        EncodedSample encoded =
                earlier.encoding().encodeLater(selected, earlier.study().data());
        return new Prepared(
                selected,
                earlier.encoding(),
                earlier.known(),
                new Study(
                        encoded,
                        solver(selected, earlier.known()),
                        earlier.study().trial()::following));
    }

    private Study.StackSolver solver(SelectedSample selected, KnownSums known) {
        return (trial, blocks, batches) ->
                SolvedStack.of(blocks, batches, new TrialDesign(selected, trial), tools, known);
    }

    private List<String> later(String outcome) {
        return laterOutcomes.getOrDefault(outcome, List.of());
    }
}
