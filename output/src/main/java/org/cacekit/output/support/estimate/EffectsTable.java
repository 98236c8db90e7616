package org.cacekit.output.support.estimate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Arm;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Statistic;
import org.cacekit.api.result.SubgroupTest;
import org.cacekit.api.result.Unavailable;
import org.cacekit.output.support.Exhibit;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Grid;
import org.cacekit.output.support.Sheet;
import org.cacekit.output.support.estimate.ResultsTable.Row;

/**
 * One table across analyses: a row for each, and a column for each effect that is chosen in any of them. Under an
 * estimate stand its standard error, the statistics of {@code --show}, and its own count where that is not the row's.
 */
public final class EffectsTable {
    /** The counts move out of their columns to leave a name this many characters. */
    private static final int ROOMY_NAME = 32;

    /** The table is split to leave it this many. */
    private static final int TIGHT_NAME = 16;

    private final ResultsTable table;
    private final Set<String> ids;
    private final List<Effect> columns;

    public EffectsTable(ResultsTable table) {
        this.table = table;
        ids = table.rows().stream()
                .flatMap(row -> row.view().chosenIds(row.analysis()))
                .collect(Collectors.toSet());
        columns = Effect.columns(table.rows().stream().map(this::effects).toList());
    }

    /** Lays the table out, in as many grids as it takes to keep each within a number of characters. */
    public Exhibit exhibit(int width) {
        return exhibit((grid, name) -> grid.fits(width, name));
    }

    /** Does the same by a test of whether a grid fits the page with some characters for its names. */
    Exhibit exhibit(BiPredicate<Grid, Integer> fits) {
        List<Grid> grids = new ArrayList<>();
        int from = 0;
        do {
            int to = columns.size();
            while (to > from + 1 && !fits.test(grid(columns.subList(from, to), true), TIGHT_NAME)) {
                to--;
            }
            Grid roomy = grid(columns.subList(from, to), false);
            grids.add(fits.test(roomy, ROOMY_NAME) ? roomy : grid(columns.subList(from, to), true));
            from = to;
        } while (from < columns.size());
        return new Exhibit(table.title(), grids, caveats(), new TableNotes(this, statistics()).paragraphs());
    }

    List<String> caveats() {
        return Caveats.under(table, this::effects);
    }

    ResultsTable table() {
        return table;
    }

    /** Returns the first effect of each column, which stands for it. */
    List<Effect> columns() {
        return columns;
    }

    List<Effect> effects(Row row) {
        return Effect.among(row.analysis(), ids);
    }

    List<Unavailable> unavailable(Row row) {
        return row.analysis().unavailable().stream()
                .filter(entry -> ids.contains(entry.estimator()))
                .map(entry -> new Unavailable(heading(entry.estimator()), entry.reason()))
                .toList();
    }

    private String heading(String id) {
        return columns.stream()
                .filter(column -> !column.isRange() && column.id().equals(id))
                .map(Effect::label)
                .findFirst()
                .orElse(id);
    }

    Optional<Effect> effect(Row row, Effect column) {
        return effects(row).stream()
                .filter(effect -> effect.column().equals(column.column()))
                .findFirst();
    }

    EffectFigures figures(Row row) {
        return EffectFigures.forTables(row.analysis(), row.view().spec(), effects(row));
    }

    /** Returns the test that a row's effect is the same in all subgroups. A range has none. */
    Optional<SubgroupTest> test(Row row, Effect column) {
        Analysis analysis = row.analysis();
        return row.view().results().subgroupTests().stream()
                .filter(test -> test.outcome().equals(analysis.outcome()) && Objects.equals(test.arm(), analysis.arm()))
                .filter(test -> !column.isRange() && test.estimator().equals(column.id()))
                .findFirst();
    }

    /** Returns a row's count of clusters, if it has any. */
    static Optional<Long> clusters(Row row) {
        Sample sample = row.analysis().sample();
        return row.view()
                .spec()
                .cluster()
                .map(name -> sample.treatment().clusters() + sample.control().clusters())
                .filter(count -> count > 0);
    }

    /** A figure of one arm, as a column. */
    record ArmColumn(String name, ArmFigure figure, Function<Sample, Arm> arm) {
        Optional<String> text(Row row) {
            return figure.text(arm.apply(row.analysis().sample()), row.view().spec());
        }

        Optional<Sheet.Figure> cell(Row row) {
            return figure.cell(arm.apply(row.analysis().sample()), row.view().spec());
        }
    }

    /** Returns the arms' figures that some row has. The rates are among them only on request. */
    List<ArmColumn> armColumns() {
        return Stream.of(ArmFigure.values())
                .filter(figure -> figure != ArmFigure.SERVED || statistics().contains(Statistic.RATES))
                .flatMap(figure -> Stream.of(
                        new ArmColumn(figure.title() + " (T)", figure, Sample::treatment),
                        new ArmColumn(figure.title() + " (C)", figure, Sample::control)))
                .filter(column ->
                        table.rows().stream().anyMatch(row -> column.text(row).isPresent()))
                .toList();
    }

