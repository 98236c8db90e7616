package org.cacekit.io.support.parts;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.AsWritten;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Step;
import org.cacekit.api.data.Table;
import org.cacekit.api.data.TextColumn;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;
import org.cacekit.io.Preparation;
import org.cacekit.io.internal.ColumnCopies;
import org.cacekit.io.internal.expression.Draft;
import org.cacekit.io.internal.expression.Expression;
import org.cacekit.io.internal.expression.ExpressionWarnings;

/** Applies filters and definitions to one part of the data at a time, with the results that the whole would give. */
public final class PartPreparation implements Serializable {
    private static final long serialVersionUID = 1L;

    /** No column of a user's starts so. */
    private static final String WRITTEN = "\0";

    private final List<Expression> steps;
    private final Set<String> midnights = new HashSet<>();
    private final Map<String, Map<String, String>> missingCodes = new HashMap<>();

    /** Takes the filters and definitions. */
    public PartPreparation(Preparation preparation) {
        steps = preparation.steps().stream()
                .map(step -> step.kind() == Step.Kind.WHERE
                        ? Expression.filter(step.expression())
                        : Expression.definition(step.expression()))
                .toList();
    }

    /**
     * Refuses the steps that need all rows at once.
     *
     * @throws OptionException naming the first join or statistic of a column
     */
    public static void requireRowByRow(Preparation preparation) {
        if (preparation.steps().stream().anyMatch(step -> step.kind() == Step.Kind.JOIN)) {
            throw new OptionException("--join does not run on Spark. Join the data there first, with a left join that"
                    + " keeps every row, or use the local command.");
        }
        for (Expression step : new PartPreparation(preparation).steps) {
            step.statistic().ifPresent(name -> {
                throw new OptionException(name + "() in " + Names.quote(step.text()) + " does not run on Spark, where"
                        + " an expression sees one row at a time. Make the column there first, with a window"
                        + " function, or use the local command.");
            });
        }
    }

    /** Tells whether an expression compares a column with a number or with text, and so may need it as it is written. */
    public boolean compares(String column) {
        return steps.stream()
                .flatMap(step -> step.comparedColumns(false))
                .map(Names::fold)
                .anyMatch(Names.fold(column)::equals);
    }

    /** Tells whether an expression reads a column. */
    public boolean reads(String column) {
        Map<String, ColumnUse> read = new HashMap<>();
        steps.forEach(step -> step.addColumns(ColumnUse.ANY, read));
        return read.keySet().stream().map(Names::fold).anyMatch(Names.fold(column)::equals);
    }

    /** Says that a column of dates with times is at midnight in every part. */
    public void declareMidnights(String column) {
        midnights.add(column);
    }

    /** Says that each part has a column as it is written too, and returns the name that this text is to have. */
    public String declareWritten(String column, Set<String> codes) {
        missingCodes.put(column, codes.stream().collect(Collectors.toMap(code -> code, code -> "")));
        return WRITTEN + column;
    }

    /** Returns a prepared part, and adds it to a tally. */
    public Table apply(Table part, Tally tally) {
        Table.Builder joined = Table.builder().origin(part.origin());
        for (Column column : part.columns()) {
            Map<String, String> codes = missingCodes.get(column.name());
            if (codes != null) {
                joined.add(ColumnCopies.withAsWritten(
                        column, new AsWritten((TextColumn) part.column(WRITTEN + column.name()), codes)));
            } else if (!column.name().startsWith(WRITTEN)) {
                joined.add(column);
            }
        }
        Table prepared = Draft.prepare(joined.build(), steps, midnights, tally.warnings);
        tally.count(prepared.origin().steps());
        return prepared;
    }

    /** The rows that the filters have left out of some parts, and the warnings about those parts. */
    public static final class Tally implements Serializable {
        private static final long serialVersionUID = 1L;

        private final ExpressionWarnings warnings = new ExpressionWarnings();
        private final List<Step> steps = new ArrayList<>();

        /** Starts with no parts. */
        public Tally() {}

        /** Adds the tally of later parts. */
        public void merge(Tally later) {
            warnings.merge(later.warnings);
            count(later.steps);
        }

        /** Returns the steps with their counts. */
        public List<Step> steps() {
            return List.copyOf(steps);
        }

        /** Returns what the user should know. */
        public List<Warning> warnings() {
            return warnings.warnings();
        }

        private void count(List<Step> more) {
            for (int i = 0; i < more.size(); i++) {
                Step step = more.get(i);
                if (i == steps.size()) {
                    steps.add(step);
                } else if (step.kind() == Step.Kind.WHERE) {
                    steps.set(
                            i,
                            Step.where(
                                    step.expression(),
                                    steps.get(i).excluded() + step.excluded(),
                                    steps.get(i).missing() + step.missing()));
                }
            }
        }
    }
}
