package org.cacekit.estimators.internal.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.result.Arm;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.Regressor;
import org.cacekit.estimators.internal.encode.Encoding;
import org.cacekit.estimators.internal.encode.Models;
import org.cacekit.estimators.internal.engine.Design;
import org.cacekit.estimators.internal.engine.SolvedStack;
import org.cacekit.estimators.internal.engine.Target;
import org.cacekit.estimators.internal.engine.Tools;
import org.cacekit.estimators.internal.fold.Pieces;
import org.cacekit.estimators.internal.sample.Blocking;
import org.cacekit.estimators.internal.sample.Census;
import org.cacekit.estimators.internal.sample.SampleWarnings;
import org.cacekit.estimators.internal.sample.Selection;
import org.cacekit.estimators.internal.sample.Tally;
import org.cacekit.estimators.internal.source.Grouping;
import org.cacekit.estimators.internal.source.Rows;
import org.cacekit.estimators.internal.source.Source;
import org.jspecify.annotations.Nullable;

/** One outcome in one subgroup, encoded and ready to fit. Closing it releases its batches. */
public final class Study implements AutoCloseable {
    private final Source source;
    private final Pieces<Rows> rows;
    private final Selection selection;
    private final @Nullable String subgroup;
    private final Blocking blocking;
    private final Sample sample;
    private final Models models;
    private final Map<Term, List<Regressor>> descriptions;
    private final List<Warning> warnings = new ArrayList<>();
    private final Pieces<Batch> data;

    Study(Source source, Pieces<Rows> rows, Selection selection, @Nullable String subgroup, List<Term> described) {
        this.source = source;
        this.rows = rows;
        this.selection = selection;
        this.subgroup = subgroup;
        Tally tally = Tally.of(rows, selection);
        blocking = new Blocking(tally);
        Census census = Census.of(rows, selection, blocking, described);
        sample = sample(tally, census);
        UnusableSampleException.check(sample, selection, census);
        Encoding encoding = new Encoding(rows, selection, blocking, census, described);
        descriptions = encoding.descriptions();
        models = encoding.models();
        warnings.addAll(SampleWarnings.of(sample, selection, blocking, census));
        warnings.addAll(encoding.warnings());
        if (sample.smallBlocks() == 0) {
            data = rows.flatMap(encoding.encoder());
        } else {
            Specification spec = selection.spec();
            try (Pieces<Rows> byBlock = source.rows(
                    new Grouping(spec.cluster().orElse(null), spec.block().orElseThrow(), blocking.small()))) {
                data = byBlock.flatMap(encoding.encoder());
            }
        }
    }

    /** Returns the same people and models encoded anew, with columns that describe some terms. Close it too. */
    public Study describing(List<Term> terms) {
        return new Study(source, rows, selection, subgroup, terms);
    }

    /** Returns a described term's columns, with one for every level of a category. */
    public List<Regressor> description(Term term) {
        return Objects.requireNonNull(descriptions.get(term), "The study does not describe this term.");
    }

    public Specification specification() {
        return selection.spec();
    }

    public String outcome() {
        return selection.outcome();
    }

    /** Returns the subgroup's label, or null for the whole sample. */
    public @Nullable String subgroup() {
        return subgroup;
    }

    public Sample sample() {
        return sample;
    }

    public Blocking blocking() {
        return blocking;
    }

    public Models models() {
        return models;
    }

    /** Returns the warnings about the sample and its encoding. */
    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    public Pieces<Batch> data() {
        return data;
    }

    public Design design() {
        return new TrialDesign(sample.units(), blocking);
    }

    /** Returns a fresh vocabulary with the specification's sensitivity parameters. One fit takes blocks of one only. */
    public EncodedTrial trial() {
        return trial(selection.spec().delta1(), selection.spec().delta0());
    }

    public EncodedTrial trial(double delta1, double delta0) {
        return new EncodedTrial(models, sample, delta1, delta0);
    }

    /** Solves the stacks of some targets. */
    public SolvedStack fit(List<Target> targets, Tools tools) {
        return SolvedStack.of(targets.stream().map(Target::estimand).toList(), data, design(), tools);
    }

    @Override
    public void close() {
        data.close();
    }

    private Sample sample(Tally tally, Census census) {
        Arm treatment = census.arm(true);
        Arm control = census.arm(false);
        Map<String, Long> dropped = tally.dropped();
        if (blocking.oneArmedPeople() > 0) {
            dropped.put("block with one arm", blocking.oneArmedPeople());
        }
        return new Sample(
                treatment.people() + control.people(),
                blocking.units(treatment.clusters() + control.clusters()),
                treatment,
                control,
                blocking.kept().size(),
                blocking.small().size(),
                census.outcome().sd(),
                dropped,
                tally.missing());
    }
}
