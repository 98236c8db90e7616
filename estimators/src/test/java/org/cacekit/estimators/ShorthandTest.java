package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.estimators.Fixtures.BASIC;
import static org.cacekit.estimators.Fixtures.CLUSTERED;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.assertSame;
import static org.cacekit.estimators.Fixtures.clusters;
import static org.cacekit.estimators.Fixtures.number;
import static org.cacekit.estimators.Fixtures.numbers;
import static org.cacekit.estimators.Fixtures.results;
import static org.cacekit.estimators.Fixtures.spec;
import static org.cacekit.estimators.Fixtures.texts;
import static org.cacekit.estimators.Fixtures.warning;
import static org.cacekit.estimators.Fixtures.with;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.spec.Term;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Crossed terms, logarithms, splines, patterns, joined ids, and clusters that nobody named. */
class ShorthandTest {
    private static final String TERMS = CLUSTERED + " --covariates ";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x1*kind                | x1,kind,x1:kind
            x1 * x2 * kind         | x1,x2,kind,x1:x2,x1:kind,x2:kind,x1:x2:kind
            x2,x1*x2               | x2,x1,x1:x2
            x1*x2:factor(grade)    | x1,x2:factor(grade),x1:x2:factor(grade)
            `x1`*factor(`grade`)   | x1,factor(grade),x1:factor(grade)
            x1,x1^2                | x1,x1:x1
            I(x1 ^ 3):kind         | x1:x1:x1:kind
            kind*log(x2)^2         | kind,log(x2):log(x2),kind:log(x2):log(x2)
            X*                     | x1,x2,x_gaps
            *_gaps                 | y_gaps,x_gaps,kind_gaps,r_gaps
            x*:kind                | x1:kind,x2:kind,x_gaps:kind
            kind*log(*2)           | kind,log(x2),kind:log(x2)
            x**x*                  | x1,x2,x_gaps,x1:x2,x1:x_gaps,x2:x_gaps
            """)
    void termsAreWrittenOut(String terms, String expected) {
        assertThat(Term.format(spec(CLUSTERED).resolve(Term.parse(terms), TRIAL.names(), List.of())))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "x1*x3, 'x3'', which is no column'",
        "log(x2+1), --define",
        "base_*, fits no column",
        "clus*, never takes in an id",
        "log(y), both --outcome and a covariate",
        "log(x1), has no logarithm",
        "spline(kind), must hold numbers"
    })
    void whatCannotBeMeantIsRefused(String term, String message) {
        assertThatThrownBy(() -> results(TRIAL, TERMS + term)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x1*x2", "log(x2)", "spline(x2)", "x*", "x1^2", "I(x1^2)"})
    void aColumnOfTheVeryNameWins(String name) {
        Table table = with(numbers(name, row -> number("w", row)));
        assertSame(analyse(table, TERMS + name), analyse(table, TERMS + "w"), 0);
        assertSame(analyse(table, TERMS + name + ":x1"), analyse(table, TERMS + "w:x1"), 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--covariates", "--receipt-covariates", "--attrition weights --response-covariates"})
    void aLogarithmIsItsColumn(String option) {
        Table table = with(
                numbers("z", row -> Math.exp(number("x_gaps", row))), numbers("by_hand", row -> number("x_gaps", row)));
        String model = "--outcome y_gaps --treatment t --receipt r --cluster cluster " + option;
        assertSame(analyse(table, model + " log(z)"), analyse(table, model + " by_hand"), 1e-8);
    }

    /** The values are those of lm(y ~ t + ns(x, df = 3)) in R 4.2.2, with a knot that ties make twice given once. */
    @ParameterizedTest
    @CsvSource({
        "spline(x2), 0.151209289116385",
        "spline(skewed)*kind, 0.0234118955723445",
        "spline(half_zero), 0.021915142881985"
    })
    void splinesAreThoseOfR(String terms, double expected) {
        Table table = with(
                numbers("skewed", row -> Math.exp(4 * number("x1", row))),
                numbers("half_zero", row -> Math.max(0, number("x1", row))));
        assertThat(analyse(table, TERMS + terms + " --estimators itt")
                        .get("itt")
                        .estimate())
                .isCloseTo(expected, within(1e-9));
    }

    @Test
    void everyModelOfASplineIsThatOfTruncatedPowers() {
        Analysis found = analyse(TRIAL, TERMS + "spline(x_gaps)");
        List<Double> k = found.sample().knots().get("x_gaps");
        Column[] basis = IntStream.range(0, 2)
                .mapToObj(j -> numbers("b" + j, row -> {
                    double x = number("x_gaps", row);
                    return Double.isNaN(x) ? 0 : cube(x, k, j) - cube(x, k, 2);
                }))
                .toArray(Column[]::new);
        assertSame(found, analyse(with(basis), TERMS + "x_gaps,b0,b1"), 1e-7);
    }

    private static double cube(double x, List<Double> knots, int j) {
        return Math.pow(Math.max(0, x - knots.get(j)), 3) / (knots.get(3) - knots.get(j));
    }

    @ParameterizedTest
    @ValueSource(ints = {40_000, 40_001, 40_002})
    void knotsAreExactAcrossPieces(int n) {
        Random random = new Random(n);
        double[] x = IntStream.range(0, n)
                .mapToDouble(i -> Math.pow(random.nextGaussian(), 3))
                .toArray();
        Table table = Table.builder()
                .numbers("y", random.doubles(n).toArray())
                .numbers("t", random.ints(n, 0, 2).asDoubleStream().toArray())
                .numbers("x", x)
                .build();
        Arrays.sort(x);
        double[] expected = IntStream.range(0, 4)
                .mapToDouble(k -> (n - 1) * k / 3.0)
                .map(h -> x[(int) h] + (h - (int) h) * (x[(int) Math.ceil(h)] - x[(int) h]))
                .toArray();

        List<Double> knots = analyse(table, "--outcome y --treatment t --covariates spline(x)")
                .sample()
                .knots()
                .get("x");
        assertThat(knots.stream().mapToDouble(Double::doubleValue).toArray()).containsExactly(expected, within(1e-14));
    }

    @Test
    void aSplineWithoutAnInnerKnotSaysThatItIsALine() {
        Table table = with(numbers("few", row -> row % 10 == 0 ? row : 0));
        Analysis found = analyse(table, TERMS + "spline(few)");
        assertSame(found, analyse(table, TERMS + "few"), 1e-9);
        assertThat(warning(found, "straight-spline")).contains("'few'");
    }

    @Test
    void aPatternPassesOverOtherPartsAndIds() {
        Table.Builder table = Table.builder();
        for (String name : List.of("y", "t", "r", "w", "site", "cluster", "x1", "x2")) {
            table.add(numbers("b_" + name, row -> number(name, row)));
        }
        table.add(numbers("b_pupilId", row -> row))
                .add(numbers("b_id", row -> row))
                .add(numbers("b_hhid", row -> row));

        Analysis found = analyse(
                table.build(),
                "--outcome B_Y --treatment b_t --receipt b_r --weights b_w --cluster b_site:b_cluster --covariates b_*");

        assertSame(found, analyse(TRIAL, TERMS + "x1,x2 --weights w"), 1e-9);
        assertThat(warning(found, "pattern-matched"))
                .contains("stands for 'b_x1', 'b_x2', and passes over", "b_pupilId");
    }

    /** Joined without care, "a:" with "b" and "a" with ":b" would be one id. */
    @ParameterizedTest
    @ValueSource(strings = {"--cluster ID", "--block ID --treatment r", "--variance-cluster ID"})
    void joinedIdsAreTheirPairs(String option) {
        Table table = with(
                texts("a", row -> row == 5 ? "" : number("cluster", row) % 2 == 0 ? "a:" : "a"),
                texts("b", row -> (number("cluster", row) % 2 == 0 ? "" : ":") + (int) number("cluster", row) / 2),
                numbers("whole", row -> row == 5 ? Double.NaN : number("cluster", row)));
        String options =
                "--outcome y --covariates x1 " + option + (option.contains("--treatment") ? "" : " --treatment t");
        Analysis expected = analyse(table, options.replace("ID", "whole"));
        Analysis found = analyse(table, options.replace("ID", "a:b"));

        assertSame(found, expected, 1e-9);
        assertThat(found.sample().dropped())
                .isNotEmpty()
                .isEqualTo(expected.sample().dropped());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--by R",
                "--weights Y",
                "--block T",
                "--variance-cluster R",
                "--covariates Y",
                "--covariates x1:factor(T)"
            })
    void anotherLetterCaseGetsPastNoCheck(String option) {
        String spelled = option.replaceAll("[^A-Z]", "");
        // A reader makes a second column if it is asked for both spellings.
        for (Table table : List.of(TRIAL, with(numbers(spelled, row -> number(spelled, row))))) {
            assertThatThrownBy(() -> results(table, CLUSTERED + " " + option))
                    .isInstanceOf(OptionException.class)
                    .hasMessageStartingWith("'" + spelled.toLowerCase(Locale.ROOT) + "' is ");
        }
    }

    @Test
    void aColumnThatDiffersInCaseAloneIsAnother() {
        Table table = with(numbers("Y", row -> number("w", row)));
        assertSame(analyse(table, CLUSTERED + " --weights Y"), analyse(table, CLUSTERED + " --weights w"), 0);
    }

    @Test
    void anIdOfTheVeryNameWins() {
        Table table = with(numbers("x1:x2", row -> number("cluster", row)));
        assertSame(analyse(table, BASIC + " --cluster x1:x2"), analyse(TRIAL, CLUSTERED), 0);
    }

    @Test
    void varianceClustersThatCutAcrossClustersDoNotSilenceTheWarning() {
        Table table = with(numbers("tutor", row -> row % 23));
        assertThat(warning(analyse(table, BASIC + " --variance-cluster tutor"), "possible-clusters"))
                .contains("groups of 'cluster'");
    }

    @Test
    void clustersThatNobodyNamedGetAWarning() {
        assertThat(warning(analyse(TRIAL, BASIC), "possible-clusters"))
                .contains(clusters(0).size() + clusters(1).size() + " groups of 'cluster'", "--cluster")
                .doesNotContain("'site'", "'x2'");
        assertThat(warning(analyse(TRIAL, CLUSTERED), "possible-clusters")).isEmpty();
        assertThat(warning(analyse(TRIAL, BASIC + " --variance-cluster site"), "possible-clusters"))
                .isEmpty();
    }

    @Test
    void peopleWhoWereRandomizedGetNone() {
        Random random = new Random(1);
        assertThat(warning(analyse(with(numbers("t", row -> random.nextInt(2))), BASIC), "possible-clusters"))
                .isEmpty();
    }

    @Test
    void oneMixedGroupAnywhereEndsTheSuspicion() {
        int n = 30_000;
        for (int stray : new int[] {-1, 1000}) {
            Table table = Table.builder()
                    .numbers("y", new Random(1).doubles(n).toArray())
                    .numbers(
                            "t",
                            IntStream.range(0, n)
                                    .mapToDouble(i -> (i / 30 + (i == stray ? 1 : 0)) % 2)
                                    .toArray())
                    .numbers(
                            "school",
                            IntStream.range(0, n)
                                    .map(i -> i / 30)
                                    .asDoubleStream()
                                    .toArray())
                    .build();
            assertThat(warning(analyse(table, "--outcome y --treatment t"), "possible-clusters")
                            .isEmpty())
                    .isEqualTo(stray >= 0);
        }
    }
}
