package org.cacekit.io.internal.expression;

import java.util.Arrays;
import java.util.List;

/** The operators and functions, each with its spelling and the number of arguments it takes. */
enum Operation {
    OR("or", 2, 2),
    AND("and", 2, 2),
    NOT("not", 1, 1),
    /** Also ==, which is a list of one. */
    IN("in", 2, Integer.MAX_VALUE),
    LESS("<", 2, 2),
    AT_MOST("<=", 2, 2),
    MORE(">", 2, 2),
    AT_LEAST(">=", 2, 2),
    PLUS("+", 2, 2),
    MINUS("-", 2, 2),
    TIMES("*", 2, 2),
    OVER("/", 2, 2),
    REMAINDER("%", 2, 2),
    POWER("^", 2, 2),
    IF("if", 3, 3),
    MISSING("missing", 1, 1),
    COALESCE("coalesce", 2, Integer.MAX_VALUE),
    MIN("min", 2, Integer.MAX_VALUE),
    MAX("max", 2, Integer.MAX_VALUE),
    ABS("abs", 1, 1),
    SQRT("sqrt", 1, 1),
    LOG("log", 1, 1),
    EXP("exp", 1, 1),
    ROUND("round", 1, 1),
    FLOOR("floor", 1, 1),
    CEILING("ceiling", 1, 1),
    YEAR("year", 1, 1),
    DAYS("days", 2, 2),
    NUMBER("number", 1, 1),
    // The statistics of columns, whose further arguments are the groups.
    MEAN("mean", 1, Integer.MAX_VALUE),
    SD("sd", 1, Integer.MAX_VALUE),
    SUM("sum", 1, Integer.MAX_VALUE),
    QUANTILE("quantile", 2, Integer.MAX_VALUE),
    ROW_NUMBER("row_number", 0, Integer.MAX_VALUE);

    final String spelling;
    final int fewest;
    final int most;

    Operation(String spelling, int fewest, int most) {
        this.spelling = spelling;
        this.fewest = fewest;
        this.most = most;
    }

    /** Tells whether its value in a row depends on other rows. */
    boolean isStatistic() {
        return compareTo(MEAN) >= 0;
    }

    boolean compares() {
        return this == IN || orders();
    }

    boolean orders() {
        return this == LESS || this == AT_MOST || this == MORE || this == AT_LEAST;
    }

    static Operation spelled(String spelling) {
        return Arrays.stream(values())
                .filter(operation -> operation.spelling.equals(spelling))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the names of the functions. */
    static List<String> functions() {
        return Arrays.stream(values())
                .dropWhile(operation -> operation != IF)
                .map(operation -> operation.spelling)
                .toList();
    }
}
