package org.cacekit.estimators.internal;

import static org.cacekit.api.trial.Stratum.ALWAYS;
import static org.cacekit.api.trial.Stratum.CONTROL_ONLY;
import static org.cacekit.api.trial.Stratum.NEVER;
import static org.cacekit.api.trial.Stratum.TREATMENT_ONLY;
import static org.cacekit.estimators.internal.Assumptions.BOTH_MODELS;
import static org.cacekit.estimators.internal.Assumptions.CONTROL_MODEL;
import static org.cacekit.estimators.internal.Assumptions.DOSE_ALONE;
import static org.cacekit.estimators.internal.Assumptions.DOSE_MONOTONICITY;
import static org.cacekit.estimators.internal.Assumptions.EITHER_MODEL;
import static org.cacekit.estimators.internal.Assumptions.EXCLUSION;
import static org.cacekit.estimators.internal.Assumptions.IGNORABLE_IF_TREATED;
import static org.cacekit.estimators.internal.Assumptions.IGNORABLE_IN_BOTH;
import static org.cacekit.estimators.internal.Assumptions.INDEPENDENT_RECEIPT;
import static org.cacekit.estimators.internal.Assumptions.MONOTONICITY;
import static org.cacekit.estimators.internal.Assumptions.NEVER_TAKERS_UNAFFECTED;
import static org.cacekit.estimators.internal.Assumptions.NO_PEER_EFFECTS;
import static org.cacekit.estimators.internal.Assumptions.NO_RECRUITMENT_BIAS;
import static org.cacekit.estimators.internal.Assumptions.NO_SPILLOVER;
import static org.cacekit.estimators.internal.Assumptions.TREATMENT_MODEL;
import static org.cacekit.estimators.internal.Assumptions.UNSERVED_UNAFFECTED;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.result.Role;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.Stratum;
import org.cacekit.api.trial.Trial;

/** The built-in estimators, in the order in which results list them. */
@SuppressWarnings("ImmutableEnumChecker") // Lists of assumptions are unmodifiable.
public enum BuiltIn implements Estimator {
    ITT("everyone offered the treatment"),
    CACE_T("those served if treated", IGNORABLE_IF_TREATED, TREATMENT_MODEL),
    CACE_TC("those served in either arm", IGNORABLE_IN_BOTH, INDEPENDENT_RECEIPT, TREATMENT_MODEL, CONTROL_MODEL),
    ALWAYS_TAKERS("those served in both arms", IGNORABLE_IN_BOTH, INDEPENDENT_RECEIPT, TREATMENT_MODEL, CONTROL_MODEL),
    DOSE_EFFECT("one more unit of the dose, by two-stage least squares", DOSE_ALONE, DOSE_MONOTONICITY),
    CACE_T_IV("cace-t, as ITT over the treated receipt rate", UNSERVED_UNAFFECTED),
    CACE_TC_RATIO(
            "cace-tc, as ITT over the share served (from the treated)",
            NEVER_TAKERS_UNAFFECTED,
            INDEPENDENT_RECEIPT,
            CONTROL_MODEL),
    CACE_TC_RATIO_CONTROL(
            "cace-tc, as ITT over the share served (from controls)",
            NEVER_TAKERS_UNAFFECTED,
            INDEPENDENT_RECEIPT,
            TREATMENT_MODEL),
    LATE("those served only if treated, by two-stage least squares", MONOTONICITY, EXCLUSION),
    CACE_T_DR("cace-t, doubly robust", IGNORABLE_IF_TREATED, EITHER_MODEL),
    CACE_T_LOWER("cace-t at its least, from randomization alone"),
    CACE_T_UPPER("cace-t at its most, from randomization alone"),
    SERVED_GAP("served against unserved controls; a yardstick for selection"),
    SHARE_11("share served in both arms", INDEPENDENT_RECEIPT, CONTROL_MODEL),
    SHARE_10("share served only if treated", INDEPENDENT_RECEIPT, CONTROL_MODEL),
    SHARE_01("share served only as controls", INDEPENDENT_RECEIPT, CONTROL_MODEL),
    SHARE_00("share served in neither arm", INDEPENDENT_RECEIPT, CONTROL_MODEL),
    EFFECT_10("those served only if treated", IGNORABLE_IN_BOTH, INDEPENDENT_RECEIPT, TREATMENT_MODEL, CONTROL_MODEL),
    EFFECT_01("those served only as controls", IGNORABLE_IN_BOTH, INDEPENDENT_RECEIPT, TREATMENT_MODEL, CONTROL_MODEL),
    EFFECT_00(
            "those served in neither arm; should be 0",
            IGNORABLE_IN_BOTH,
            INDEPENDENT_RECEIPT,
            TREATMENT_MODEL,
            CONTROL_MODEL),
    EFFECT_11_DR("those served in both arms, augmented", IGNORABLE_IN_BOTH, INDEPENDENT_RECEIPT, BOTH_MODELS),
    EFFECT_10_DR("those served only if treated, augmented", IGNORABLE_IN_BOTH, INDEPENDENT_RECEIPT, BOTH_MODELS),
    EFFECT_01_DR("those served only as controls, augmented", IGNORABLE_IN_BOTH, INDEPENDENT_RECEIPT, BOTH_MODELS),
    EFFECT_00_DR("those served in neither arm, augmented", IGNORABLE_IN_BOTH, INDEPENDENT_RECEIPT, BOTH_MODELS),
    SHARE_GAP("gap between the arms' shares served; should be 0", INDEPENDENT_RECEIPT, TREATMENT_MODEL, CONTROL_MODEL);

