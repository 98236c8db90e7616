package org.cacekit.io.internal.expression;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Step;
import org.cacekit.api.data.Table;
import org.cacekit.common.Names;
import org.cacekit.io.internal.Spelling;
import org.cacekit.io.internal.WrittenDate;
import org.cacekit.io.internal.expression.Node.Call;
import org.cacekit.io.internal.expression.Node.Literal;
import org.cacekit.io.internal.expression.Node.Reference;
import org.jspecify.annotations.Nullable;

/** A parsed filter or definition. */
public final class Expression implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final Pattern NAME = Pattern.compile("\\s*+(`(?:[^`]++|``)++`|[^=`<>!]++)\\s*+=(?!=)");
    private static final int EXACT_DIGITS = 15;

    /** Where an expression needs a column in two ways, the earlier of these serves both. */
    private static final List<ColumnUse> PRECEDENCE = List.of(
            ColumnUse.IDENTIFIER, ColumnUse.CATEGORY, ColumnUse.NUMBER, ColumnUse.NUMBER_OR_TEXT, ColumnUse.ANY);

    private final Wording wording;
    private final @Nullable String name;
    private final Node root;

    private Expression(Wording wording, @Nullable String name, Node root) {
        this.wording = wording;
        this.name = name;
        this.root = root;
    }

    /** Parses the value of --where. */
    public static Expression filter(String text) {
        Wording wording = new Wording("--where", text);
        return new Expression(wording, null, ExpressionParser.parse(wording, 0));
    }

    /** Parses the value of --define. */
    public static Expression definition(String text) {
        Wording wording = new Wording("--define", text);
        Matcher name = NAME.matcher(text).region(0, Math.min(text.length(), ExpressionParser.LONGEST));
        if (!name.lookingAt()) {
            throw wording.refuse(0, "a name and = must come first, as in \"served=sessions >= 3\".");
        }
        return new Expression(wording, Names.unquote(name.group(1)), ExpressionParser.parse(wording, name.end()));
    }

    /** Returns this with a further grouping column in each of its statistics. */
    public Expression within(String column) {
        return new Expression(wording, name, within(root, column));
    }

    private static Node within(Node node, String column) {
        if (!(node instanceof Call call)) {
            return node;
        }
        Stream<Node> group =
                call.operation().isStatistic() ? Stream.of(new Reference(column, call.at())) : Stream.empty();
        return new Call(
                call.operation(),
                Stream.concat(call.arguments().stream().map(argument -> within(argument, column)), group)
                        .toList(),
                call.at(),
                call.depth());
    }

    /** Returns the option's value as it was given. */
    public String text() {
        return wording.text();
    }

    /** Returns the column that a definition makes, or null for a filter. */
    public @Nullable String name() {
        return name;
    }

    /** Describes it, with no rows counted. */
    public Step step() {
        Map<String, ColumnUse> inputs = new LinkedHashMap<>();
        addColumns(ColumnUse.ANY, inputs);
        return name == null ? Step.where(text(), 0, 0) : Step.define(text(), name, List.copyOf(inputs.keySet()));
    }

    /** Adds the columns that this reads, typed so that its value can have some use. */
    public void addColumns(ColumnUse use, Map<String, ColumnUse> columns) {
        addColumns(root, use, columns);
    }

    /** Returns the columns that are compared with a number or with text, or else only those compared with text such as '1.10'. */
    public Stream<String> comparedColumns(boolean bySpelling) {
        return calls(root)
                .filter(call -> bySpelling
                        ? call.operation() == Operation.IN
                        : call.operation().compares())
                .filter(call -> call.arguments().stream()
                        .anyMatch(side -> side instanceof Literal literal && (!bySpelling || literal.spellsNumber())))
                .flatMap(call -> call.arguments().stream())
                .filter(Reference.class::isInstance)
                .map(side -> ((Reference) side).name());
    }

    /** Returns the name of its first statistic of a column, if its value in a row depends on other rows. */
    public Optional<String> statistic() {
        return calls(root)
                .map(Call::operation)
                .filter(Operation::isStatistic)
                .findFirst()
                .map(found -> found.spelling);
    }

    /** Tells whether it treats some values apart from the rest, as one that does away with a code must. */
    boolean recodes() {
        return calls(root).anyMatch(call -> call.operation() == Operation.IF || call.operation() == Operation.IN);
    }

    /** Returns the column that a definition makes. */
    Column column(Table table, ExpressionWarnings findings, Set<String> midnights) {
        Scope scope = new Scope(table, wording, findings, midnights);
        return new Evaluator(scope).column(root, scope.everyRow(), String.valueOf(name));
    }

    /** Returns 1 for each row that meets a filter, 0 for each that does not, and NaN where it is missing. */
    double[] test(Table table, ExpressionWarnings findings, Set<String> midnights) {
        Scope scope = new Scope(table, wording, findings, midnights);
        return new Evaluator(scope).truths(root, scope.everyRow());
    }

    private static Stream<Call> calls(Node node) {
        return node instanceof Call call
                ? Stream.concat(Stream.of(call), call.arguments().stream().flatMap(Expression::calls))
                : Stream.empty();
    }

    private static void addColumns(Node node, ColumnUse use, Map<String, ColumnUse> columns) {
        if (node instanceof Reference column) {
            columns.merge(column.name(), use, (a, b) -> PRECEDENCE.indexOf(a) < PRECEDENCE.indexOf(b) ? a : b);
        } else if (node instanceof Call call) {
            ColumnUse inner = switch (call.operation()) {
                case IF, COALESCE -> use;
                case MISSING -> ColumnUse.ANY;
                case IN ->
                    call.arguments().stream().skip(1).anyMatch(Expression::needsSpelling)
                            ? ColumnUse.CATEGORY
                            : ColumnUse.ANY;
                // Text has an order if it is an ordered factor's.
                case LESS, AT_MOST, MORE, AT_LEAST ->
                    call.arguments().stream()
                                    .allMatch(side -> side instanceof Reference
                                            || (side instanceof Literal literal && literal.quoted()))
                            ? ColumnUse.NUMBER_OR_TEXT
                            : ColumnUse.NUMBER;
                default -> ColumnUse.NUMBER;
            };
            for (int i = 0; i < call.arguments().size(); i++) {
                boolean condition = call.operation() == Operation.IF && i == 0;
                boolean group = call.operation().isStatistic() && i >= call.operation().fewest;
                addColumns(
                        call.argument(i), group ? ColumnUse.IDENTIFIER : condition ? ColumnUse.NUMBER : inner, columns);
            }
        }
    }

    /** Words, other columns, and codes that a double would round are compared with the text as it is written. */
    private static boolean needsSpelling(Node item) {
        if (item instanceof Literal literal) {
            return literal.quoted()
                    ? WrittenDate.of(Spelling.trim(literal.text())) == null
                    : literal.text().length() > EXACT_DIGITS;
        }
        return item instanceof Reference;
    }
}
