package org.cacekit.engine.internal.sample;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.engine.sample.Subgroup;
import org.cacekit.engine.sample.UnusableSampleException;

/**
 * The people who are analysed for one outcome in one subgroup.
 *
 * @param census the count of the arms and of this outcome
 * @param covariates the count of the covariates, which another outcome of the same people does not take again
 */
public record SelectedSample(
        CheckedData data,
        Subgroup subgroup,
        Selection selection,
        Blocking blocking,
        Census census,
        Census covariates,
        Sample sample) {

    /**
     * Selects the people, and also counts the values of some terms that are in no model.
     *
     * @throws UnusableSampleException if they support no estimate
     */
    public static SelectedSample of(
            CheckedData data, String outcome, Subgroup subgroup, boolean mayAbsorb, List<Term> described) {
        Selection selection = data.selection(outcome, subgroup);
        Screening screening = Screening.of(data.rows(), selection);
        Blocking blocking = new Blocking(screening, data.spec(), mayAbsorb);
        Census census = Census.of(data.rows(), selection, blocking, described);
        return of(data, subgroup, selection, screening, blocking, census, census);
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
                covariates);
    }

    public Specification specification() {
        return data.spec();
    }

    /** Returns what a user should know about who is analysed. */
    public List<Warning> warnings() {
        return Stream.concat(
                        SampleWarnings.of(sample, selection, blocking, covariates).stream(),
                        ReceiptAndResponse.warnings(data.rows(), selection).stream())
                .toList();
    }

    private static SelectedSample of(
            CheckedData data,
            Subgroup subgroup,
            Selection selection,
            Screening screening,
            Blocking blocking,
            Census census,
            Census covariates) {
        Sample sample = SampleDescription.of(
                CheckedData.filtered(data.source()), selection, screening, blocking, census, covariates.knots());
        Optional<String> obstacle = SampleObstacle.of(sample, selection, census);
        if (obstacle.isPresent()) {
            throw new UnusableSampleException(sample, obstacle.get());
        }
        return new SelectedSample(data, subgroup, selection, blocking, census, covariates, sample);
    }
}
