package org.cacekit.output.support.estimate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Grid;
import org.cacekit.output.support.TerminalText;

/** The effects of one analysis, a row for each, with their intervals. */
final class EffectsGrid {
    private EffectsGrid() {}

    static Grid of(Analysis analysis, List<Effect> effects, Specification spec) {
        Grid grid = of(analysis, effects, spec, false);
        return grid.width(0) + grid.figuresWidth() <= TerminalText.WIDTH ? grid : of(analysis, effects, spec, true);
    }

    private static Grid of(Analysis analysis, List<Effect> effects, Specification spec, boolean terse) {
        EffectFigures figures = EffectFigures.forTables(analysis, effects);
        boolean alike = effects.stream().map(figures::kind).distinct().count() == 1;
        Effect first = effects.get(0);

        Map<String, Function<Effect, String>> columns = new LinkedHashMap<>();
        columns.put("", Effect::label);
        columns.put(terse ? "Ctrl mean" : "Control mean", figures::controlMean);
        columns.put(alike ? figures.kind(first).replace("Percent change", "% change") : "Estimate", figures::estimate);
        columns.put(alike && first.isRatio() ? "SE of log" : terse ? "SE" : "Std. error", figures::error);
        columns.put(Figures.level(spec.settings().level()) + " interval", figures::interval);
        columns.put("p", EffectFigures::p);
        columns.put("Adj. p", EffectFigures::adjustedP);
        columns.values().removeIf(cell -> effects.stream().map(cell).allMatch(String::isEmpty));

        Grid grid = new Grid(List.copyOf(columns.keySet()));
        for (Effect effect : effects) {
            boolean unusualNull = effect.lower().nullValue() != (effect.isRatio() ? 1 : 0);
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
                            + (unusualNull
                                    ? "; p tests " + Names.number(effect.lower().nullValue())
                                    : ""));
        }
        return grid;
    }
}