    private List<Statistic> statistics() {
        return table.choices().statistics(false);
    }

    /** In a tight grid, the clusters and the arms' figures stand under the people and not beside them. */
    private Grid grid(List<Effect> shown, boolean tight) {
        Map<String, Function<Row, Optional<String>>> facts = new LinkedHashMap<>();
        facts.put("Clusters", row -> clusters(row).map(Figures::count));
        armColumns().forEach(column -> facts.put(column.name(), column::text));
        // They are said once, in the first grid.
        facts.values()
                .removeIf(fact -> columns.stream().limit(1).anyMatch(first -> !shown.contains(first))
                        || table.rows().stream().map(fact).allMatch(Optional::isEmpty));
        Grid grid = new Grid(Stream.of(
                        Stream.of(""),
                        shown.stream().map(Effect::label),
                        Stream.of("People"),
                        facts.keySet().stream().filter(name -> !tight))
                .flatMap(cells -> cells)
                .toList());
        for (List<Row> ofSubject : grouped(table.rows(), Row::subject)) {
            Row first = ofSubject.get(0);
            if (table.hasSeveralSubjects() && !within(first).isEmpty()) {
                grid.heading(first.subject());
            }
            for (List<Row> ofArm :
                    grouped(ofSubject, row -> Optional.ofNullable(row.analysis().arm()))) {
                for (Row row : ofArm) {
                    long people = row.analysis().sample().people();
                    List<String> cells = new ArrayList<>(List.of(within(row).isEmpty() ? row.subject() : within(row)));
                    cells(row, shown, figures(row)::estimate).forEach(cell -> cells.add(cell.isEmpty() ? "n/a" : cell));
                    cells.add(people > 0 || row.view().hasEstimates() ? Figures.count(people) : "");
                    if (!tight) {
                        facts.values().forEach(fact -> cells.add(fact.apply(row).orElse("")));
                    }
                    grid.row(cells, "");
                    addDetails(grid, row, shown);
                    if (tight) {
                        facts.forEach((name, fact) -> addDetail(
                                grid,
                                name,
                                Stream.concat(
                                        shown.stream().map(column -> ""),
                                        Stream.of(fact.apply(row).orElse("")))));
                    }
                }
                addTests(grid, ofArm.get(0), shown);
            }
        }
        return grid;
    }

    private void addDetails(Grid grid, Row row, List<Effect> shown) {
        EffectFigures figures = figures(row);
        boolean intervals = statistics().contains(Statistic.INTERVAL);
        addDetail(
                grid,
                effects(row).stream().allMatch(Effect::isRatio) ? "SE of log" : "Std. error",
                cells(row, shown, e -> e.isRange() ? "" : "(" + figures.error(e) + ")"));
        // A range has no standard error, so its interval is always given.
        addDetail(
                grid,
                Figures.level(row.view().spec().settings().level()) + " interval",
                cells(row, shown, e -> intervals || e.isRange() ? figures.interval(e) : ""));
        for (Statistic statistic :
                List.of(Statistic.P, Statistic.ADJUSTED_P, Statistic.EFFECT_SIZE, Statistic.CONTROL_MEAN)) {
            if (statistics().contains(statistic)) {
                addDetail(grid, EffectFigures.name(statistic), cells(row, shown, e -> figures.of(statistic, e)));
            }
        }
        addDetail(
                grid,
                "People",
                cells(
                        row,
                        shown,
                        e -> e.ownCount(row.analysis().sample())
                                .map(Figures::count)
                                .orElse("")));
    }

    private void addTests(Grid grid, Row row, List<Effect> shown) {
        line(
                        grid,
                        "Equal effects, p",
                        shown.stream()
                                .map(column -> test(row, column)
                                        .map(test -> Figures.pValue(test.pValue())
                                                + row.view().mark(test))
                                        .orElse("")))
                .ifPresent(cells -> grid.row(cells, ""));
    }

    private static void addDetail(Grid grid, String name, Stream<String> figures) {
        line(grid, name, figures).ifPresent(grid::detail);
    }

    /** Fills a line up with empty cells. One without any figure is left out. */
    private static Optional<List<String>> line(Grid grid, String name, Stream<String> figures) {
        List<String> cells =
                new ArrayList<>(Stream.concat(Stream.of(name), figures).toList());
        cells.addAll(Collections.nCopies(grid.header().size() - cells.size(), ""));
        return cells.stream().skip(1).allMatch(String::isEmpty) ? Optional.empty() : Optional.of(cells);
    }

    private Stream<String> cells(Row row, List<Effect> shown, Function<Effect, String> cell) {
        return shown.stream().map(column -> effect(row, column).map(cell).orElse(""));
    }

    private static String within(Row row) {
        return row.view().naming().within(row.analysis());
    }

    private static List<List<Row>> grouped(List<Row> rows, Function<Row, Object> key) {
        return List.copyOf(rows.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values());
    }
}
