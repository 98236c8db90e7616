package org.cacekit.cli.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.cli.internal.Invocation.EXAMPLE;
import static org.cacekit.cli.internal.Invocation.MODEL;
import static org.cacekit.cli.internal.Invocation.ROLES;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Adjustment;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.cli.internal.Invocation;
import org.cacekit.diagnostics.Diagnoses;
import org.cacekit.diagnostics.Diagnostics;
import org.cacekit.diagnostics.sensitivity.Sensitivity;
import org.cacekit.diagnostics.sensitivity.SensitivityResults;
import org.cacekit.estimators.Cacekit;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.Tables;
import org.cacekit.linalg.ejml.EjmlModule;
import org.cacekit.output.HtmlReport;
import org.cacekit.output.Output;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What goes into a paper: the first screen, files in each format, labels and the saved weights. */
class PaperTest {
    @TempDir
    Path folder;

    private static Invocation estimate(String options) {
        return Invocation.of("estimate", EXAMPLE, options);
    }

    private static List<NamedCsvRecord> records(Path file) throws IOException {
        try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(file)) {
            return csv.stream().toList();
        }
    }

    @Test
    void theReadmeShowsTheFirstScreen() throws IOException {
        assertThat(Files.readString(Invocation.ROOT.resolve("README.md")))
                .contains("```text\n" + estimate(MODEL).out() + "```");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--select lasso --folds 3",
                "--scale ratio --block district",
                "--block district --equal-clusters --receipt-model probit --receipt-odds-ratio inf --attrition weights --receipt-covariates-control pretest"
            })
    void oneOutcomeTakesOneScreen(String options) {
        String screen = estimate(MODEL + " " + options).out();
        assertThat(screen).contains("Control mean", "Always-takers").doesNotContain("share-11");
        assertThat(screen.lines()).hasSizeLessThanOrEqualTo(30).allMatch(line -> line.length() <= 80);
    }

    @Test
    void theExtensionChoosesUnlessAFormatIsNamed() throws IOException {
        Path file = folder.resolve("r.json");
        estimate(MODEL + " --output " + file);
        assertThat(new ObjectMapper().readTree(file.toFile()))
                .isEqualTo(estimate(MODEL + " --format json").json());
        estimate(MODEL + " --format latex --output " + file);
        assertThat(Files.readString(file)).contains("\\toprule");
        assertThat(estimate(MODEL + " --format xlsx").err()).contains("Add --output");
    }

    @Test
    void aWorkbookHoldsNumbersAndNoFormula() throws IOException {
        Path data = Files.writeString(
                folder.resolve("trial.csv"), Files.readString(EXAMPLE).replace("math_score", "=1+1"));
        String options = MODEL.replace("math_score", "=1+1");
        JsonNode json =
                Invocation.of("estimate", data, options + " --format json").json();
        Invocation.of("estimate", data, options + " --output " + folder.resolve("r.xlsx"));
        try (ReadableWorkbook book =
                new ReadableWorkbook(folder.resolve("r.xlsx").toFile())) {
            Row row = book.findSheet("Table").orElseThrow().read().get(1);
            assertThat(row.getCell(0).getType()).isEqualTo(CellType.STRING);
            assertThat(row.getCellText(0)).isEqualTo("=1+1");
            assertThat(row.getCell(1).asNumber().doubleValue())
                    .isEqualTo(json.at("/analyses/0/estimates/0/control_mean").asDouble());
            assertThat(row.getCell(2).asNumber().doubleValue())
                    .isEqualTo(json.at("/analyses/0/estimates/0/estimate").asDouble());
            assertThat(book.findSheet("Provenance").orElseThrow().read())
                    .anyMatch(line -> line.getCellText(1)
                            .equals(json.at("/provenance/sha256").asText()));
        }
    }

    @Test
    void meansUnderTheSavedWeightsGiveTheEstimates() throws IOException {
        Path file = folder.resolve("scores.csv");
        JsonNode json = estimate(ROLES
                        + " --outcome reading_score --receipt-covariates pretest,grade --equal-clusters --format json --save-scores "
                        + file)
                .json();
        List<NamedCsvRecord> data = records(EXAMPLE);
        for (JsonNode analysis : json.get("analyses")) {
            String outcome = analysis.get("outcome").asText();
            List<NamedCsvRecord> scores = records(file).stream()
                    .filter(line -> line.getField("outcome").equals(outcome))
                    .toList();
            assertThat(scores).hasSize(analysis.at("/sample/people").asInt());
            for (int k = 0; k < 4; k++) {
                JsonNode effect = analysis.at("/estimates/" + k);
                double[] totals = new double[2];
                double[] weights = new double[2];
                for (NamedCsvRecord line : scores) {
                    NamedCsvRecord person = data.get(Integer.parseInt(line.getField("row")) - 1);
                    double weight = Double.parseDouble(
                            line.getField("weight_" + effect.get("estimator").asText()));
                    int arm = Integer.parseInt(person.getField("offered"));
                    totals[arm] += weight * Double.parseDouble(person.getField(outcome));
                    weights[arm] += weight;
                }
                assertThat(totals[0] / weights[0])
                        .isCloseTo(effect.get("control_mean").asDouble(), within(1e-9));
                assertThat(totals[1] / weights[1] - totals[0] / weights[0])
                        .isCloseTo(effect.get("estimate").asDouble(), within(1e-9));
            }
        }
    }

    @Test
    void scoresOverwriteNeitherTheInputNorTheResults() throws IOException {
        Path data = Files.copy(EXAMPLE, folder.resolve("trial.csv"));
        assertThat(Invocation.of("estimate", data, MODEL + " --save-scores " + data)
                        .err())
                .contains("--save-scores", "would overwrite the input");
        assertThat(data).hasSameBinaryContentAs(EXAMPLE);
        assertThat(estimate(MODEL + " --save-scores " + folder.resolve("a.csv") + " --output "
                                + folder.resolve("./a.csv"))
                        .err())
                .contains("the same file");
        assertThat(estimate(MODEL + " --block grade --save-scores " + folder.resolve("a.csv"))
                        .status())
                .isOne();
        assertThat(folder.toFile().list()).containsExactly("trial.csv");
    }

    @Test
    void theSpreadOfControlsIsTheirsAlone() throws IOException {
        double[] scores = records(EXAMPLE).stream()
                .filter(person -> person.getField("offered").equals("0")
                        && !person.getField("math_score").isEmpty())
                .mapToDouble(person -> Double.parseDouble(person.getField("math_score")))
                .toArray();
        double mean = Arrays.stream(scores).average().orElseThrow();
        double variance = Arrays.stream(scores)
                .map(y -> (y - mean) * (y - mean))
                .average()
                .orElseThrow();
        JsonNode analyses = estimate(ROLES + " --outcome low_income --estimators itt --format json")
                .json()
                .get("analyses");
        assertThat(analyses.at("/0/sample/control_sd").asDouble()).isCloseTo(Math.sqrt(variance), within(1e-10));
        assertThat(analyses.findValuesAsText("binary_outcome")).containsExactly("false", "true");
    }

    /** The gap is the coefficient of R's lm(math_score ~ tutored + pretest + low_income + grade) among controls. */
    @Test
    void theTippingPointsHaveTheirYardstick() throws IOException {
        String options = MODEL + " --estimators cace-t";
        assertThat(Invocation.of("sensitivity", EXAMPLE, options + " --format json")
                        .json()
                        .at("/analyses/0/served_gap/estimate")
                        .asDouble())
                .isCloseTo(1.9416243400, within(1e-8));
        assertThat(Invocation.of("sensitivity", EXAMPLE, options).out())
                .containsSubsequence("delta0 alone", "As a yardstick", "CACE-T: grid");
        Invocation.of("report", EXAMPLE, options + " --output " + folder.resolve("r.html"));
        assertThat(Jsoup.parse(folder.resolve("r.html").toFile())
                        .select("#a1-sensitivity")
                        .text())
                .contains("As a yardstick for δ₀", "served-gap");
    }

    @Test
    void theBaselineTableStandsAloneInEveryFormat() throws IOException {
        String options = MODEL.replace("math_score", "reading_score") + " --baseline --title Pupils";
        double treated = records(EXAMPLE).stream()
                .filter(person -> person.getField("offered").equals("1"))
                .mapToDouble(person -> Double.parseDouble(person.getField("pretest")))
                .average()
                .orElseThrow();
        JsonNode rows = Invocation.of("diagnose", EXAMPLE, options + " --format json")
                .json()
                .get("baseline");
        assertThat(rows.findValuesAsText("term"))
                .containsExactly("pretest", "low_income", "grade=eighth", "grade=seventh", "grade=sixth");
        assertThat(rows.at("/0/sample").asText()).isEqualTo("randomized");
        assertThat(rows.at("/0/treatment").asDouble()).isCloseTo(treated, within(1e-10));
        for (String format : List.of("table", "markdown", "latex")) {
            assertThat(Invocation.of("diagnose", EXAMPLE, options + " --format " + format)
                            .out())
                    .contains("Pupils", String.format(Locale.ROOT, "%.2f", treated), "1,387")
                    .doesNotContain("tutored", "AUC");
        }
        Invocation.of("diagnose", EXAMPLE, options + " --output " + folder.resolve("b.csv"));
        assertThat(records(folder.resolve("b.csv"))).hasSize(5);
        Invocation.of("diagnose", EXAMPLE, options + " --output " + folder.resolve("b.xlsx"));
        try (ReadableWorkbook book =
                new ReadableWorkbook(folder.resolve("b.xlsx").toFile())) {
            assertThat(book.getFirstSheet().read().get(1).getCell(2).asNumber().doubleValue())
                    .isCloseTo(treated, within(1e-10));
        }
        assertThat(Invocation.of("diagnose", EXAMPLE, ROLES + " --baseline").err())
                .contains("--covariates or --balance");
    }

    @Test
    void aStudyIsOnePage() throws IOException {
        Specification math = Specification.builder()
                .outcomes(List.of("math_score"))
                .treatment("offered")
                .cluster("school")
                .covariates(Term.parse("pretest"))
                .build();
        Specification reading = math.toBuilder()
                .outcomes(List.of("reading_score"))
                .equalClusters(true)
                .build();
        Cacekit cacekit = Cacekit.create(new EjmlModule());
        List<Results> rows = new ArrayList<>();
        List<Diagnoses> checks = new ArrayList<>();
        for (Specification spec : List.of(math, reading)) {
            Table table = Tables.read(EXAMPLE, spec.columns(), ReadOptions.defaults());
            rows.add(cacekit.estimate(table, spec).withLabel("Row " + (rows.size() + 1)));
            checks.add(new Diagnostics(cacekit).diagnose(table, spec));
        }
        Results none = Results.withoutEstimates(rows.get(0).provenance(), "nobody took the test")
                .withLabel("Science");
        var page = Jsoup.parse(HtmlReport.ofStudy(
                        "Study",
                        List.of(
                                HtmlReport.of(rows, checks, cacekit.estimators())
                                        .withTitle("Scores")
                                        .withAdjustment(Adjustment.HOLM),
                                HtmlReport.of(List.of(none), List.of(), cacekit.estimators())))
                .withPlan("plan.toml", "c0c0")
                .html());
        assertThat(page.select("#table1").text())
                .contains("Table 1. Scores", "Holm's", "Row 2. Each cluster counts equally.");
        assertThat(page.select("#table2").text()).contains("Science", "No estimate: nobody took the test.");
        assertThat(page.select("#provenance").text())
                .contains("c0c0", rows.get(0).provenance().sha256());
        assertThat(page.select("[id]").eachAttr("id"))
                .doesNotHaveDuplicates()
                .containsAll(page.select("a[href^=#]").eachAttr("href").stream()
                        .map(link -> link.substring(1))
                        .toList());
    }

    @Test
    void labelsReachEveryFormatFromJava() throws IOException {
        Specification spec = Specification.builder()
                .outcomes(List.of("math_score", "reading_score"))
                .treatment("offered")
                .receipt("tutored")
                .cluster("school")
                .covariates(Term.parse("pretest"))
                .by("low_income")
                .build();
        Table.Builder labelled = Table.builder();
        for (Column column :
                Tables.read(EXAMPLE, spec.columns(), ReadOptions.defaults()).columns()) {
            labelled.add(
                    switch (column.name()) {
                        case "math_score" -> ((NumberColumn) column).withLabel("Mathematics");
                        case "pretest" -> ((NumberColumn) column).withLabel("Earlier score");
                        case "low_income" ->
                            NumberColumn.of(
                                            "low_income",
                                            IntStream.range(0, column.size())
                                                    .mapToDouble(row -> Double.parseDouble(column.text(row)))
                                                    .toArray())
                                    .withLabel("Income")
                                    .withLabels(Map.of(0.0, "higher", 1.0, "low"));
                        default -> column;
                    });
        }
        Table table = labelled.build();
        Cacekit cacekit = Cacekit.create(new EjmlModule());
        Results results = cacekit.estimate(table, spec);
        Output output = Output.of(results);
        output.write(folder.resolve("table.tex"));
        assertThat(Files.readString(folder.resolve("table.tex")))
                .contains("Mathematics", "Income = low", "Covariates: Earlier score");
        JsonNode json = new ObjectMapper().readTree(output.json());
        assertThat(json.at("/analyses/0/outcome").asText()).isEqualTo("math_score");
        assertThat(json.at("/analyses/0/outcome_label").asText()).isEqualTo("Mathematics");
        assertThat(json.at("/provenance/labels/values/low_income/1").asText()).isEqualTo("low");

        Diagnoses diagnoses = new Diagnostics(cacekit).diagnose(table, spec);
        assertThat(Output.of(diagnoses).text())
                .contains("Diagnostics for Mathematics, where Income is low", "\nEarlier score");
        SensitivityResults sensitivity = new Sensitivity(cacekit).analyse(table, spec);
        assertThat(Output.of(sensitivity).markdown()).contains("effects on Mathematics");
        var page = Jsoup.parse(HtmlReport.of(results, diagnoses, cacekit.estimators())
                .withSensitivity(sensitivity)
                .withTitle("Trial")
                .html());
        assertThat(page.title()).isEqualTo("Trial");
        assertThat(page.select("#table").text()).contains("Mathematics", "Control mean");
        assertThat(page.select(".love .name").eachText()).contains("Earlier score");
        Analysis first = results.analyses().get(0);
        assertThat(page.select("#summary .figures").first().text())
                .startsWith(String.format(
                        Locale.ROOT,
                        "%.2f (",
                        first.get("itt").estimate() / first.sample().controlSd()));

        Diagnoses other = new Diagnostics(cacekit)
                .diagnose(
                        table, spec.toBuilder().outcomes(List.of("math_score")).build());
        assertThatIllegalArgumentException().isThrownBy(() -> HtmlReport.of(results, other, cacekit.estimators()));
    }
}
