package org.cacekit.cli.internal.describe;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.cacekit.api.data.Step;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Warning;
import org.cacekit.cli.internal.console.Toolkit;
import org.cacekit.common.Names;
import org.cacekit.io.describe.ColumnSummary;
import org.cacekit.io.describe.ColumnSummary.Level;
import org.cacekit.io.describe.ColumnSummary.Range;
import org.cacekit.io.describe.Description;
import org.cacekit.output.support.Csv;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Grid;
import org.cacekit.output.support.Json;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.ResultsJson;
import org.cacekit.output.support.estimate.SampleText;

/** A table's description, in each format. */
record PrintableDescription(Table table, Description description) implements Printable {
    /** What is left of 80 columns for a range or a few levels. */
    private static final int ROOM = 34;

    private static final int LONGEST_LEVEL = 30;
    private static final int SHOWN_LEVELS = 8;
    private static final int DAY = 86_400;

    @Override
    public Document document() {
        Grid grid = new Grid("Column", "Type", "Missing", "Distinct", "Values");
        for (ColumnSummary column : description.columns()) {
            String values = values(column);
            boolean fits = values.length() <= ROOM;
            List<String> notes = new ArrayList<>();
            if (column.label() != null) {
                notes.add(column.label());
            }
            if (!fits) {
                notes.add(values);
            }
            if (column.type() == ColumnSummary.Type.NUMBER && !column.levels().isEmpty()) {
                notes.add(levels(column, column.levels().size()));
            }
            grid.row(
                    List.of(
                            column.name().isEmpty() ? "(no name)" : column.name(),
                            type(column),
                            Figures.count(column.missing()),
                            Figures.count(column.distinct()),
                            fits ? values : ""),
                    String.join("; ", notes));
        }
        Document document = new Document()
                .title(table.origin().name())
                .paragraph(counted(description.rows(), "row") + " and "
                        + counted(description.columns().size(), "column") + "."
                        + SampleText.leftOut(Step.dropped(table.origin().steps())))
                .add(grid);
        if (description.assignments().isEmpty()) {
            return document.paragraph("No column has the few codes and few gaps of an assignment.");
        }
        return document.heading("Could be the assignment").bullets(candidates());
    }

    @Override
    public Json json() {
        return ResultsJson.document()
                .with("provenance", Toolkit.provenance(List.of()))
                .with("input", table.origin().name())
                .with("sha256", table.origin().sha256().orElse(null))
                .with("steps", table.origin().steps(), ResultsJson::step)
                .with("rows", description.rows())
                .with("columns", description.columns(), PrintableDescription::json)
                .with(
                        "assignments",
                        description.assignments(),
                        arm -> new Json().with("column", arm.column()).with("clusters", arm.clusters()))
                .with("warnings", table.warnings(), ResultsJson::warning);
    }

    @Override
    public Csv csv() {
        Csv csv = new Csv("name", "label", "type", "missing", "distinct", "min", "mean", "max", "levels");
        for (ColumnSummary column : description.columns()) {
            Range range = column.range();
            csv.row(
                    column.name(),
                    column.label(),
                    type(column),
                    column.missing(),
                    column.distinct(),
                    range == null ? null : range.min(),
                    range == null ? null : range.mean(),
                    range == null ? null : range.max(),
                    column.levels().stream().map(PrintableDescription::name).collect(Collectors.joining("; ")));
        }
        return csv;
    }

    @Override
    public List<String> warnings() {
        return table.warnings().stream().map(Warning::message).toList();
    }

    private List<String> candidates() {
        List<String> lines = new ArrayList<>();
        List<String> unclustered = new ArrayList<>();
        for (Description.Assignment arm : description.assignments()) {
            if (arm.clusters().isEmpty()) {
                unclustered.add(arm.column());
            } else {
                lines.add(arm.column() + ", with " + String.join(" or ", arm.clusters()) + " as the cluster");
            }
        }
        if (!unclustered.isEmpty()) {
            lines.add(String.join(", ", unclustered) + ", if people were assigned one by one");
        }
        return lines;
    }

    private static Json json(ColumnSummary column) {
        Json json = new Json()
                .with("name", column.name())
                .with("label", column.label())
                .with("type", type(column))
                .with("missing", column.missing())
                .with("distinct", column.distinct());
        Range range = column.range();
        if (range != null) {
            json.with("min", range.min()).with("mean", range.mean()).with("max", range.max());
        }
        if (!column.levels().isEmpty()) {
            json.with(
                    "levels",
                    column.levels(),
                    level -> new Json()
                            .with("value", level.value())
                            .with("label", level.label())
                            .with("count", level.count()));
        }
        return json;
    }

    private static String values(ColumnSummary column) {
        Range range = column.range();
        if (range == null || column.type() == ColumnSummary.Type.LABELLED) {
            return levels(column, column.distinct());
        }
        if (column.type() == ColumnSummary.Type.NUMBER) {
            return figure(range.min(), 6) + " to " + figure(range.max(), 6) + ", mean " + figure(range.mean(), 3);
        }
        double perDay = column.type() == ColumnSummary.Type.DATE ? 1 : DAY;
        return date(range.min() / perDay) + " to " + date(range.max() / perDay);
    }

    /** Lists a few levels in full, and gives examples of many. */
    private static String levels(ColumnSummary column, int all) {
        int shown = all <= SHOWN_LEVELS ? all : 3;
        return column.levels().stream()
                        .limit(shown)
                        .map(PrintableDescription::name)
                        .map(name -> name.codePointCount(0, name.length()) > LONGEST_LEVEL
                                ? name.substring(0, name.offsetByCodePoints(0, LONGEST_LEVEL)) + "..."
                                : name)
                        .collect(Collectors.joining(", "))
                + (shown < all ? ", ..." : "");
    }

    private static String counted(int count, String thing) {
        return Figures.count(count) + " " + thing + (count == 1 ? "" : "s");
    }

    private static String name(Level level) {
        return level.label() == null ? level.value() : level.value() + " = " + level.label();
    }

    /** Rounds to some digits, but never the whole part of a number. */
    private static String figure(double value, int digits) {
        if (Math.abs(value) >= Math.pow(10, digits - 1) && Math.abs(value) < 1e15) {
            return Names.number(Math.rint(value));
        }
        return Names.number(
                BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue());
    }

    private static String date(double days) {
        return Math.abs(days) < 1e9
                ? LocalDate.ofEpochDay((long) Math.floor(days)).toString()
                : Names.number(days);
    }

    private static String type(ColumnSummary column) {
        return column.type().name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
