package org.cacekit.api.result;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cacekit.api.spec.Scale;
import org.jspecify.annotations.Nullable;

/**
 * The estimates for one outcome in one subgroup.
 *
 * @param outcome the outcome's column
 * @param subgroup the subgroup's value or label; null for the whole sample
 * @param variance the variance method that was used, never {@code auto}
 * @param sample who was analysed
 * @param estimates the effects
 * @param strata the principal strata's shares and effects
 * @param unavailable what could not be estimated, and why
 * @param warnings what to know before relying on the estimates
 * @param scale the scale on which the effects were asked for
 * @param arm the treated arm's value or label, where several are compared with one control; else null
 * @param methods the sentences that the receipt model, the estimators and the variance give for a methods paragraph
 * @param label the name of its row in a table, which stands for the outcome's; null if it was given none
 * @param adjustment how the adjusted p-values were made, if its estimates have any
 * @param covariance the covariances of the estimates; null if they are not known
 */
public record Analysis(
        String outcome,
        @Nullable String subgroup,
        String variance,
        Sample sample,
        List<Estimate> estimates,
        List<Estimate> strata,
        List<Unavailable> unavailable,
        List<Warning> warnings,
        Scale scale,
        @Nullable String arm,
        List<String> methods,
        @Nullable String label,
        Adjustment adjustment,
        @Nullable Covariance covariance)
        implements Serializable {
    /** Keeps copies of the lists. */
    public Analysis {
        estimates = List.copyOf(estimates);
        strata = List.copyOf(strata);
        unavailable = List.copyOf(unavailable);
        warnings = List.copyOf(warnings);
        methods = List.copyOf(methods);
    }

    /** Describes an analysis with no label, and the default adjustment. */
    public Analysis(
            String outcome,
            @Nullable String subgroup,
            String variance,
            Sample sample,
            List<Estimate> estimates,
            List<Estimate> strata,
            List<Unavailable> unavailable,
            List<Warning> warnings,
            Scale scale,
            @Nullable String arm,
            List<String> methods) {
        this(
                outcome,
                subgroup,
                variance,
                sample,
                estimates,
                strata,
                unavailable,
                warnings,
                scale,
                arm,
                methods,
                null,
                Adjustment.BH,
                null);
    }

    /** Describes an analysis whose parts give no sentences. */
    public Analysis(
            String outcome,
            @Nullable String subgroup,
            String variance,
            Sample sample,
            List<Estimate> estimates,
            List<Estimate> strata,
            List<Unavailable> unavailable,
            List<Warning> warnings,
            Scale scale,
            @Nullable String arm) {
        this(outcome, subgroup, variance, sample, estimates, strata, unavailable, warnings, scale, arm, List.of());
    }

    /** Describes differences between two arms. */
    public Analysis(
            String outcome,
            @Nullable String subgroup,
            String variance,
            Sample sample,
            List<Estimate> estimates,
            List<Estimate> strata,
            List<Unavailable> unavailable,
            List<Warning> warnings) {
        this(outcome, subgroup, variance, sample, estimates, strata, unavailable, warnings, Scale.DIFFERENCE, null);
    }

    /** Returns this analysis with other estimates. */
    public Analysis withEstimates(List<Estimate> effects, List<Estimate> ofStrata, List<Unavailable> reasons) {
        return new Analysis(
                outcome,
                subgroup,
                variance,
                sample,
                effects,
                ofStrata,
                reasons,
                warnings,
                scale,
                arm,
                methods,
                label,
                adjustment,
                covariance);
    }

    /** Returns this analysis with other warnings. Each estimate gets the codes of those that doubt it as its caveats. */
    public Analysis withWarnings(List<Warning> all) {
        return new Analysis(
                outcome,
                subgroup,
                variance,
                sample,
                doubted(estimates, all),
                doubted(strata, all),
                unavailable,
                all,
                scale,
                arm,
                methods,
                label,
                adjustment,
                covariance);
    }

    /** Returns this analysis with a name for its row in a table. */
    public Analysis withLabel(String text) {
        return with(text, adjustment, covariance);
    }

    /** Returns this analysis with the covariances of its estimates. */
    public Analysis withCovariance(@Nullable Covariance known) {
        return with(label, adjustment, known);
    }

    Analysis adjustedBy(Adjustment method, UnaryOperator<Estimate> adjust) {
        return with(label, method, covariance)
                .withEstimates(
                        estimates.stream().map(adjust).toList(),
                        strata.stream().map(adjust).toList(),
                        unavailable);
    }

    private Analysis with(@Nullable String text, Adjustment method, @Nullable Covariance known) {
        return new Analysis(
                outcome,
                subgroup,
                variance,
                sample,
                estimates,
                strata,
                unavailable,
                warnings,
                scale,
                arm,
                methods,
                text,
                method,
                known);
    }

    /** Tells whether it gave any effect or stratum estimate. */
    public boolean hasEstimates() {
        return !estimates.isEmpty() || !strata.isEmpty();
    }

    /** Returns the effect or stratum estimate with this id, if it is available. */
    public Optional<Estimate> find(String id) {
        return Stream.concat(estimates.stream(), strata.stream())
                .filter(estimate -> estimate.estimator().equals(id))
                .findFirst();
    }

    /**
     * Returns the effect or stratum estimate with this id.
     *
     * @throws java.util.NoSuchElementException if it was not asked for or is unavailable, with the reason
     */
    public Estimate get(String id) {
        return find(id).orElseThrow(() -> new java.util.NoSuchElementException(unavailable.stream()
                .filter(entry -> entry.estimator().equals(id))
                .map(entry -> id + " is unavailable: " + entry.reason())
                .findFirst()
                .orElse(id + " was not estimated.")));
    }

    private static List<Estimate> doubted(List<Estimate> estimates, List<Warning> warnings) {
        return estimates.stream()
                .map(estimate -> estimate.withCaveats(warnings.stream()
                        .filter(warning -> warning.doubts().contains(estimate.estimator()))
                        .map(Warning::code)
                        .distinct()
                        .toList()))
                .toList();
    }
}
