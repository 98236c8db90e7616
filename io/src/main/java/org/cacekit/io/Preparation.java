package org.cacekit.io;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cacekit.api.CacekitException;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Step;
import org.cacekit.api.data.Table;
import org.cacekit.common.Names;
import org.cacekit.io.internal.expression.Draft;
import org.cacekit.io.internal.expression.Expression;
import org.cacekit.io.internal.join.KeyPart;
import org.jspecify.annotations.Nullable;

/**
 * Joins ({@code --join}), derived columns ({@code --define}) and filters ({@code --where}), as an immutable function
 * from table to table.
 *
 * <p>The joins come first. Definitions are made in order, and each sees the earlier ones. A filter sees them all, and is
 * applied as soon as the columns that it names are made, so a later definition need not hold for the rows that it leaves
 * out. A statistic of a column is that of the rows which are left at its turn, so a filter with one keeps its place
 * among the filters.
 *
 * <pre>{@code
 * Preparation steps = Preparation.none().define("served = sessions >= 3").where("wave == 2");
 * Table table = Tables.read(file, specification.columns(), steps, ReadOptions.defaults());
 * }</pre>
 */
public final class Preparation implements UnaryOperator<Table>, Serializable {
    private static final long serialVersionUID = 1L;

    private final List<JoinOption> joins;
    private final List<Expression> definitions;
    private final List<Expression> filters;

    private Preparation(List<JoinOption> joins, List<Expression> definitions, List<Expression> filters) {
        this.joins = joins;
        this.definitions = definitions;
        this.filters = filters;
    }

    /** Returns the preparation that changes nothing. */
    public static Preparation none() {
        return new Preparation(List.of(), List.of(), List.of());
    }

    /**
     * Adds the columns of another file to the rows that have the same key. Every row stays, and one with no partner
     * lacks the new columns. The key may not repeat in that file.
     *
     * @param keyAndFile as {@code --join} takes them: {@code pupil=baseline.dta}, or {@code
     *     district:school=lists.xlsx#sheet=2}
     * @throws OptionException if it is malformed
     */
    public Preparation join(String keyAndFile) {
        return join(JoinOption.parse(keyAndFile));
    }

    /** Joins a file, as {@link #join(String)} does. */
    public Preparation join(String key, Path file) {
        return join(new JoinOption(key + "=" + file, KeyPart.parse(key), file.toString(), null, Map.of()));
    }

    /** Joins a table that is in memory, as {@link #join(String)} does a file. */
    public Preparation join(String key, Table table) {
        String name = table.origin().name();
        return join(new JoinOption(key + "=" + name, KeyPart.parse(key), name, table, Map.of()));
    }

    private Preparation join(JoinOption join) {
        return new Preparation(plus(joins, join), definitions, filters);
    }

    /** Returns this with the paths of the files that are joined so far starting at a folder, unless they are absolute. */
    public Preparation relativeTo(Path folder) {
        return new Preparation(
                joins.stream()
                        .map(join -> join.table() == null ? join.relativeTo(folder) : join)
                        .toList(),
                definitions,
                filters);
    }

    /** Returns the files that are joined, in order. */
    public List<Path> joinedFiles() {
        return joins.stream()
                .filter(join -> join.table() == null)
                .map(JoinOption::path)
                .toList();
    }

    /**
     * Adds a column, or replaces the one of exactly that name.
     *
     * @param definition a name, an equals sign and an expression
     * @throws OptionException if it is malformed or past the limits, pointing to the place
     */
    public Preparation define(String definition) {
        return new Preparation(joins, plus(definitions, Expression.definition(definition)), filters);
    }

    /**
     * Keeps only the rows for which a condition is true. Those for which it is false or missing are counted.
     *
     * @throws OptionException if it is malformed or past the limits, pointing to the place
     */
    public Preparation where(String condition) {
        return new Preparation(joins, definitions, plus(filters, Expression.filter(condition)));
    }

    /**
     * Returns these steps with each statistic of a column, such as {@code mean(x, school)}, taken apart for each value of a
     * further column. Completed data sets that are stacked need this, with the column that numbers them.
     */
    public Preparation statisticsWithin(String column) {
        return new Preparation(
                joins,
                definitions.stream().map(step -> step.within(column)).toList(),
                filters.stream().map(step -> step.within(column)).toList());
    }

