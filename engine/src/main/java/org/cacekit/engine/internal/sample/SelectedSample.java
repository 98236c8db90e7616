package org.cacekit.engine.internal.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cacekit.api.CacekitException;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.OutcomeTransform;
import org.cacekit.common.Moments;
import org.cacekit.engine.internal.plugin.Faults;
import org.cacekit.engine.sample.Subgroup;
import org.cacekit.engine.sample.UnusableSampleException;

/**
 * The people who are analysed for one outcome in one subgroup.
 *
 * @param census the count of the arms and of this outcome
 * @param covariates the count of the covariates, which another outcome of the same people does not take again
 * @param ofTransform the warnings of any transform of the outcome
 * @param methods its sentence for the methods paragraph
 */
public record SelectedSample(
        CheckedData data,
        Subgroup subgroup,
        Selection selection,
        Blocking blocking,
        Census census,
        Census covariates,
        Sample sample,
        List<Warning> ofTransform,
        List<String> methods) {

    /**
     * Selects the people, and also counts the values of some terms that are in no model.
     *
     * @throws UnusableSampleException if they support no estimate
     */
    public static SelectedSample of(
            CheckedData data,
            String outcome,
            Subgroup subgroup,
            boolean mayAbsorb,
            List<Term> described,
            Optional<OutcomeTransform> transform) {
        Selection selection = data.selection(outcome, subgroup);
        Screening screening = Screening.of(data.rows(), selection);
        Blocking blocking = new Blocking(screening, data.spec(), mayAbsorb);
        List<Warning> warnings = new ArrayList<>();
        Function<Selection, SelectedSample> counted = people -> {
            Census census = Census.of(data.rows(), people, blocking, described);
            return of(
                    data,
                    subgroup,
                    people,
                    screening,
                    blocking,
                    census,
                    census,
                    warnings,
                    transform.stream().map(each -> each.method(data.spec())).toList());
        };
        if (transform.isEmpty()) {
            return counted.apply(selection);
        }
        String part = "the " + transform.get().id() + " outcome";
        String reason;
        try {
            SelectedSample selected = counted.apply(selection.withTransformed(
                    transform.get().fit(new TransformData(data.rows(), selection, blocking, warnings))));
            Moments values = selected.census().outcome();
            if (!values.hasGaps() && Double.isFinite(values.sd())) {
                return selected;
            }
            reason = part + " has a value that is not finite";
        } catch (CacekitException | UnusableSampleException clear) {
            throw clear;
        } catch (RuntimeException | Error failure) {
            reason = Faults.reason(failure, part, transform.get());
        }
        // The sample is then described by its recorded outcome, and any obstacle of its own comes first.
        throw new UnusableSampleException(counted.apply(selection).sample(), reason);
    }

    /**
     * Returns the sample of another outcome, which the same people have.
     *
     * @throws UnusableSampleException if it supports no estimate
     */
    public SelectedSample withOutcome(String outcome) {
        Selection other = selection.withOutcome(outcome);
        return of(
                data,
                subgroup,
                other,
                Screening.of(data.rows(), other),
                blocking,
                Census.ofOutcome(data.rows(), other, blocking),
                covariates,
                List.of(),
                List.of());
    }

    public Specification specification() {
        return data.spec();
    }

    /** Returns what a user should know about who is analysed. */
    public List<Warning> warnings() {
        return Stream.of(
                        SampleWarnings.of(sample, selection, blocking, covariates),
                        ReceiptAndResponse.warnings(data.rows(), selection),
                        ofTransform)
                .flatMap(List::stream)
                .toList();
    }

    private static SelectedSample of(
            CheckedData data,
            Subgroup subgroup,
            Selection selection,
            Screening screening,
            Blocking blocking,
            Census census,
            Census covariates,
            List<Warning> ofTransform,
            List<String> methods) {
        Sample sample =
                SampleDescription.of(data.filtered(), selection, screening, blocking, census, covariates.knots());
        Optional<String> obstacle = SampleObstacle.of(sample, selection, census);
        if (obstacle.isPresent()) {
            throw new UnusableSampleException(sample, obstacle.get());
        }
        return new SelectedSample(
                data, subgroup, selection, blocking, census, covariates, sample, List.copyOf(ofTransform), methods);
    }
}
