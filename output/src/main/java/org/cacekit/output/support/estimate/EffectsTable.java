package org.cacekit.output.support.estimate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.SubgroupTest;
import org.cacekit.output.support.Exhibit;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Grid;
import org.cacekit.output.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * One table across outcomes, arms and subgroups: a row for each analysis, and a column for each chosen effect. Under an
 * estimate stand its standard error, its p-value, its own control mean, and its own count where that is not the row's.
 */
public final class EffectsTable {
    /** The characters that figures may take in a line of 80, beside the names of the details. */
    public static final int NARROW = 66;

    /** An analysis, with its chosen effects. */
    record Row(Analysis analysis, List<Effect> effects, EffectFigures figures) {
        Optional<Effect> in(Effect column) {
            return effects.stream()
                    .filter(effect -> effect.column().equals(column.column()))
                    .findFirst();
        }
    }

    private final View view;
    private final List<Row> rows = new ArrayList<>();
    private final List<Effect> columns;

    public EffectsTable(View view) {
        this.view = view;
        for (Analysis analysis : view.results().analyses()) {
            List<Effect> chosen = view.chosen(analysis);
            rows.add(new Row(analysis, chosen, EffectFigures.forTables(analysis, chosen)));
        }
        columns = Effect.columns(rows.stream().map(Row::effects).toList());
    }

    /** Lays the table out, in as many grids as it takes to keep the figures of each within a width. */
    public Exhibit exhibit(int width) {
        List<Grid> grids = new ArrayList<>();
        int from = 0;
        do {
            int to = columns.size();
            while (to > from + 1 && grid(columns.subList(from, to)).figuresWidth() > width) {
                to--;
            }
            grids.add(grid(columns.subList(from, to)));
            from = to;
        } while (from < columns.size());
        List<String> outcomes = view.spec().outcomes();
        return new Exhibit(
                "Effects on "
                        + (outcomes.size() == 1
                                ? view.naming().column(outcomes.get(0))
                                : Words.count(outcomes.size(), "outcome")),
                grids,
                caveats(),
                new TableNotes(this).all());
    }

    List<String> caveats() {
        return view.caveats().under(view.results().analyses(), view::chosen);
    }

    View view() {
        return view;
    }

    List<Row> rows() {
        return rows;
    }

    /** Returns the first effect of each column, which stands for it. */
    List<Effect> columns() {
        return columns;
    }

    private Grid grid(List<Effect> shown) {
        Grid grid = new Grid(line("", shown.stream().map(Effect::label), "People", "Clusters"));
        Map<String, Map<Optional<String>, List<Row>>> byOutcomeAndArm = new LinkedHashMap<>();
        rows.forEach(row -> byOutcomeAndArm
                .computeIfAbsent(row.analysis().outcome(), outcome -> new LinkedHashMap<>())
                .computeIfAbsent(Optional.ofNullable(row.analysis().arm()), arm -> new ArrayList<>())
                .add(row));
        byOutcomeAndArm.forEach((outcome, arms) -> {
            if (byOutcomeAndArm.size() > 1
                    && !view.naming().within(rows.get(0).analysis()).isEmpty()) {
                grid.heading(view.naming().column(outcome));
            }
            arms.forEach((arm, subgroups) -> {
                subgroups.forEach(row -> add(grid, row, shown));
                addTest(grid, outcome, arm.orElse(null), shown);
            });
        });
        return grid;
    }

    private void add(Grid grid, Row row, List<Effect> shown) {
        Sample sample = row.analysis().sample();
        EffectFigures figures = row.figures();
        String within = view.naming().within(row.analysis());
        grid.row(
                line(
                        within.isEmpty() ? view.naming().column(row.analysis().outcome()) : within,
                        cells(row, shown, figures::estimate).map(cell -> cell.isEmpty() ? "n/a" : cell),
                        Figures.count(sample.people()),
                        Figures.count(
                                sample.treatment().clusters() + sample.control().clusters())),
                "");
        addDetail(
                grid,
                shown.stream().allMatch(Effect::isRatio) ? "SE of log" : "Std. error",
                cells(row, shown, e -> e.isRange() ? "" : "(" + figures.error(e) + ")"));
        addDetail(
                grid,
                Figures.level(view.spec().settings().level()) + " interval",
                cells(row, shown, e -> e.isRange() ? figures.interval(e) : ""));
        if (view.family().isPresent()) {
            addDetail(grid, "Adjusted p", cells(row, shown, EffectFigures::adjustedP));
        } else {
            addDetail(grid, "p", cells(row, shown, EffectFigures::p));
        }
        addDetail(grid, "Control mean", cells(row, shown, figures::controlMean));
        addDetail(
                grid,
                "People",
                cells(row, shown, e -> e.ownCount(sample).map(Figures::count).orElse("")));
    }

    private void addTest(Grid grid, String outcome, @Nullable String arm, List<Effect> shown) {
        List<String> cells = shown.stream()
                .map(column -> test(outcome, arm, column)
                        .map(test -> Figures.pValue(test.pValue()) + view.mark(test))
                        .orElse(""))
                .toList();
        if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
            grid.row(line("Equal effects, p", cells.stream(), "", ""), "");
        }
    }

    /** Returns the test that an effect is the same in all subgroups. A range has none. */
    Optional<SubgroupTest> test(String outcome, @Nullable String arm, Effect column) {
        return view.results().subgroupTests().stream()
                .filter(test -> test.outcome().equals(outcome) && Objects.equals(test.arm(), arm))
                .filter(test -> !column.isRange() && test.estimator().equals(column.id()))
                .findFirst();
    }

    private void addDetail(Grid grid, String name, Stream<String> figures) {
        List<String> cells = figures.toList();
        if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
            grid.detail(line(name, cells.stream(), "", ""));
        }
    }

    private static Stream<String> cells(Row row, List<Effect> shown, Function<Effect, String> cell) {
        return shown.stream().map(column -> row.in(column).map(cell).orElse(""));
    }

    private List<String> line(String name, Stream<String> effects, String people, String clusters) {
        List<String> cells = new ArrayList<>(List.of(name));
        effects.forEach(cells::add);
        cells.add(people);
        view.spec().cluster().ifPresent(column -> cells.add(clusters));
        return cells;
    }
}
