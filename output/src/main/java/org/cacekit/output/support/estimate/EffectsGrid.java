package org.cacekit.output.support.estimate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Statistic;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Grid;
import org.cacekit.output.support.TerminalText;

/** The effects of one analysis, a row for each, with their intervals. */
final class EffectsGrid {
    private EffectsGrid() {}

    static Grid of(Analysis analysis, List<Effect> effects, Specification spec, List<Statistic> shown) {
        Grid grid = of(analysis, effects, spec, shown, false);
        return grid.width(0) + grid.figuresWidth() <= TerminalText.WIDTH
                ? grid
                : of(analysis, effects, spec, shown, true);
    }

    private static Grid of(
            Analysis analysis, List<Effect> effects, Specification spec, List<Statistic> shown, boolean terse) {
        EffectFigures figures = EffectFigures.forTables(analysis, spec, effects);
        boolean alike = effects.stream().map(figures::kind).distinct().count() == 1;
        Effect first = effects.get(0);

        Map<String, Function<Effect, String>> columns = new LinkedHashMap<>();
        BiConsumer<Statistic, String> offer = (statistic, name) -> columns.put(
                name, effect -> shown.contains(statistic) || effect.isRange() ? figures.of(statistic, effect) : "");
        columns.put("", Effect::label);
        offer.accept(Statistic.CONTROL_MEAN, terse ? "Ctrl mean" : "Control mean");
        columns.put(alike ? figures.kind(first).replace("Percent change", "% change") : "Estimate", figures::estimate);
        columns.put(alike && first.isRatio() ? "SE of log" : terse ? "SE" : "Std. error", figures::error);
        offer.accept(Statistic.INTERVAL, Figures.level(spec.settings().level()) + " interval");
        offer.accept(Statistic.P, "p");
        offer.accept(Statistic.ADJUSTED_P, "Adj. p");
        offer.accept(Statistic.EFFECT_SIZE, terse ? "In SDs" : "Effect size");
        columns.values().removeIf(cell -> effects.stream().map(cell).allMatch(String::isEmpty));

        Grid grid = new Grid(List.copyOf(columns.keySet()));
        for (Effect effect : effects) {
            grid.row(
                    columns.values().stream().map(cell -> cell.apply(effect)).toList(),
                    effect.description()
                            + effect.ownCount(analysis.sample())
                                    .map(people -> "; " + Names.people(people))
                                    .orElse("")
                            + (effect.isRatio() && !alike
                                    ? "; " + figures.kind(effect).toLowerCase(Locale.ROOT)
                                            + ", with the SE of the log ratio"
                                    : "")
                            + (effect.hasUnusualNull()
                                    ? "; p tests " + Names.number(effect.lower().nullValue())
                                    : ""));
        }
        return grid;
    }
}