    private final String description;
    private final List<String> assumptions;

    BuiltIn(String description, String... assumptions) {
        this.description = description;
        this.assumptions = List.of(assumptions);
    }

    @Override
    public Estimand define(Trial trial) {
        Formulas f = new Formulas(trial);
        Formulas scaled = new Formulas(trial, trial::effect);
        return switch (this) {
            case ITT -> scaled.itt();
            case CACE_T -> scaled.caceT();
            case CACE_TC -> scaled.caceTc();
            case ALWAYS_TAKERS -> scaled.alwaysTakers();
            case CACE_T_IV -> f.itt().dividedBy(f.p1());
            case CACE_TC_RATIO -> f.itt().dividedBy(f.s1());
            case CACE_TC_RATIO_CONTROL -> f.itt().dividedBy(f.s0());
            case LATE -> f.itt().dividedBy(f.uptake());
            case CACE_T_DR -> f.doublyRobust();
            case DOSE_EFFECT -> f.doseEffect();
            case SHARE_11, SHARE_10, SHARE_01, SHARE_00 ->
                f.share(population().iterator().next());
            case EFFECT_10, EFFECT_01, EFFECT_00 ->
                f.effect(population().iterator().next());
            case CACE_T_LOWER -> Bounds.of(trial, 1);
            case CACE_T_UPPER -> Bounds.of(trial, -1);
            case EFFECT_11_DR, EFFECT_10_DR, EFFECT_01_DR, EFFECT_00_DR ->
                Augmented.effect(trial, population().iterator().next());
            case SHARE_GAP -> f.shareGap();
            case SERVED_GAP -> f.servedGap();
        };
    }

    @Override
    public Set<Stratum> population() {
        return switch (this) {
            case ITT -> EnumSet.allOf(Stratum.class);
            case CACE_T, CACE_T_IV, CACE_T_DR -> EnumSet.of(ALWAYS, TREATMENT_ONLY);
            case CACE_TC, CACE_TC_RATIO, CACE_TC_RATIO_CONTROL -> EnumSet.of(ALWAYS, TREATMENT_ONLY, CONTROL_ONLY);
            case ALWAYS_TAKERS, SHARE_11, EFFECT_11_DR -> EnumSet.of(ALWAYS);
            case LATE, SHARE_10, EFFECT_10, EFFECT_10_DR -> EnumSet.of(TREATMENT_ONLY);
            case SHARE_01, EFFECT_01, EFFECT_01_DR -> EnumSet.of(CONTROL_ONLY);
            case SHARE_00, EFFECT_00, EFFECT_00_DR -> EnumSet.of(NEVER);
            case CACE_T_LOWER, CACE_T_UPPER, SERVED_GAP, SHARE_GAP, DOSE_EFFECT -> Set.of();
        };
    }