    /** Tells whether there is no join, definition or filter. */
    public boolean isEmpty() {
        return joins.isEmpty() && definitions.isEmpty() && filters.isEmpty();
    }

    /** Returns the names of the defined columns, in order. */
    public List<String> defined() {
        return definitions.stream()
                .map(definition -> String.valueOf(definition.name()))
                .distinct()
                .toList();
    }

    /** Returns the names of the prepared table's columns, given those of the input and of any joined files. */
    public List<String> names(List<String> header) {
        List<String> names = new ArrayList<>(header);
        defined().stream().filter(name -> !header.contains(name)).forEach(names::add);
        return List.copyOf(names);
    }

    /** Returns the columns of the input on which one of the prepared table depends. */
    public List<String> inputsOf(String column) {
        Map<String, ColumnUse> inputs = new LinkedHashMap<>(Map.of(column, ColumnUse.ANY));
        definitionsOf(inputs);
        return List.copyOf(inputs.keySet());
    }

    /** Returns the definitions that some columns need, in order, and replaces those columns by their inputs. */
    private List<Expression> definitionsOf(Map<String, ColumnUse> columns) {
        List<Expression> needed = new ArrayList<>();
        for (int i = definitions.size() - 1; i >= 0; i--) {
            if (columns.remove(definitions.get(i).name()) != null) {
                definitions.get(i).addColumns(ColumnUse.ANY, columns);
                needed.add(0, definitions.get(i));
            }
        }
        return needed;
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
     * place in the input. With a join, this is {@link Tables#readAll(Table, Preparation, ReadOptions)}.
     *
     * @throws OptionException if an expression names no column of the table, or does not fit a column's type
     * @throws DataException if an expression has no value in some row, as log(0) has none
     */
    @Override
    public Table apply(Table table) {
        return joins.isEmpty() ? defineAndFilter(table) : Tables.readAll(table, this, ReadOptions.defaults());
    }

    /** Returns the joins, definitions and filters in the order in which they are applied, with no rows counted. */
    public List<Step> steps() {
        return Stream.concat(
                        joins.stream().map(join -> Step.join(join.text(), null)),
                        inOrder().stream().map(Expression::step))
                .toList();
    }

    List<JoinOption> joins() {
        return joins;
    }

    /** Applies all but the joins. */
    Table defineAndFilter(Table table) {
        return definitions.isEmpty() && filters.isEmpty() ? table : Draft.prepare(table, inOrder());
    }

    /** Returns the assignment of all rows of a table, or null if it is not named or can be made only after a filter. */
    @Nullable
    Column assignmentIn(Table table, ReadOptions options) {
        String assignment = options.assignment().orElse(null);
        if (assignment == null) {
            return null;
        }
        List<Expression> needed = definitionsOf(new HashMap<>(Map.of(assignment, ColumnUse.ANY)));
        if (!filters.isEmpty()
                && needed.stream().anyMatch(step -> step.statistic().isPresent())) {
            return null;
        }
        try {
            return (needed.isEmpty() ? table : Draft.prepare(table, needed)).column(assignment);
        } catch (CacekitException toldLaterIfNoFilterHelps) {
            return null;
        }
    }

    /** Returns the columns that are compared with text such as '1.10'. */
    List<String> comparedBySpelling() {
        return inOrder().stream()
                .flatMap(step -> step.comparedColumns(true))
                .map(Names::fold)
                .toList();
    }

    /** Puts each filter after the last definition that it needs, and lets none pass another if either has a statistic. */
    private List<Expression> inOrder() {
        int[] turns = new int[filters.size()];
        for (int i = 0; i < turns.length; i++) {
            turns[i] = definitionsNeeded(filters.get(i));
            for (int earlier = 0; earlier < i; earlier++) {
                if (filters.get(i).statistic().isPresent()
                        || filters.get(earlier).statistic().isPresent()) {
                    turns[i] = Math.max(turns[i], turns[earlier]);
                }
            }
        }
        List<Expression> steps = new ArrayList<>();
        for (int made = 0; made <= definitions.size(); made++) {
            for (int i = 0; i < turns.length; i++) {
                if (turns[i] == made) {
                    steps.add(filters.get(i));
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

    private static <T> List<T> plus(List<T> list, T last) {
        List<T> longer = new ArrayList<>(list);
        longer.add(last);
        return List.copyOf(longer);
    }
}
