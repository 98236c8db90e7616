package org.cacekit.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.result.Arm;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Moments;
import org.cacekit.common.Names;
import org.cacekit.engine.internal.encode.Encoder;
import org.cacekit.engine.internal.encode.Encoding;
import org.cacekit.engine.internal.sample.Blocking;
import org.cacekit.engine.internal.sample.Census;
import org.cacekit.engine.internal.sample.Limits;
import org.cacekit.engine.internal.sample.Roll;
import org.cacekit.engine.internal.sample.SampleWarnings;
import org.cacekit.engine.internal.sample.Selection;
import org.cacekit.engine.internal.stack.Memo;
import org.cacekit.engine.internal.stack.SolvedStack;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;
import org.jspecify.annotations.Nullable;

/** One outcome in one subgroup, encoded and ready to fit. Closing it releases its batches. */
public final class Study implements AutoCloseable {
    /** The most columns that a model may have. */
    public static final int MOST_COLUMNS = Limits.COLUMNS;

    private final Studies studies;
    private final Selection selection;
    private final Studies.Subgroup subgroup;
    private final Blocking blocking;
    private final Census census;
    private final Sample sample;
    private final Encoding encoding;
    private final Pieces<Batch> data;
    private final Memo memo;
    private @Nullable Vocabulary trial;

    /** The census of the covariates, which another outcome of the same people does not take again. */
    private final Census covariates;

    Study(
            Studies studies,
            Selection selection,
            Studies.Subgroup subgroup,
            List<Term> described,
            boolean numbered,
            List<String> laterOutcomes) {
        this.studies = studies;
        this.selection = selection;
        this.subgroup = subgroup;
        Pieces<Rows> rows = studies.rows();
        Roll roll = Roll.of(rows, selection);
        blocking = new Blocking(roll, selection.spec(), studies.run().variance().allowsAbsorbedEffects());
        census = Census.of(rows, selection, blocking, described);
        covariates = census;
        sample = sample(roll, blocking, census);
        UnusableSampleException.check(sample, selection, census);
        encoding = new Encoding(rows, selection, blocking, census, described);
        data = studies.encode(blocking.grouping(selection.spec()), encoding.encoder(numbered, laterOutcomes));
        memo = new Memo(TrialColumns.OUTCOME);
    }

    /** Takes the people, batches, models and sums of a study that was encoded with this among its later outcomes. */
    Study(Study first, String outcome) {
        studies = first.studies;
        selection = first.selection.withOutcome(outcome);
        subgroup = first.subgroup;
        blocking = first.blocking;
        covariates = first.covariates;
        encoding = first.encoding;
        memo = first.memo;
        census = Census.ofOutcome(studies.rows(), selection, blocking);
        sample = sample(Roll.of(studies.rows(), selection), blocking, census);
        UnusableSampleException.check(sample, selection, census);
        data = first.data.flatMap(Encoder.turningTo(outcome));
        trial = first.trial();
        trial.turnTo(this);
    }

    /** Returns the same people and models encoded anew, with columns that describe some terms. Close it too. */
    public Study describing(List<Term> terms) {
        return new Study(studies, selection, subgroup, terms, false, List.of());
    }

    /** Returns the columns of a described or further term, with one for every level of a category. */
    public List<Regressor> description(Term term) {
        List<Term> terms = studies.resolve(term);
        if (!terms.equals(List.of(term))) {
            return terms.stream().flatMap(each -> description(each).stream()).toList();
        }
        List<Regressor> columns = encoding.descriptions().get(term);
        if (columns == null) {
            throw new IllegalArgumentException(
                    "Nothing asked for the term " + Names.quote(term.toString()) + ". List it in Estimator.terms.");
        }
        return columns;
    }

    public Specification specification() {
        return selection.spec();
    }

    public String outcome() {
        return selection.outcome();
    }

    /** Returns the subgroup's label, or null for the whole sample. */
    public @Nullable String subgroup() {
        return subgroup.label();
    }

    /** Returns the treated arm, where several are compared with one control; else null. */
    public @Nullable String arm() {
        return subgroup.arm();
    }

    public Sample sample() {
        return sample;
    }

    /** Returns how many of an arm stay in the sample without the outcome or receipt. */
    public long nonRespondents(boolean treatmentArm) {
        return census.nonRespondents(treatmentArm);
    }

    /** Returns the outcome model's columns, without an intercept or block effects. */
    public List<Regressor> covariates() {
        return encoding.models().outcome();
    }

    /** Returns the indicators of the blocks that have effects, with or without those that can be absorbed. */
    public List<Regressor> blockEffects(boolean absorbedToo) {
        return encoding.blockEffects(absorbedToo);
    }

    /** Tells whether some block effects can be absorbed, by the column {@link TrialColumns#ABSORBED}. */
    public boolean absorbs() {
        return blocking.absorbsAny();
    }

    /** Returns an arm's receipt model's columns, without an intercept. */
    public List<Regressor> receiptCovariates(boolean treatmentArm) {
        return encoding.models().receipt().get(treatmentArm ? 0 : 1);
    }

    /** Returns an arm's response model's columns, without an intercept. */
    public List<Regressor> responseCovariates(boolean treatmentArm) {
        return encoding.models().response().get(treatmentArm ? 0 : 1);
    }

    /** Returns the warnings about the sample and its encoding. */
    public List<Warning> warnings() {
        return Stream.concat(
                        SampleWarnings.of(sample, selection, blocking, covariates).stream(),
                        encoding.warnings().stream())
                .toList();
    }

    public Pieces<Batch> data() {
        return data;
    }

    /** Returns the vocabulary. It is made once, so that all who work on this study share its models. */
    public Vocabulary trial() {
        if (trial == null) {
            Engine engine = studies.run().engine();
            trial = engine.vocabulary().of(this, engine.receiptMethod(specification()));
        }
        return trial;
    }

    /** Solves blocks that were written in a vocabulary of this study. One that cannot be solved is a defect of the fit. */
    public Fit solve(Vocabulary trial, List<Block> blocks) {
        return stack(trial, blocks);
    }

    @Override
    public void close() {
        data.close();
    }

    SolvedStack stack(Vocabulary trial, List<Block> blocks) {
        return SolvedStack.of(
                blocks, data, new TrialDesign(this, trial), studies.run().tools(), memo, true);
    }

    Blocking blocking() {
        return blocking;
    }

    Moments outcomeMoments() {
        return census.outcome();
    }

    private Sample sample(Roll roll, Blocking blocking, Census census) {
        Arm treatment = census.arm(true);
        Arm control = census.arm(false);
        Map<String, Long> dropped = subgroup.text() == null ? studies.filtered() : new LinkedHashMap<>();
        dropped.putAll(roll.dropped());
        dropped.put("block with one arm", blocking.oneArmedPeople());
        dropped.put("no response, weighted for", census.nonRespondents(true) + census.nonRespondents(false));
        dropped.values().removeIf(count -> count == 0);
        return new Sample(
                treatment.people() + control.people(),
                blocking.units(census.clusters()),
                treatment,
                control,
                blocking.kept().size(),
                blocking.small().size(),
                census.outcome().sd(),
                dropped,
                roll.missing(),
                census.controlOutcome().sd(),
                census.isOutcomeBinary(),
                covariates.knots());
    }
}
