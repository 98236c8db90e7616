package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Scale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every estimator, variance and solver against the oracle. */
class ReferenceTest {
    private static final List<String> VARIANCES =
            List.of("sandwich", "known-weights", "design", "jackknife", "adjusted-jackknife");
    private static final double TOLERANCE = 1e-7;

    static Stream<Arguments> cases() {
        return Stream.of(
                        "all-treated-receive",
                        "attrition",
                        "attrition-by-receipt",
                        "attrition-default",
                        "blocks",
                        "blocks-unclustered",
                        "blocks-within-units",
                        "bounds-with-ties",
                        "covariates",
                        "dose",
                        "dose-alone",
                        "dose-attrition",
                        "equal-clusters",
                        "linked",
                        "linked-negatively",
                        "lottery",
                        "lottery-districts",
                        "many-blocks",
                        "many-blocks-some-small",
                        "many-blocks-without-uptake",
                        "missing-drop",
                        "missing-indicator",
                        "monotone",
                        "no-control-receives",
                        "own-models",
                        "pairs",
                        "pairs-without-uptake",
                        "plain",
                        "probit",
                        "rare",
                        "ratio",
                        "receipt-gaps",
                        "separated",
                        "shifted",
                        "terms",
                        "times",
                        "times-attrition",
                        "times-risk",
                        "together",
                        "unclustered",
                        "units-across-blocks",
                        "units-within-blocks",
                        "weights")
                .flatMap(name -> Stream.of("newton", "levenberg-marquardt").map(solver -> Arguments.of(name, solver)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void agreesWithTheOracle(String name, String solver) {
        List<String> lines = Fixtures.lines(name);
        List<String> header = List.of(lines.get(1).split(",", -1));
        List<Row> rows = lines.stream()
                .skip(2)
                .map(line -> new Row(header, List.of(line.split(",", -1))))
                .toList();
        for (String variance : VARIANCES) {
            if (Double.isNaN(rows.get(0).stdError(variance))) {
                continue;
            }
            String options = lines.get(0).substring(2) + " --solver " + solver + " --variance " + variance;
            if (rows.stream().allMatch(row -> row.df(variance) < 1)) {
                assertThatThrownBy(() -> Fixtures.analyse(Fixtures.TRIAL, options))
                        .hasMessageContainingAll("no degrees of freedom", "jackknife");
                continue;
            }
            Analysis analysis = Fixtures.analyse(Fixtures.TRIAL, options);
            assertThat(analysis.sample().people())
                    .isEqualTo((long) rows.get(rows.size() - 1).get("n"));
            assertThat(analysis.sample().units()).isEqualTo((long) rows.get(0).get("units"));
            rows.forEach(row -> check(analysis, row));
        }
    }

    private record Row(List<String> header, List<String> cells) {
        double get(String column) {
            String cell = cells.get(header.indexOf(column));
            return cell.equals("NA") ? Double.NaN : Double.parseDouble(cell);
        }

        double stdError(String variance) {
            return get("se_" + variance.replace('-', '_'));
        }

        double df(String variance) {
            return switch (variance) {
                case "sandwich" -> get("units") - get("parameters");
                case "jackknife", "adjusted-jackknife" -> get("df_" + variance.replace('-', '_'));
                default -> Double.NaN;
            };
        }
    }

    private static void check(Analysis analysis, Row row) {
        String id = row.cells().get(0);
        String variance = analysis.variance();
        String label = id + " by " + variance;
        if (row.df(variance) < 1) {
            assertThat(Fixtures.reason(analysis, id)).as(label).contains("no degrees of freedom", "jackknife");
        } else if (Double.isNaN(row.stdError(variance))) {
            assertThat(
                            variance.equals("design")
                                    ? Fixtures.reason(analysis, id)
                                    : Fixtures.warning(analysis, "jackknife-unidentified"))
                    .as(label)
                    .contains(variance.equals("design") ? "jackknife" : id);
        } else if (variance.equals("known-weights")
                && row.get("units") <= row.get("parameters")
                && analysis.find(id).isEmpty()) {
            assertThat(Fixtures.reason(analysis, id)).as(label).contains("no degrees of freedom");
        } else {
            compare(analysis.get(id), row, variance);
        }
    }

    /** The oracle gives a ratio's logarithm. */
    private static void compare(Estimate got, Row row, String variance) {
        String label = got.estimator() + " by " + variance;
        DoubleUnaryOperator assessed = got.scale() == Scale.RATIO ? Math::log : value -> value;
        double allowed = TOLERANCE * row.stdError("sandwich");
        assertThat(new double[] {
                    assessed.applyAsDouble(got.estimate()),
                    got.stdError(),
                    got.sandwichStdError(),
                    got.knownWeightsStdError()
                })
                .as(label)
                .containsExactly(
                        new double[] {
                            row.get("estimate"),
                            row.stdError(variance),
                            row.stdError("sandwich"),
                            row.stdError("known-weights")
                        },
                        within(allowed));
        assertThat(got.people()).as(label).isEqualTo((long) row.get("n"));
        if (!Double.isNaN(row.get("control_mean"))) {
            assertThat(got.controlMean()).as(label).isCloseTo(row.get("control_mean"), within(allowed));
        }
        if (!Double.isNaN(row.df(variance))) {
            assertThat(got.exactDf()).as(label).isCloseTo(row.df(variance), within(TOLERANCE * row.df(variance)));
        }
        if (variance.equals("adjusted-jackknife") && !Double.isNaN(row.get("half_width"))) {
            assertThat(assessed.applyAsDouble(got.confHigh()) - assessed.applyAsDouble(got.estimate()))
                    .as(label)
                    .isCloseTo(row.get("half_width"), within(10 * TOLERANCE * row.get("half_width")));
        }
    }
}
