package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every estimator, variance and solver against the oracle. */
class ReferenceTest {
    private static final List<String> VARIANCES = List.of("sandwich", "known-weights", "design", "jackknife");
    private static final double TOLERANCE = 1e-7;

    static Stream<Arguments> cases() {
        return Stream.of(
                        "plain",
                        "covariates",
                        "unclustered",
                        "own-models",
                        "terms",
                        "weights",
                        "equal-clusters",
                        "missing-indicator",
                        "missing-drop",
                        "blocks",
                        "pairs",
                        "blocks-unclustered",
                        "no-control-receives",
                        "all-treated-receive",
                        "rare",
                        "separated",
                        "shifted")
                .flatMap(name -> Stream.of("newton", "levenberg-marquardt").map(solver -> Arguments.of(name, solver)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void agreesWithTheOracle(String name, String solver) {
        List<String> lines = Fixtures.lines(name);
        List<String[]> rows =
                lines.stream().skip(2).map(line -> line.split(",", -1)).toList();
        for (int v = 0; v < VARIANCES.size(); v++) {
            if (rows.get(0)[2 + v].equals("NA")) {
                continue;
            }
            Analysis analysis = Fixtures.analyse(
                    Fixtures.TRIAL,
                    lines.get(0).substring(2) + " --solver " + solver + " --variance " + VARIANCES.get(v));
            assertThat(analysis.sample().people()).isEqualTo(Long.parseLong(rows.get(0)[6]));
            assertThat(analysis.sample().units()).isEqualTo(Long.parseLong(rows.get(0)[7]));
            for (String[] row : rows) {
                check(analysis, row, row[2 + v]);
            }
        }
    }

    private static void check(Analysis analysis, String[] row, String stdError) {
        long sandwichDf = Long.parseLong(row[7]) - Long.parseLong(row[8]);
        String label = row[0] + " by " + analysis.variance();
        if (analysis.variance().equals("sandwich") && sandwichDf < 1) {
            assertThat(Fixtures.reason(analysis, row[0])).as(label).contains("no degrees of freedom", "jackknife");
        } else if (stdError.equals("NA") && analysis.variance().equals("design")) {
            assertThat(Fixtures.reason(analysis, row[0])).as(label).contains("jackknife");
        } else if (stdError.equals("NA")) {
            assertThat(Fixtures.warning(analysis, "jackknife-unidentified"))
                    .as(label)
                    .contains(row[0]);
        } else {
            Estimate got = analysis.get(row[0]);
            assertThat(new double[] {got.estimate(), got.stdError(), got.sandwichStdError(), got.knownWeightsStdError()
                    })
                    .as(label)
                    .containsExactly(
                            Stream.of(row[1], stdError, row[2], row[3])
                                    .mapToDouble(Double::parseDouble)
                                    .toArray(),
                            within(TOLERANCE * Double.parseDouble(row[2])));
            if (analysis.variance().equals("sandwich") || analysis.variance().equals("jackknife")) {
                assertThat(got.df())
                        .as(label)
                        .isEqualTo(analysis.variance().equals("sandwich") ? sandwichDf : Long.parseLong(row[9]));
            }
        }
    }
}
