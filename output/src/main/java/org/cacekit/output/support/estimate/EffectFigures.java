package org.cacekit.output.support.estimate;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Statistic;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.TimeSummary;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Sheet;
import org.cacekit.output.support.Words;

/**
 * How some effects of one analysis are written. Those of a kind share the digits that the most precise one warrants. A
 * ratio to the control mean is a risk ratio if the outcome is yes or no, or a risk, and otherwise a percent change.
 */
public final class EffectFigures {
    private final Analysis analysis;
    private final List<Effect> effects;
    private final boolean isRisk;
    private final double coarseness;

    private EffectFigures(Analysis analysis, Specification spec, List<Effect> effects, double coarseness) {
        this.analysis = analysis;
        this.effects = effects;
        isRisk = analysis.sample().binaryOutcome() || (spec.event().isPresent() && spec.summary() == TimeSummary.RISK);
        this.coarseness = coarseness;
    }

    /** Shows a standard error to three digits. */
    public static EffectFigures forTables(Analysis analysis, Specification spec, List<Effect> effects) {
        return new EffectFigures(analysis, spec, effects, 1);
    }

    /** Shows one digit fewer. */
    public static EffectFigures forProse(Analysis analysis, Specification spec, List<Effect> effects) {
        return new EffectFigures(analysis, spec, effects, 10);
    }

    /** Says what kind of number an effect is. */
    public String kind(Effect effect) {
        if (isPercent(effect)) {
            return "Percent change";
        }
        return !effect.isRatio() ? "Estimate" : analysis.scale() == Scale.RATIO ? "Risk ratio" : "Ratio";
    }

    public boolean isPercent(Effect effect) {
        return effect.isRatio() && analysis.scale() == Scale.RATIO && !isRisk;
    }

    /** Writes the estimate, with its dagger if it is doubted. */
    public String estimate(Effect effect) {
        String lower = value(effect, effect.lower().estimate());
        return (effect.isRange() ? lower + " to " + value(effect, effect.upper().estimate()) : lower) + effect.mark();
    }

    public String interval(Effect effect) {
        return value(effect, effect.confLow()) + " to " + value(effect, effect.confHigh());
    }

    /** Writes a value on an effect's scale. */
    public String value(Effect effect, double value) {
        return isPercent(effect)
                ? (value > 1 ? "+" : "") + percentDigits(effect).of(100 * (value - 1)) + "%"
                : digits(effect).of(value);
    }

    /** Writes the standard error, which for a ratio is its logarithm's. A range has none. */
    public String error(Effect effect) {
        return effect.isRange() ? "" : digits(effect).of(effect.lower().stdError());
    }

    public String controlMean(Effect effect) {
        Double mean = effect.lower().controlMean();
        return mean == null ? "" : meanDigits(effect).of(mean);
    }

    /** Writes one of the statistics of {@code --show}, or nothing if the effect has none. The rates belong to no effect. */
    public String of(Statistic statistic, Effect effect) {
        Double adjusted = effect.lower().adjustedPValue();
        Double size = effect.lower().effectSize();
        return effect.isRange() && statistic != Statistic.INTERVAL
                ? ""
                : switch (statistic) {
                    case INTERVAL -> interval(effect);
                    case P -> Figures.pValue(effect.lower().pValue());
                    case ADJUSTED_P -> adjusted == null ? "" : Figures.pValue(adjusted);
                    case EFFECT_SIZE -> size == null ? "" : Figures.fixed(size, 3) + effect.mark();
                    case CONTROL_MEAN -> controlMean(effect);
                    case RATES -> "";
                };
    }

    static String name(Statistic statistic) {
        return statistic == Statistic.P
                ? "p"
                : Words.capital(statistic.toString().replace('-', ' '));
    }

    /** Returns a value on an effect's scale for a spreadsheet. */
    Sheet.Figure cell(Effect effect, double value) {
        return isPercent(effect)
                ? new Sheet.Figure(value - 1, percentDigits(effect).pattern() + "%")
                : new Sheet.Figure(value, digits(effect).pattern());
    }

    Figures digits(Effect effect) {
        return showing(effect, Estimate::stdError);
    }

    /** The error of a ratio's logarithm is relative, so the control mean brings it back to the outcome's units. */
    Figures meanDigits(Effect effect) {
        return showing(
                effect, e -> e.stdError() * (effect.isRatio() ? Objects.requireNonNullElse(e.controlMean(), 1.0) : 1));
    }

    private Figures percentDigits(Effect effect) {
        return showing(effect, e -> 100 * e.stdError());
    }

    private Figures showing(Effect effect, ToDoubleFunction<Estimate> error) {
        return Figures.showing(coarseness
                * Stream.concat(Stream.of(effect), effects.stream())
                        .filter(other -> other.isRatio() == effect.isRatio()
                                && isShare(other) == isShare(effect)
                                && other.isPerDose() == effect.isPerDose())
                        .map(Effect::lower)
                        .mapToDouble(error)
                        .min()
                        .orElseThrow());
    }

    static boolean isShare(Effect effect) {
        return effect.id().startsWith("share-");
    }
}
