package org.cacekit.output.support.estimate;

import static org.cacekit.output.support.Sheet.figure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.cacekit.api.result.Statistic;
import org.cacekit.output.support.Sheet;
import org.cacekit.output.support.estimate.ResultsTable.Row;
import org.jspecify.annotations.Nullable;

/** The table across analyses for a spreadsheet: one row for each analysis, and one number in each cell. */
final class EffectsSheet {
    private static final String THOUSANDTHS = "0.000";

    private final EffectsTable effects;
    private final List<Row> rows;
    private final List<Statistic> shown;
    private final Map<String, List<@Nullable Object>> columns = new LinkedHashMap<>();

    private EffectsSheet(EffectsTable effects) {
        this.effects = effects;
        rows = effects.table().rows();
        shown = effects.table().choices().statistics(true);
    }

    static Sheet of(EffectsTable effects) {
        return new EffectsSheet(effects).sheet();
    }

    private Sheet sheet() {
        add("Outcome", Row::subject);
        add("Arm", row -> row.analysis().arm());
        add(
                "Subgroup",
                row -> row.analysis().subgroup() == null
                        ? null
                        : row.view().naming().by() + " = " + row.analysis().subgroup());
        effects.columns().forEach(this::addEffect);
        if (shown.contains(Statistic.INTERVAL) || effects.columns().stream().anyMatch(Effect::isRange)) {
            add(
                    "Level of the intervals",
                    row -> new Sheet.Figure(row.view().spec().settings().level(), "0.0%"));
        }
        add("People", row -> row.view().hasEstimates() ? row.analysis().sample().people() : null);
        add("Clusters", row -> EffectsTable.clusters(row).orElse(null));
        effects.armColumns()
                .forEach(column -> add(column.name(), row -> column.cell(row).orElse(null)));
        List<List<@Nullable Object>> lines = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            List<@Nullable Object> cells = new ArrayList<>();
            for (List<@Nullable Object> column : columns.values()) {
                cells.add(column.get(i));
            }
            lines.add(cells);
        }
        List<String> notes = new ArrayList<>(List.of(effects.table().title()));
        notes.addAll(effects.caveats());
        notes.addAll(new TableNotes(effects, shown).paragraphs());
        return new Sheet("Table", List.copyOf(columns.keySet()), lines, notes);
    }

    private void addEffect(Effect column) {
        if (column.isRange()) {
            add(
                    column,
                    ": lower",
                    (e, figures) -> figures.cell(e, e.lower().estimate()).marked(e.mark()));
            add(
                    column,
                    ": upper",
                    (e, figures) -> figures.cell(e, e.upper().estimate()).marked(e.mark()));
            addInterval(column);
            return;
        }
        add(
                column,
                Statistic.CONTROL_MEAN,
                ": control mean",
                (e, figures) ->
                        figure(e.lower().controlMean(), figures.meanDigits(e).pattern()));
        add(column, "", (e, figures) -> figures.cell(e, e.lower().estimate()).marked(e.mark()));
        add(
                column,
                ": std. error",
                (e, figures) -> figure(e.lower().stdError(), figures.digits(e).pattern()));
        if (shown.contains(Statistic.INTERVAL)) {
            addInterval(column);
        }
        add(column, Statistic.P, ": p", (e, figures) -> figure(e.lower().pValue(), THOUSANDTHS));
        add(
                column,
                Statistic.ADJUSTED_P,
                ": adjusted p",
                (e, figures) -> figure(e.lower().adjustedPValue(), THOUSANDTHS));
        add(column, Statistic.EFFECT_SIZE, ": effect size", (e, figures) -> {
            Sheet.Figure size = figure(e.lower().effectSize(), THOUSANDTHS);
            return size == null ? null : size.marked(e.mark());
        });
        add(
                column.label() + ": people",
                row -> effects.effect(row, column)
                        .flatMap(effect -> effect.ownCount(row.analysis().sample()))
                        .orElse(null));
        add(
                column.label() + ": equal effects, p",
                row -> effects.test(row, column)
                        .map(test -> new Sheet.Figure(test.pValue(), THOUSANDTHS)
                                .marked(row.view().mark(test)))
                        .orElse(null));
    }

    private void addInterval(Effect column) {
        add(column, ": interval from", (e, figures) -> figures.cell(e, e.confLow()));
        add(column, ": interval to", (e, figures) -> figures.cell(e, e.confHigh()));
    }

    private void add(
            Effect column,
            Statistic statistic,
            String suffix,
            BiFunction<Effect, EffectFigures, @Nullable Object> cell) {
        if (shown.contains(statistic)) {
            add(column, suffix, cell);
        }
    }

    private void add(Effect column, String suffix, BiFunction<Effect, EffectFigures, @Nullable Object> cell) {
        add(
                column.label() + suffix,
                row -> effects.effect(row, column)
                        .map(effect -> cell.apply(effect, effects.figures(row)))
                        .orElse(null));
    }

    /** A column with nothing in it is left out. */
    private void add(String name, Function<Row, @Nullable Object> cell) {
        List<@Nullable Object> cells = new ArrayList<>();
        rows.forEach(row -> cells.add(cell.apply(row)));
        if (cells.stream().anyMatch(Objects::nonNull)) {
            columns.put(name, cells);
        }
    }
}
