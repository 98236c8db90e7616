package org.cacekit.io.internal.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.cacekit.api.OptionException;
import org.cacekit.common.Names;
import org.cacekit.io.internal.expression.Lexer.Token;
import org.cacekit.io.internal.expression.Node.Call;
import org.cacekit.io.internal.expression.Node.Literal;
import org.cacekit.io.internal.expression.Node.Reference;

/** Parses an expression by recursive descent, with one method for each level of precedence, the loosest first. */
final class ExpressionParser {
    static final int LONGEST = 10_000;
    static final int DEEPEST = 200;

    private static final String[] COMPARISONS = {"==", "!=", "<", "<=", ">", ">=", "in", "not"};

    private final Wording wording;
    private final List<Token> tokens;
    private int position;
    private int nesting;

    private ExpressionParser(Wording wording, int start) {
        this.wording = wording;
        tokens = Lexer.tokens(wording, start);
    }

    /** Parses an option's value from a position on. */
    static Node parse(Wording wording, int start) {
        if (wording.text().length() > LONGEST) {
            throw wording.refuse(LONGEST, "the limit is 10,000 characters. Split the expression with --define.");
        }
        ExpressionParser parser = new ExpressionParser(wording, start);
        Node node = parser.or();
        if (parser.peek().type() != Lexer.Type.END) {
            throw parser.expected("an operator");
        }
        return node;
    }

    private Node or() {
        return chain(this::and, "or");
    }

    private Node and() {
        return chain(this::not, "and");
    }

    private Node not() {
        return sees("not") ? call(Operation.NOT, take().at(), nested(this::not)) : comparison();
    }

    private Node comparison() {
        Node left = sum();
        if (!sees(COMPARISONS)) {
            return left;
        }
        Token operator = take();
        List<Node> sides = new ArrayList<>(List.of(left));
        if (operator.is("not")) {
            expect("in");
        }
        boolean list = operator.is("in") || operator.is("not");
        if (list && peek().type() == Lexer.Type.NAME && peek().text().equals("c")) {
            take(); // As R writes a list.
        }
        sides.addAll(list ? list(false) : List.of(sum()));
        for (Node side : sides) {
            if (side instanceof Literal literal
                    && (literal.quoted() ? literal.text().isBlank() : literal.isMissing())) {
                throw wording.refuse(side.at(), "a comparison with a missing value is always missing. Use missing(x).");
            }
        }
        if (sees(COMPARISONS)) {
            throw wording.refuse(peek().at(), "comparisons do not chain. Write a < b and b < c.");
        }
        boolean negated = operator.is("not") || operator.is("!=");
        Operation operation = negated || operator.is("==") ? Operation.IN : Operation.spelled(operator.text());
        Node test = call(operation, operator.at(), sides.toArray(Node[]::new));
        return negated ? call(Operation.NOT, operator.at(), test) : test;
    }

    private Node sum() {
        return chain(this::product, "+", "-");
    }

    private Node product() {
        return chain(this::signed, "*", "/", "%");
    }

    private Node signed() {
        if (!sees("-", "+")) {
            return power();
        }
        Token sign = take();
        Node operand = nested(this::signed);
        if (sign.is("-") && operand instanceof Literal literal && literal.number() > 0) {
            return new Literal("-" + literal.text(), -literal.number(), false, sign.at());
        }
        return call(Operation.spelled(sign.text()), sign.at(), new Literal("0", 0, false, sign.at()), operand);
    }

    private Node power() {
        Node base = value();
        return sees("^") ? call(Operation.POWER, take().at(), base, nested(this::signed)) : base;
    }

