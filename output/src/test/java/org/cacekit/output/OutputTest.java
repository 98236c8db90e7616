package org.cacekit.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cacekit.output.Made.analysis;
import static org.cacekit.output.Made.difference;
import static org.cacekit.output.Made.flat;
import static org.cacekit.output.Made.ratio;
import static org.cacekit.output.Made.results;
import static org.cacekit.output.Made.spec;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.Role;
import org.cacekit.api.spec.Attrition;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
    private static final Estimate ITT = difference("itt", 3, 0.5, 50.0);
    private static final Estimate CACE = difference("cace-t", -5.25, 0.75, 48.0);
    private static final Estimate LATE = difference("late", 9, 2, null);
    private static final Results PLAIN = results(spec("y"), Map.of(), analysis("y", null, null, ITT, CACE, LATE));

    @Test
    void theScreenHoldsTheMainEffectsAndDetailsTheRest() {
        assertThat(flat(Output.of(PLAIN).text()))
                .contains(
                        "ITT 50.000 3.000 0.500 2.000 to 4.000 0.012",
                        "CACE-T 48.000 -5.250 0.750",
                        "adjusted jackknife, over 20 clusters; t with 17.5 df.")
                .doesNotContain("late");
        assertThat(flat(Output.detailed(PLAIN).text())).contains("late 9.00 2.00");
        assertThat(Output.of(PLAIN).csv()).contains(",late,9.0,");
    }

    @Test
    void namedEstimatorsAndPlugInsAreAlwaysShown() {
        Results named = results(spec("y").estimators(List.of("late")), Map.of(), analysis("y", null, null, LATE));
        assertThat(flat(Output.of(named).text())).contains("late 9.00 2.00");

        Estimator plugin = new Estimator() {
            @Override
            public String id() {
                return "late";
            }

            @Override
            public String description() {
                return "";
            }

            @Override
            public Estimand define(Trial trial) {
                throw new UnsupportedOperationException();
            }
        };
        assertThat(Output.of(PLAIN, List.of(plugin)).latex()).contains("& ITT & CACE-T & late & People");
    }

    @Test
    void theScreenStillFitsWithEveryOptionAndLongLabels() {
        List<Term> terms =
                IntStream.range(0, 40).mapToObj(i -> Term.of("covariate_" + i)).toList();
        Results results = results(
                spec("y")
                        .weights("survey_weight")
                        .block("district")
                        .covariates(terms)
                        .receiptCovariatesControl(terms.subList(0, 20))
                        .receiptModel("probit")
                        .receiptOddsRatio(6)
                        .attrition(Attrition.WEIGHTS)
                        .assignmentProbability(0.4),
                Map.of("y", "Total monthly household expenditure per adult equivalent at the first endline"),
                analysis(
                        "y",
                        null,
                        null,
                        Stream.of("itt", "cace-t", "cace-tc", "always-takers")
                                .map(id -> difference(id, -12345, 6789, 234567.0))
                                .toArray(Estimate[]::new)));
        String text = Output.of(results).text();
        assertThat(text.lines()).hasSizeLessThan(30).allMatch(line -> line.length() <= 80);
        assertThat(flat(text)).contains("40 terms", "probit", "odds ratio of 6", "attrition", "(0.4)");
    }

    @Test
    void theTableHasARowForEachOutcomeAndArm() {
        Results results = results(
                spec("y", "z"),
                Map.of("y", "Score", "z", "Score"),
                analysis("y", "small", null, ITT.withAdjustedPValue(0.04), CACE.withAdjustedPValue(0.05)),
                analysis("y", "aide", null, difference("itt", 1, 0.5, 50.0).withAdjustedPValue(0.2)),
                analysis(
                        "z",
                        "small",
                        null,
                        difference("itt", 12345.6, 321, 99000.0).withAdjustedPValue(0.0001)));
        assertThat(flat(Output.of(results).text()))
                .contains(
                        "ITT CACE-T People Clusters",
                        "Score (y) Arm small 3.000 -5.250 1,200 20 Std. error (0.500) (0.750) p 0.012 0.012 Adjusted p 0.040 0.050 Control mean 50.000 48.000",
                        "Arm aide 1.000 n/a 1,200 20",
                        "Score (z) Arm small 12,346 n/a 1,200 20 Std. error (321) p 0.012 Adjusted p <0.001 Control mean 99,000",
                        "left out of each analysis: 7 (missing outcome)");
        assertThat(Output.of(results).json()).contains("\"outcome\" : \"y\"", "\"outcome_label\" : \"Score\"");
    }

    @Test
    void aWideTableIsSplitAndLosesNoEffect() {
        List<String> ids = IntStream.range(0, 9).mapToObj(i -> "estimator-" + i).toList();
        Estimate[] estimates =
                ids.stream().map(id -> difference(id, 1, 0.5, null)).toArray(Estimate[]::new);
        String text = Output.of(results(
                        spec("y").by("g").estimators(ids),
                        Map.of(),
                        analysis("y", null, "a", estimates),
                        analysis("y", null, "b", estimates)))
                .text();
        assertThat(text.lines()).allMatch(line -> line.length() <= 80);
        assertThat(text.split("\\(0\\.500\\)", -1)).hasSize(2 * 9 + 1);
    }

    @Test
    void theBoundsAreOneRangeBesideCaceT() {
        Results results = results(
                spec("y").estimators(List.of("cace-t", "late", "cace-t-lower", "cace-t-upper")),
                Map.of(),
                analysis(
                        "y",
                        null,
                        null,
                        CACE,
                        LATE,
                        difference("cace-t-lower", -8, 1, null),
                        difference("cace-t-upper", 2, 1.5, null)));
        assertThat(flat(Output.of(results).text()))
                .containsSubsequence("CACE-T 48", "CACE-T bounds -8.000 to 2.000 -10.000 to 5.000 the range", "late")
                .doesNotContain("cace-t-lower");
        assertThat(Output.of(results).latex())
                .contains("& $-$8.000 to 2.000 &", "95\\% interval &  & $-$10.000 to 5.000 &");
    }

    @Test
    void aPlugInsRoleAndLabelPlaceItInTheTable() {
        Estimate main = Made.as(Role.MAIN, "Trimmed", difference("trimmed", 4, 1, null));
        Estimate low = Made.as(Role.lowerBoundOf("trimmed"), "low", difference("low", 1, 1, null));
        Estimate high = Made.as(Role.upperBoundOf("trimmed"), "high", difference("high", 7, 1, null));
        assertThat(Output.of(results(spec("y"), Map.of(), analysis("y", null, null, ITT, LATE, main)))
                        .latex())
                .contains("& ITT & Trimmed & People");
        Results named = results(
                spec("y", "z").estimators(List.of("itt", "late", "low", "high", "trimmed")),
                Map.of(),
                analysis("y", null, null, LATE, low, high, main),
                analysis("z", null, null, ITT, main));
        assertThat(flat(Output.of(named).markdown()))
                .contains("| ITT | Trimmed | Trimmed bounds | late |", "| y | n/a | 4.00 | 1.00 to 7.00 | 9.00 |");
    }

    @Test
    void aRatioIsARiskRatioOrAPercentChange() {
        Analysis passed = analysis("passed", null, null, ratio("itt", 1.21, 0.4));
        Analysis spend = analysis("spend", null, null, ratio("itt", 1.21, 4000));
        assertThat(flat(Output.of(results(spec("passed").scale(Scale.RATIO), Map.of(), passed))
                        .text()))
                .contains("Risk ratio SE of log", "ITT 0.4000 1.2100 0.0500 1.1000 to 1.3310");
        assertThat(flat(Output.of(results(spec("spend").scale(Scale.RATIO), Map.of(), spend))
                        .text()))
                .contains("% change SE of log", "ITT 4,000 +21.00% 0.0500 +10.00% to +33.10%");
        assertThat(flat(Output.of(results(spec("passed", "spend").scale(Scale.RATIO), Map.of(), passed, spend))
                        .text()))
                .contains(
                        "passed 1.2100",
                        "spend +21.00%",
                        "are risk ratios",
                        "changes from the control mean",
                        "logarithm");
    }

    @Test
    void labelsStayTextInLatex() {
        Results results =
                results(spec("y"), Map.of("y", "[é] a_b 5% & #1 $x \\input{f} --^~"), analysis("y", null, null, ITT));
        assertThat(Output.of(results).latex())
                .contains(
                        "{[}é{]} a\\_b 5\\% \\& \\#1 \\$x \\textbackslash{}input\\{f\\} -{}-\\textasciicircum{}\\textasciitilde{}")
                .doesNotContain("\\input", "XeLaTeX");
        assertThat(Output.of(results(spec("y"), Map.of("y", "Доход"), analysis("y", null, null, ITT)))
                        .latex())
                .contains("XeLaTeX");
    }

    @Test
    void theExtensionChoosesTheFormat(@TempDir Path folder) throws IOException {
        Results results = PLAIN;
        Output output = Output.of(results);
        output.write(folder.resolve("table.tex"));
        assertThat(folder.resolve("table.tex")).hasContent(output.latex());
        for (Map.Entry<String, String> file : Map.of(
                        "r.JSON",
                        output.json(),
                        "r.csv",
                        output.csv(),
                        "r.md",
                        output.markdown(),
                        "json",
                        output.text())
                .entrySet()) {
            output.write(folder.resolve(file.getKey()));
            assertThat(folder.resolve(file.getKey())).hasContent(file.getValue());
        }
    }
}
