package org.cacekit.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cacekit.output.Made.analysis;
import static org.cacekit.output.Made.difference;
import static org.cacekit.output.Made.flat;
import static org.cacekit.output.Made.results;
import static org.cacekit.output.Made.spec;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.data.Join;
import org.cacekit.api.data.Step;
import org.cacekit.api.result.Adjustment;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Arm;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Labels;
import org.cacekit.api.result.Provenance;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.Role;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Statistic;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.spec.Term;
import org.junit.jupiter.api.Test;

/** One table from several specifications. Every p-value is 0.0123. */
class TablesTest {
    private static final Estimate ITT = Made.as(Role.MAIN, "ITT", difference("itt", 3, 0.5, 50.0));
    private static final Estimate CACE = difference("cace-t", 5.25, 0.75, 48.0);
    private static final Results MATH = results(
                    spec("m").covariates(Term.parse("m_pre")), Map.of(), analysis("m", null, null, ITT, CACE))
            .withLabel("Mathematics");
    private static final Results READING = results(
                    spec("r2").covariates(Term.parse("r_pre")).weights("w"),
                    Map.of(),
                    analysis("r2", null, null, ITT, CACE))
            .withLabel("Reading, seventh grade");
    private static final Results NONE = Results.withoutEstimates(
                    MATH.provenance(), "no control has an outcome; try --missing drop.")
            .withLabel("Science");
    private static final Output TABLE = Output.of(List.of(MATH, READING, NONE));

    @Test
    void eachRowKeepsItsLabelAndTheNotesSayWhatDiffers() {
        assertThat(TABLE.text())
                .containsPattern("\nReading, seventh grade +3.000 +5.250 +1,200 +20\n")
                .containsPattern("\nScience +n/a +n/a\n")
                .contains(
                        "\nMathematics. Covariates: m_pre.\n", "\nScience: No estimate: no control has an outcome.\n");
        assertThat(flat(TABLE.text()))
                .contains(
                        "p 0.012 0.012 Adjusted p 0.012 0.012",
                        "Reading, seventh grade. Covariates: r_pre. Survey weights (w) apply throughout.")
                .containsOnlyOnce("Standard errors");
        // Advice is for the analyst, so it stands under the warnings and stays out of the notes.
        String[] parts = flat(TABLE.text()).split("Warnings -+", -1);
        assertThat(parts[0]).doesNotContain("--");
        assertThat(parts[1]).contains("Science: Nothing can be estimated", "try --missing drop.");
        assertThat(TABLE.latex()).contains("\nReading, seventh grade & 3.000 & 5.250 &");
        assertThat(TABLE.csv()).contains(",unavailable,itt,", ",Science,");
    }

    @Test
    void theChoicesDecideWhatIsShown() {
        Output chosen = TABLE.withTitle("Scores")
                .withAdjustment(Adjustment.HOLM)
                .showing(Statistic.INTERVAL, Statistic.ADJUSTED_P, Statistic.EFFECT_SIZE, Statistic.RATES);
        assertThat(flat(chosen.text()))
                .startsWith("Scores =")
                .contains(
                        "95% interval 2.000 to 4.000 3.750 to 6.750 Adjusted p 0.025 0.025 Effect size 0.750 ",
                        "Served (T) 60.0% Served (C) 20.0%", "by Holm's method across the analyses")
                .doesNotContain("ontrol mean", "0.012");
        assertThat(chosen.json())
                .contains(
                        "\"p_adjusted\" : 0.0246",
                        "\"adjustment\" : \"holm\"",
                        "\"effect_size\" : 0.75",
                        "\"label\" : \"Science\"");
        assertThat(flat(TABLE.withAdjustment(Adjustment.NONE).text()))
                .contains("Nothing shown is adjusted")
                .doesNotContain("Adjusted p");
        assertThat(flat(Output.of(MATH).showing(Statistic.EFFECT_SIZE).text()))
                .contains("Estimate Std. error Effect size ITT 3.000 0.500 0.750");
    }

    @Test
    void everyFormatOfAPlanRecordsItsHashes() {
        Join join = new Join(
                "pupil",
                "baseline.csv",
                "b0b0",
                "t",
                new Join.Side(1200, 12, Map.of("0", 7L, "1", 5L)),
                new Join.Side(1191, 3, Map.of()));
        Results joined = after(MATH, Step.join("pupil=baseline.csv", join));
        Output output = Output.of(joined).withPlan("plan.toml", "c0c0");
        for (String text : List.of(output.text(), output.markdown(), output.latex(), output.json(), output.csv())) {
            assertThat(text).contains("a0a0", "b0b0", "c0c0");
        }
        assertThat(flat(Output.of(joined).text()))
                .contains(
                        "baseline.csv was joined by pupil. Rows with no partner: 12 of 1,200 in the main file (arm 0: 7, arm 1: 5), and 3 of 1,191 in baseline.csv.");
        assertThat(flat(Output.of(joined).json()))
                .contains("\"unmatched\" : 12, \"unmatched_by_arm\" : { \"0\" : 7, \"1\" : 5 }");
    }

    @Test
    void theNotesAreForTheReader() {
        String months = IntStream.rangeClosed(1, 12).mapToObj(i -> "month" + i).collect(Collectors.joining(","));
        Arm arm = new Arm(5, 5, 1, 0.2);
        Sample sample =
                new Sample(10, 10, arm, arm, 0, 0, 1, Map.of("filter false", 90L, "missing outcome", 4L), List.of());
        Analysis analysis = new Analysis(
                "y",
                null,
                "jackknife",
                sample,
                List.of(ITT),
                List.of(),
                List.of(new Unavailable("cace-t", "it has no form as a ratio; use --scale difference")),
                List.of());
        Results results = after(
                results(spec("y").covariates(Term.parse("age," + months + ",sex")), Map.of(), analysis),
                Step.where("grade==7 & site != 'a==b'", 90, 0));
        assertThat(flat(Output.of(List.of(results, results)).text()))
                .contains(
                        "y (1) 3.000",
                        "y (2) 3.000",
                        "Covariates: age; 12 terms from month1 to month12; sex.",
                        "limited to those with grade = 7 and site ≠ 'a==b'.",
                        "People left out: 4 (missing outcome).",
                        "No estimate of cace-t: it has no form as a ratio.")
                .doesNotContain("filter", "--");
    }

    @Test
    void aLongLabelBeginsOnTheLineOfItsEstimates() {
        Estimate[] four = Stream.of("itt", "cace-t", "cace-tc", "always-takers")
                .map(id -> difference(id, 3, 0.5, 50.0))
                .toArray(Estimate[]::new);
        Results results = results(spec("y"), Map.of(), analysis("y", null, null, four))
                .withLabel("Total monthly household expenditure per adult at the first endline");
        Output output = Output.of(List.of(results, MATH));
        assertThat(output.text())
                .startsWith("Estimated effects of the treatment\n")
                .containsPattern("\nTotal monthly household +3.000 +3.000 +3.000 +3.000 +1,200\n expenditure");
        assertThat(output.text().lines()).allMatch(line -> line.length() <= 80);
        assertThat(output.latex()).contains("first endline & 3.000 &");
    }

    private static Results after(Results results, Step step) {
        return new Results(
                new Provenance(
                        "0", "trial.csv", "a0a0", results.provenance().specification(), List.of(step), Labels.NONE),
                results.analyses(),
                List.of());
    }
}