    @Override
    public Kind kind() {
        return switch (this) {
            case SHARE_11, SHARE_10, SHARE_01, SHARE_00 -> Kind.STRATUM_SHARE;
            case EFFECT_10, EFFECT_01, EFFECT_00, EFFECT_11_DR, EFFECT_10_DR, EFFECT_01_DR, EFFECT_00_DR ->
                Kind.STRATUM_EFFECT;
            case SHARE_GAP -> Kind.CHECK;
            default -> Kind.EFFECT;
        };
    }

    @Override
    public String label() {
        return switch (this) {
            case ITT, CACE_T, CACE_TC, CACE_T_IV, CACE_T_DR, LATE -> id().toUpperCase(Locale.ROOT);
            case CACE_TC_RATIO, CACE_TC_RATIO_CONTROL -> id().replace("cace-tc", "CACE-TC");
            case CACE_T_LOWER, CACE_T_UPPER -> id().replace("cace-t", "CACE-T");
            case ALWAYS_TAKERS -> "Always-takers";
            case DOSE_EFFECT -> "Dose-effect";
            case SERVED_GAP -> "Served-gap";
            default -> id();
        };
    }

    @Override
    public Role role() {
        return switch (this) {
            case ITT, CACE_T, CACE_TC, ALWAYS_TAKERS, DOSE_EFFECT -> Role.MAIN;
            case CACE_T_LOWER -> Role.lowerBoundOf(CACE_T.id());
            case CACE_T_UPPER -> Role.upperBoundOf(CACE_T.id());
            default -> Role.OTHER;
        };
    }

    @Override
    public boolean readsReceipt() {
        return this != ITT;
    }

    @Override
    public Optional<String> method(Settings settings) {
        if (this == DOSE_EFFECT) {
            return Optional.of(
                    "The effect of one more unit of the dose is the ITT over the treatment's effect on the dose, which is two-stage least squares.");
        }
        return role().isBound()
                ? Optional.of(
                        "Bounds that rest on randomization alone compare treated recipients with the same share of controls, taken from the top and the bottom of their outcomes.")
                : Optional.empty();
    }

    @Override
    public boolean isOnRequest() {
        return switch (this) {
            case CACE_T_LOWER,
                    CACE_T_UPPER,
                    EFFECT_11_DR,
                    EFFECT_10_DR,
                    EFFECT_01_DR,
                    EFFECT_00_DR,
                    SERVED_GAP,
                    DOSE_EFFECT -> true;
            default -> false;
        };
    }

    @Override
    public boolean runsByDefault(Specification specification) {
        return this == DOSE_EFFECT ? specification.dose().isPresent() : !isOnRequest();
    }

    @Override
    public Scale scale(Scale wanted) {
        return switch (this) {
            case ITT, CACE_T, CACE_TC, ALWAYS_TAKERS -> wanted;
            default -> Scale.DIFFERENCE;
        };
    }

    @Override
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public List<String> assumptions() {
        // The ITT and the bounds include any spillover within a cluster, and hold with it.
        Stream<String> peers = assumptions.isEmpty() ? Stream.of() : Stream.of(NO_PEER_EFFECTS);
        return Stream.of(Stream.of(NO_SPILLOVER, NO_RECRUITMENT_BIAS), peers, assumptions.stream())
                .flatMap(each -> each)
                .toList();
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // The declared order is the order of results.
    public int rank() {
        // The released ranks are multiples of 10, between which plug-ins have placed themselves.
        return this == DOSE_EFFECT ? 35 : 10 * (ordinal() - (compareTo(DOSE_EFFECT) > 0 ? 1 : 0));
    }
}
