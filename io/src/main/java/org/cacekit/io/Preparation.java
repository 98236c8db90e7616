package org.cacekit.io;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Step;
import org.cacekit.api.data.Table;
import org.cacekit.common.Names;
import org.cacekit.io.internal.expression.Draft;
import org.cacekit.io.internal.expression.Expression;

/**
 * Derived columns ({@code --define}) and filters ({@code --where}), as an immutable function from table to table.
 *
 * <p>Definitions are made in order, and each sees the earlier ones. A filter sees them all, and is applied as soon as
 * the columns that it names are made, so a later definition need not hold for the rows that it leaves out.
 *
 * <pre>{@code
 * Preparation steps = Preparation.none().define("served = sessions >= 3").where("wave == 2");
 * Table table = Tables.read(file, specification.columns(), steps, ReadOptions.defaults());
 * }</pre>
 */
public final class Preparation implements UnaryOperator<Table>, Serializable {
    private static final long serialVersionUID = 1L;

    private final List<Expression> definitions;
    private final List<Expression> filters;

    private Preparation(List<Expression> definitions, List<Expression> filters) {
        this.definitions = definitions;
        this.filters = filters;
    }

    /** Returns the preparation that changes nothing. */
    public static Preparation none() {
        return new Preparation(List.of(), List.of());
    }

    /**
     * Adds a column, or replaces the one of exactly that name.
     *
     * @param definition a name, an equals sign and an expression
     * @throws OptionException if it is malformed or past the limits, pointing to the place
     */
    public Preparation define(String definition) {
        return new Preparation(plus(definitions, Expression.definition(definition)), filters);
    }

    /**
     * Keeps only the rows for which a condition is true. Those for which it is false or missing are counted.
     *
     * @throws OptionException if it is malformed or past the limits, pointing to the place
     */
    public Preparation where(String condition) {
        return new Preparation(definitions, plus(filters, Expression.filter(condition)));
    }

    /** Tells whether there is neither a definition nor a filter. */
    public boolean isEmpty() {
        return definitions.isEmpty() && filters.isEmpty();
    }

    /** Returns the names of the defined columns, in order. */
    public List<String> defined() {
        return definitions.stream()
                .map(definition -> String.valueOf(definition.name()))
                .distinct()
                .toList();
    }

    /** Returns the names of the prepared table's columns, given those of the input. */
    public List<String> names(List<String> header) {
        List<String> names = new ArrayList<>(header);
        defined().stream().filter(name -> !header.contains(name)).forEach(names::add);
        return List.copyOf(names);
    }

    /** Returns the columns of the input on which one of the prepared table depends. */
    public List<String> inputsOf(String column) {
        Map<String, ColumnUse> inputs = new LinkedHashMap<>(Map.of(column, ColumnUse.ANY));
        for (int i = definitions.size() - 1; i >= 0; i--) {
            if (inputs.remove(definitions.get(i).name()) != null) {
                definitions.get(i).addColumns(ColumnUse.ANY, inputs);
            }
        }
        return List.copyOf(inputs.keySet());
    }

    /**
     * Returns the columns to read so that the prepared table has the wanted ones.
     *
     * @throws OptionException if a wanted column differs only in case or spacing from a defined one that is not wanted
     */
    public Map<String, ColumnUse> columns(Map<String, ColumnUse> wanted) {
        Map<String, ColumnUse> columns = new LinkedHashMap<>(wanted);
        Map<String, ColumnUse> inputs = new LinkedHashMap<>();
        List<Expression> steps = inOrder();
        for (int i = steps.size() - 1; i >= 0; i--) {
            String name = steps.get(i).name();
            ColumnUse use = ColumnUse.NUMBER;
            if (name != null) {
                ColumnUse asInput = inputs.remove(name);
                ColumnUse asWanted = columns.remove(name);
                use = asWanted != null ? asWanted : asInput != null ? asInput : unused(name, columns, inputs);
            }
            steps.get(i).addColumns(use, inputs);
        }
        inputs.forEach(columns::putIfAbsent);
        return columns;
    }

    /**
     * Returns the prepared table, which lists what was done in {@link org.cacekit.api.data.Origin#steps()}. Its origin still gives each row's
     * place in the input.
     *
     * @throws OptionException if an expression names no column of the table, or does not fit a column's type
     * @throws DataException if an expression has no value in some row, as log(0) has none
     */
    @Override
    public Table apply(Table table) {
        return isEmpty() ? table : Draft.prepare(table, inOrder());
    }

    /** Returns the definitions and filters in the order in which they are applied, with no rows counted. */
    public List<Step> steps() {
        return inOrder().stream().map(Expression::step).toList();
    }

    /** Returns the columns that are compared with text such as '1.10'. */
    List<String> comparedBySpelling() {
        return inOrder().stream()
                .flatMap(step -> step.comparedColumns(true))
                .map(Names::fold)
                .toList();
    }

    /** Puts each filter after the last definition that it needs. */
    private List<Expression> inOrder() {
        List<Expression> steps = new ArrayList<>();
        for (int made = 0; made <= definitions.size(); made++) {
            for (Expression filter : filters) {
                if (definitionsNeeded(filter) == made) {
                    steps.add(filter);
                }
            }
            if (made < definitions.size()) {
                steps.add(definitions.get(made));
            }
        }
        return steps;
    }

    private int definitionsNeeded(Expression filter) {
        Map<String, ColumnUse> named = new HashMap<>();
        filter.addColumns(ColumnUse.NUMBER, named);
        int needed = definitions.size();
        while (needed > 0
                && lookalike(String.valueOf(definitions.get(needed - 1).name()), named)
                        .isEmpty()) {
            needed--;
        }
        return needed;
    }

    /** With Y=log(Y) defined and y wanted, the file's column would be analysed as it is. */
    private static ColumnUse unused(String name, Map<String, ColumnUse> columns, Map<String, ColumnUse> inputs) {
        String other = lookalike(name, columns).isEmpty() ? lookalike(name, inputs) : lookalike(name, columns);
        if (!other.isEmpty()) {
            throw new OptionException("--define makes " + Names.quote(name) + ", but " + Names.quote(other)
                    + " is used. Write the two names alike.");
        }
        return ColumnUse.ANY;
    }

    /** Returns a column's name that is the given one up to case and spacing, or the empty string. */
    private static String lookalike(String name, Map<String, ColumnUse> columns) {
        return columns.keySet().stream()
                .filter(other -> Names.fold(other).equals(Names.fold(name)))
                .findFirst()
                .orElse("");
    }

    private static List<Expression> plus(List<Expression> list, Expression last) {
        List<Expression> longer = new ArrayList<>(list);
        longer.add(last);
        return List.copyOf(longer);
    }
}
