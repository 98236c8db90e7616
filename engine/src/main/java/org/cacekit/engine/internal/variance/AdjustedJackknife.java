package org.cacekit.engine.internal.variance;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Influence;
import org.cacekit.api.variance.InfluenceMethod;
import org.cacekit.api.variance.JointUncertainty;
import org.cacekit.api.variance.Uncertainty;

/**
 * The jackknife over a^2, with K degrees of freedom: the idea of Bell and McCaffrey (2002), for the whole stack. See
 * {@link UnitTerms} and {@link NullCovariance}.
 */
public enum AdjustedJackknife implements InfluenceMethod {
    EXACT,

    /** Takes the first-order values of the estimands for which the {@link Shortcut} proves that they will do. */
    WITH_SHORTCUT;

    private static final Warning NO_SLOPE = new Warning(
            "no-outcome-slope",
            "the equations read the outcome but have no slope in it, so the interval takes the ITT's degrees of freedom"
                    + " and may be too short if few units carry the estimate. Write it as a regression of the step"
                    + " function, or give its block slopes.");

    @Override
    public String id() {
        return "adjusted-jackknife";
    }

    @Override
    public String description() {
        return "the jackknife, with a scale and degrees of freedom that allow for units of unequal influence";
    }

    @Override
    public String method(Settings settings) {
        return "Standard errors come from a one-step jackknife of the stacked estimating equations, with its scale and degrees of freedom adjusted after Bell and McCaffrey (2002).";
    }

    @Override
    public List<Uncertainty> assess(Fit fit, List<Estimand> estimands) {
        return assessJointly(fit, estimands).each();
    }

    @Override
    public JointUncertainty assessJointly(Fit fit, List<Estimand> estimands) {
        if (fit.outcomeColumn().isEmpty()) {
            return new Jackknife().assessJointly(fit, estimands);
        }
        PassResult found = run(fit, estimands);
        List<Estimand> flat = estimands.stream()
                .filter(estimand -> found.of(estimand).adjustment().isEmpty())
                .toList();
        Optional<Squares> itt = flat.isEmpty() ? Optional.empty() : ofItt(fit, found);
        // Where no score has a slope in the outcome, a is 1 and K is that of the ITT.
        BellMcCaffrey borrowed = itt.flatMap(Squares::adjustment)
                .filter(own -> !own.isDegenerate())
                .map(own -> new BellMcCaffrey(1, own.df(), own.carriers()))
                .orElseGet(() -> new BellMcCaffrey(1, (double) fit.units() - fit.designParameters(), List.of()));
        List<Block> stepped = OutcomeUse.in(fit, flat, fit.outcomeColumn().orElseThrow());
        return found.joint(estimands, estimand -> {
            Squares own = found.of(estimand);
            boolean borrows = own.adjustment().isEmpty();
            BellMcCaffrey adjustment = own.adjustment().orElse(borrowed);
            if (adjustment.isDegenerate()) {
                return new Uncertainty.NotApplicable(
                        "its fit is degenerate: so few people have any real weight in its models that rounding"
                                + " would decide the standard error; use fewer covariates");
            }
            List<Warning> warnings = new ArrayList<>(own.warnings());
            warnings.addAll(adjustment.warnings());
            if (borrows && !Collections.disjoint(stepped, estimand.stack())) {
                warnings.add(NO_SLOPE);
            }
            Uncertainty.StandardError error = Uncertainty.StandardError.of(
                    Math.sqrt(own.sumOfSquares()) / adjustment.scale(), adjustment.df(), warnings);
            boolean shortcut = own.isFirstOrder()
                    || (borrows && itt.filter(Squares::isFirstOrder).isPresent());
            return new Uncertainty.StandardError(error.stdError(), error.df(), warnings, error.exactDf(), shortcut);
        });
    }

    @Override
    public Influence influence(Fit fit, List<Estimand> estimands) {
        return new JackknifeInfluence(fit, estimands, proven(fit, estimands)::has);
    }

    @Override
    public boolean allowsAbsorbedEffects() {
        return true;
    }

    private PassResult proven(Fit fit, List<Estimand> estimands) {
        return this == WITH_SHORTCUT ? Shortcut.proven(fit, estimands) : PassResult.NONE;
    }

    private PassResult run(Fit fit, List<Estimand> estimands) {
        PassResult proven = proven(fit, estimands);
        List<Estimand> rest =
                estimands.stream().filter(estimand -> !proven.has(estimand)).toList();
        return rest.isEmpty()
                ? proven
                : JackknifePass.run(
                                fit,
                                rest,
                                estimands.stream().filter(proven::has).toList(),
                                fit.outcomeColumn())
                        .with(proven);
    }

    private Optional<Squares> ofItt(Fit fit, PassResult found) {
        return fit.intentionToTreat()
                .map(itt -> (found.has(itt.estimand()) ? found : run(itt.fit(), List.of(itt.estimand())))
                        .of(itt.estimand()));
    }
}
