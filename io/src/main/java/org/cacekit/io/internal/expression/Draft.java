package org.cacekit.io.internal.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Step;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Warning;
import org.cacekit.io.internal.ColumnCopies;
import org.cacekit.io.internal.DerivedOrigin;
import org.cacekit.io.internal.MissingCodes;
import org.cacekit.io.internal.WrittenDate;
import org.jspecify.annotations.Nullable;

/** A table while filters and definitions are applied to it. */
public final class Draft {
    private final Table input;
    private final List<Column> columns;
    private final List<Warning> warnings;
    private final List<Step> steps;
    private final ExpressionWarnings findings;
    private final Set<String> midnights;

    /** The columns whose codes, such as -99, have gone into arithmetic that replaced them. */
    private final Set<String> computedOver = new HashSet<>();

    /** The input's row for each of the table's, or null while they are the same. */
    private int @Nullable [] inputRows;

    private Draft(Table table, Set<String> midnights, ExpressionWarnings findings) {
        input = table;
        this.midnights = new HashSet<>(midnights);
        this.findings = findings;
        columns = new ArrayList<>(table.columns());
        warnings = new ArrayList<>(table.warnings());
        steps = new ArrayList<>(table.origin().steps());
    }

    /** Applies filters and definitions to a whole table, and adds their warnings to its own. */
    public static Table prepare(Table table, List<Expression> steps) {
        Set<String> midnights = new HashSet<>();
        for (Column column : table.columns()) {
            if (column instanceof NumberColumn dates
                    && dates.unit() == NumberColumn.Unit.SECONDS
                    && Arrays.stream(Numbers.of(dates).onClock().values)
                            .noneMatch(second -> Math.abs(second % WrittenDate.DAY) > 0)) {
                midnights.add(column.name());
            }
        }
        Draft draft = new Draft(table, midnights, new ExpressionWarnings()).apply(steps);
        draft.warnings.addAll(draft.findings.warnings());
        return draft.finish();
    }

    /**
     * Applies them to a part of a table, and adds to the findings in the other parts.
     *
     * @param midnights the columns of dates with times that are at midnight in all parts
     */
    public static Table prepare(
            Table part, List<Expression> steps, Set<String> midnights, ExpressionWarnings findings) {
        return new Draft(part, midnights, findings).apply(steps).finish();
    }

    private Draft apply(List<Expression> expressions) {
        for (Expression expression : expressions) {
            if (expression.name() == null) {
                filter(expression);
            } else {
                define(expression);
            }
        }
        return this;
    }

    /** Returns the table. Levels are kept until now, so that a value which a filter removed is not called unknown. */
    private Table finish() {
        columns.replaceAll(ColumnCopies::withoutUnusedLevels);
        for (Column column : input.columns()) {
            // A code such as -99 may have been filtered out, or replaced.
            if (!computedOver.contains(column.name())
                    && warnings.removeIf(warning -> MissingCodes.isAbout(warning, column.name()))
                    && columns.get(position(column.name())) instanceof NumberColumn numbers) {
                warnings.addAll(MissingCodes.warnings(numbers));
            }
        }
        return table();
    }

    private void define(Expression definition) {
        Column column = definition.column(table(), findings, midnights);
        int at = position(column.name());
        if (at < 0) {
            columns.add(column);
        } else {
            columns.set(at, column);
        }
        Step step = definition.step();
        midnights.remove(column.name());
        if (step.inputs().contains(column.name()) && !definition.recodes()) {
            computedOver.add(column.name());
        }
        steps.add(step);
    }

    private void filter(Expression filter) {
        double[] truths = filter.test(table(), findings, midnights);
        int[] rows = new int[truths.length];
        int kept = 0;
        int missing = 0;
        for (int row = 0; row < truths.length; row++) {
            rows[kept] = row;
            kept += (int) truths[row];
            missing += Double.isNaN(truths[row]) ? 1 : 0;
        }
        if (kept < rows.length) {
            int[] selected = Arrays.copyOf(rows, kept);
            columns.replaceAll(column -> column.pick(selected));
            int[] before = inputRows;
            inputRows = before == null
                    ? selected
                    : Arrays.stream(selected).map(row -> before[row]).toArray();
        }
        steps.add(Step.where(filter.text(), rows.length - kept - missing, missing));
    }

    private int position(String name) {
        return columns.stream().map(Column::name).toList().indexOf(name);
    }

    private Table table() {
        Table.Builder table = Table.builder().origin(new DerivedOrigin(input.origin(), inputRows, steps));
        columns.forEach(table::add);
        warnings.forEach(table::warn);
        return table.build();
    }
}