    private Node value() {
        if (peek().type() == Lexer.Type.NAME && peek().text().equals("na.rm")) {
            throw wording.refuse(peek().at(), "a statistic always skips missing values. Leave na.rm out.");
        }
        if (peek().type() == Lexer.Type.END
                || (peek().type() == Lexer.Type.SYMBOL && !sees("(", "true", "false", "na"))) {
            throw expected("a column, a number or text in quotes");
        }
        Token token = take();
        if (token.is("(")) {
            Node inner = nested(this::or);
            expect(")");
            return inner;
        }
        if (token.type() == Lexer.Type.NAME) {
            return sees("(") ? function(token) : new Reference(token.text(), token.at());
        }
        double number = token.is("true") ? 1 : token.is("false") ? 0 : Double.NaN;
        if (token.type() == Lexer.Type.NUMBER) {
            number = Double.parseDouble(token.text());
        }
        if (Double.isInfinite(number)) {
            throw wording.refuse(token.at(), "the number is too large.");
        }
        return new Literal(token.text(), number, token.type() == Lexer.Type.TEXT, token.at());
    }

    private Node function(Token name) {
        String spelling = name.text().toLowerCase(Locale.ROOT);
        if (!Operation.functions().contains(spelling)) {
            throw wording.refuse(
                    name.at(),
                    "there is no function " + Names.quote(name.text()) + ". There are "
                            + String.join(", ", Operation.functions()) + ".");
        }
        Operation operation = Operation.spelled(spelling);
        List<Node> arguments = list(true);
        if (arguments.size() < operation.fewest || arguments.size() > operation.most) {
            throw wording.refuse(
                    name.at(),
                    spelling + " takes " + operation.fewest + (operation.most > operation.fewest ? " or more" : "")
                            + (operation.most == 1 ? " argument" : " arguments") + ", not " + arguments.size() + ".");
        }
        if (operation.isStatistic()) {
            checkStatistic(operation, arguments);
        }
        return call(operation, name.at(), arguments.toArray(Node[]::new));
    }

    private void checkStatistic(Operation operation, List<Node> arguments) {
        if (operation == Operation.QUANTILE
                && !(arguments.get(1) instanceof Literal share && share.number() >= 0 && share.number() <= 1)) {
            throw wording.refuse(
                    arguments.get(1).at(), "a number from 0 to 1 is needed here, as in quantile(y, 0.95).");
        }
        for (Node group : arguments.subList(operation.fewest, arguments.size())) {
            if (group instanceof Literal) {
                throw wording.refuse(
                        group.at(), "a column of groups is needed here, without quotes, as in mean(pretest, school).");
            }
        }
    }

    private List<Node> list(boolean mayBeEmpty) {
        expect("(");
        List<Node> items = new ArrayList<>(mayBeEmpty && sees(")") ? List.of() : List.of(nested(this::or)));
        while (sees(",")) {
            take();
            items.add(nested(this::or));
        }
        expect(")");
        return items;
    }

    /** Parses operands that are joined from the left. */
    private Node chain(Supplier<Node> operand, String... operators) {
        Node left = operand.get();
        while (sees(operators)) {
            Token operator = take();
            left = call(Operation.spelled(operator.text()), operator.at(), left, operand.get());
        }
        return left;
    }

    private Node nested(Supplier<Node> part) {
        requireDepth(++nesting, peek().at());
        Node node = part.get();
        nesting--;
        return node;
    }

    private Node call(Operation operation, int at, Node... arguments) {
        int depth = 1 + Arrays.stream(arguments).mapToInt(Node::depth).max().orElse(0);
        requireDepth(depth, at);
        return new Call(operation, List.of(arguments), at, depth);
    }

    private void requireDepth(int depth, int at) {
        if (depth > DEEPEST) {
            throw wording.refuse(
                    at, "the limit is " + DEEPEST + " operations deep. Split the expression with --define.");
        }
    }

    private void expect(String symbol) {
        if (!sees(symbol)) {
            throw expected("'" + symbol + "'");
        }
        take();
    }

    private OptionException expected(String what) {
        boolean twoWords = position > 0
                && tokens.get(position - 1).type() != Lexer.Type.SYMBOL
                && peek().type() == Lexer.Type.NAME;
        return wording.refuse(
                peek().at(),
                what + " is expected."
                        + (twoWords ? " Put text in quotes, and an unusual name of a column in backticks." : ""));
    }

    private boolean sees(String... symbols) {
        return Arrays.stream(symbols).anyMatch(peek()::is);
    }

    private Token peek() {
        return tokens.get(position);
    }

    private Token take() {
        return tokens.get(position++);
    }
}
