package org.cacekit.output.support.estimate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.cacekit.output.support.Naming;
import org.cacekit.output.support.Sheet;
import org.jspecify.annotations.Nullable;

/** The table across analyses for a spreadsheet: one row for each analysis, and one number in each cell. */
final class EffectsSheet {
    private static final String P = "0.000";

    private final EffectsTable table;
    private final Map<String, List<@Nullable Object>> columns = new LinkedHashMap<>();

    private EffectsSheet(EffectsTable table) {
        this.table = table;
    }

    static Sheet of(EffectsTable table) {
        return new EffectsSheet(table).sheet();
    }

    private Sheet sheet() {
        Naming naming = table.view().naming();
        add("Outcome", row -> naming.column(row.analysis().outcome()));
        add("Arm", row -> row.analysis().arm());
        add(
                "Subgroup",
                row -> row.analysis().subgroup() == null
                        ? null
                        : naming.by() + " = " + row.analysis().subgroup());
        table.columns().forEach(this::addEffect);
        add("People", row -> row.analysis().sample().people());
        if (table.view().spec().cluster().isPresent()) {
            add(
                    "Clusters",
                    row -> row.analysis().sample().treatment().clusters()
                            + row.analysis().sample().control().clusters());
        }
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (int i = 0; i < table.rows().size(); i++) {
            List<@Nullable Object> cells = new ArrayList<>();
            for (List<@Nullable Object> column : columns.values()) {
                cells.add(column.get(i));
            }
            rows.add(cells);
        }
        return new Sheet(
                "Table",
                List.copyOf(columns.keySet()),
                rows,
                Stream.concat(table.caveats().stream(), new TableNotes(table).all().stream())
                        .toList());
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
            add(column, ": interval from", (e, figures) -> figures.cell(e, e.confLow()));
            add(column, ": interval to", (e, figures) -> figures.cell(e, e.confHigh()));
            return;
        }
        add(
                column,
                ": control mean",
                (e, figures) ->
                        figure(e.lower().controlMean(), figures.meanDigits(e).pattern()));
        add(column, "", (e, figures) -> figures.cell(e, e.lower().estimate()).marked(e.mark()));
        add(
                column,
                ": std. error",
                (e, figures) -> figure(e.lower().stdError(), figures.digits(e).pattern()));
        add(column, ": p", (e, figures) -> figure(e.lower().pValue(), P));
        add(column, ": adjusted p", (e, figures) -> figure(e.lower().adjustedPValue(), P));
        add(
                column.label() + ": people",
                row -> row.in(column)
                        .flatMap(effect -> effect.ownCount(row.analysis().sample()))
                        .orElse(null));
        add(
                column.label() + ": equal effects, p",
                row -> table.test(row.analysis().outcome(), row.analysis().arm(), column)
                        .map(test -> new Sheet.Figure(test.pValue(), P)
                                .marked(table.view().mark(test)))
                        .orElse(null));
    }

    private interface EffectCell {
        @Nullable
        Object of(Effect effect, EffectFigures figures);
    }

    private interface RowCell {
        @Nullable
        Object of(EffectsTable.Row row);
    }

    private void add(Effect column, String suffix, EffectCell cell) {
        add(
                column.label() + suffix,
                row -> row.in(column)
                        .map(effect -> cell.of(effect, row.figures()))
                        .orElse(null));
    }

    /** A column with nothing in it is left out. */
    private void add(String name, RowCell cell) {
        List<@Nullable Object> cells = new ArrayList<>();
        table.rows().forEach(row -> cells.add(cell.of(row)));
        if (cells.stream().anyMatch(Objects::nonNull)) {
            columns.put(name, cells);
        }
    }

    private static Sheet.@Nullable Figure figure(@Nullable Double value, String pattern) {
        return value == null ? null : new Sheet.Figure(value, pattern);
    }
}
