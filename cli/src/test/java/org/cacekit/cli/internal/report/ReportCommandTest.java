package org.cacekit.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.cli.internal.Invocation.EXAMPLE;
import static org.cacekit.cli.internal.Invocation.MODEL;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.cacekit.cli.internal.Invocation;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
    @TempDir
    Path folder;

    @Test
    void thePageShowsTheEstimatesAndDrawsThemToScale() throws IOException {
        Document page = report(EXAMPLE, MODEL);
        JsonNode results =
                Invocation.of("estimate", EXAMPLE, MODEL, "--format=json").json();
        assertThat(page.select("main > section").eachAttr("id"))
                .containsExactly(
                        "summary",
                        "a1-effects",
                        "a1-sample",
                        "a1-checks",
                        "a1-sensitivity",
                        "warnings",
                        "assumptions",
                        "methods",
                        "provenance",
                        "tables");
        assertThat(page.select("#provenance").text())
                .contains(results.at("/provenance/sha256").asText());

        // The plot is read as a person would: by its first two ticks.
        List<Element> ticks = page.select(".forest .axis text:not(.label)");
        double perPercent = (number(ticks.get(1).text()) - number(ticks.get(0).text()))
                / (number(ticks.get(1).attr("x")) - number(ticks.get(0).attr("x")));
        double atLeft =
                number(ticks.get(0).text()) - perPercent * number(ticks.get(0).attr("x"));
        List<String> main = List.of("itt", "cace-t", "cace-tc", "always-takers");
        for (int i = 0; i < main.size(); i++) {
            JsonNode estimate = results.at("/analyses/0/estimates/" + i);
            Element row = page.select(".forest .main").get(i);
            assertThat(estimate.get("estimator").asText()).isEqualTo(main.get(i));
            assertThat(number(page.select(".big").get(i).text()))
                    .isCloseTo(estimate.get("estimate").asDouble(), within(0.005));
            assertThat(atLeft + perPercent * number(row.select("circle").attr("cx")))
                    .isCloseTo(estimate.get("estimate").asDouble(), within(0.01));
            assertThat(atLeft + perPercent * number(row.select(".span").attr("x1")))
                    .isCloseTo(estimate.get("conf_low").asDouble(), within(0.01));
        }
    }

    /** The offer alone moves the outcome, which shows as an effect on those who are never served. */
    @Test
    void theSummaryLeadsWithACaveatAndClaimsNothingFromADoubtedEffect() throws IOException {
        Path data = folder.resolve("trial.csv");
        Invocation.words("generate", "--people=2000", "--offer-effect=1", "--output=" + data);
        Document page = report(data, "--outcome y --treatment t --receipt r --covariates x1,x2");
        assertThat(page.select("#summary > h2 + .caveats").text()).startsWith("†");
        assertThat(page.select(".lead").text())
                .containsOnlyOnce("raised")
                .containsPattern(
                        "analysed, the treatment raised y .* when treated, the estimated effect on y is [0-9.]+†, but it is in doubt");
        assertThat(page.select(".doubted .tag").eachText()).containsExactly("CACE-T", "CACE-TC", "Always-takers");
        assertThat(page.select(".cards .tag").eachText()).endsWith("LATE");
        assertThat(page.select(".forest .figures").get(1).text()).contains("†");
        assertThat(page.select("#a1-sensitivity .title").eachText()).contains("CACE-T†");
        assertThat(page.select(".brief .CONCERN")).hasSize(1);
    }

    @Test
    void theFlowCountsEachPersonOnce() throws IOException {
        StringBuilder rows = new StringBuilder("t,c,y\n,0,\n");
        for (int i = 0; i < 100; i++) {
            // Ten clusters of ten. One treated cluster and two more treated people lack the outcome, as does one
            // control.
            rows.append(i < 50 ? 1 : 0)
                    .append(',')
                    .append(i / 10 + 1)
                    .append(',')
                    .append(i < 12 || i == 99 ? "" : i % 7)
                    .append('\n');
        }
        Document page =
                report(Files.writeString(folder.resolve("trial.csv"), rows), "--outcome y --treatment t --cluster c");
        assertThat(page.select(".flow").text())
                .containsSubsequence(
                        "101 people",
                        "1 excluded: missing assignment",
                        "Randomized 100 people in 10 clusters",
                        "50 people in 5 clusters",
                        "12 lost: missing outcome (1 whole cluster)",
                        "38 people in 4 clusters",
                        "50 people in 5 clusters",
                        "1 lost: missing outcome",
                        "49 people in 5 clusters");
        assertThat(page.select(".attrition").text())
                .contains(
                        "13.0%: 24.0% in the treatment arm and 2.0%",
                        "22.0 percentage points", "intraclass correlation");
    }

    @Test
    void theMethodsStateTheAssumptionsAndClaimOnlyWhatTheVarianceDoes() throws IOException {
        assertThat(report(EXAMPLE, MODEL + " --block district")
                        .select("#paragraph")
                        .text())
                .contains(
                        "no recruitment bias",
                        "no spillover, within clusters",
                        "allow for blocks",
                        "allow for the estimated weights");
        assertThat(report(EXAMPLE, MODEL + " --variance known-weights --checks off")
                        .select("#paragraph")
                        .text())
                .contains("taking the weights as known", "checks were skipped")
                .doesNotContain("allow for");
    }

    @Test
    void aWideIntervalIsCutOffWithAnArrow() throws IOException {
        Path data = folder.resolve("trial.csv");
        Invocation.words(
                "generate",
                "--clusters=20",
                "--receipt-rate-control=0.5",
                "--receipt-rate-treatment=0.55",
                "--output=" + data);
        Document page = report(data, "--outcome y --treatment t --receipt r --cluster cluster --covariates x1");
        assertThat(page.select(".forest .row:has(.arrow) .name").eachText())
                .singleElement()
                .asString()
                .startsWith("LATE");
        Element itt = page.selectFirst(".forest .span");
        assertThat(number(itt.attr("x2")) - number(itt.attr("x1"))).isGreaterThan(15);
    }

    @Test
    void ratiosAreDrawnAgainstOne() throws IOException {
        Document page = report(EXAMPLE, MODEL + " --scale ratio");
        assertThat(page.select(".forest .axis text").stream()
                        .filter(tick -> tick.text().matches("1(\\.0*)?")))
                .singleElement()
                .matches(tick ->
                        tick.attr("x").equals(page.select(".forest .zero").attr("x1")));
        assertThat(page.select(".big").eachText()).hasSize(4).allMatch(figure -> figure.matches("\\+[0-9.]+%"));
    }

    @Test
    void theBoundsAreOneBarAndTheMethodsFollowTheOptions() throws IOException {
        Document page = report(
                EXAMPLE,
                MODEL
                        + " --estimators itt,cace-t,cace-t-lower,cace-t-upper --receipt-model probit --receipt-odds-ratio 3 --attrition weights");
        assertThat(page.select(".forest .name").eachText())
                .hasSize(3)
                .last()
                .asString()
                .startsWith("CACE-T bounds");
        assertThat(page.select(".forest .range")).hasSize(1);
        assertThat(page.select("#paragraph").text()).contains("probit", "odds ratio of 3", "attrition", "Bounds");
    }

    @Test
    void usersTextStaysText() throws IOException {
        String name = "<img src=x onerror=a>\u202e";
        Path data = Files.writeString(
                folder.resolve("<b>.csv"),
                Files.readString(EXAMPLE).replace("pretest", name).replace("sixth", "</svg><script>a</script>"));
        Document page = report(
                data, Invocation.ROLES, "--covariates", "grade," + name, "--title", "</title><script>b</script>");
        assertThat(page.title()).isEqualTo("</title><script>b</script>");
        assertThat(page.text())
                .contains("<img src=x onerror=a>", "grade=</svg><script>a</script>", "<b>.csv")
                .doesNotContain("\u202e");
    }

    @Test
    void eachOutcomeAndSubgroupHasAChapterWithItsOwnSelection() throws IOException {
        Document page = report(
                EXAMPLE,
                Invocation.ROLES
                        + " --outcome reading_score --by low_income --covariates pretest,grade --select lasso --folds 3");
        assertThat(page.select("article > h2").eachText())
                .containsExactly(
                        "math_score, where low_income is 0", "math_score, where low_income is 1",
                        "reading_score, where low_income is 0", "reading_score, where low_income is 1");
        assertThat(page.select("#table tr").eachText()).anyMatch(row -> row.startsWith("Equal effects, p"));
        assertThat(page.select("#tables").text()).contains("Do the effects on reading_score differ by low_income?");
        assertThat(page.select("#methods").text()).contains("cross-validated lasso");
        assertThat(page.select(".command").text())
                .contains("--outcome math_score,reading_score", "--covariates pretest,grade", "--select lasso");
    }

    @Test
    void oneSidedReceiptSaysWhatIsMissingAndWhy() throws IOException {
        Path data = folder.resolve("trial.csv");
        Invocation.words("generate", "--clusters=12", "--receipt-rate-control=0", "--output=" + data);
        Document page = report(data, "--outcome y --treatment t --receipt r --cluster cluster --covariates x1");
        assertThat(page.select(".cards .tag").eachText()).containsExactly("ITT", "CACE-T", "LATE");
        assertThat(page.select(".strata").text())
                .contains(
                        "No estimate of the effect: it describes no one, since nobody in the control arm received the service")
                .doesNotContain("No effect");
    }

    @Test
    void aShellReadsTheCommandBackAsTheSameAnalysis() throws IOException, InterruptedException {
        Path data = Files.writeString(
                folder.resolve("my $trial.csv"), Files.readString(EXAMPLE).replace("pretest", "pupil's test"));
        Document page = report(
                data,
                Invocation.ROLES + " --delta0=-2 --na=-99 --block district",
                "--covariates",
                "pupil's test",
                "--title",
                "a\tb");
        String command =
                page.select(".command code").stream().map(Element::wholeText).collect(Collectors.joining("\n"));
        Process shell = new ProcessBuilder("bash", "-c", "cacekit() { printf '%s\\0' \"$@\"; }; " + command).start();
        String[] arguments = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split("\0", 0);
        assertThat(shell.waitFor()).isZero();
        String first = Files.readString(folder.resolve("report.html"));
        Files.delete(folder.resolve("report.html"));
        assertThat(Invocation.words(arguments).status()).isZero();
        assertThat(folder.resolve("report.html")).hasContent(first);
    }

    @Test
    void theInputIsNotOverwritten() throws IOException {
        Path data = Files.copy(EXAMPLE, folder.resolve("trial.csv"));
        assertThat(Invocation.of("report", data, MODEL, "--output", data.toString())
                        .status())
                .isEqualTo(2);
        assertThat(data).hasSameBinaryContentAs(EXAMPLE);
    }

    /** Makes a page, and checks what must hold for every one. */
    private Document report(Path data, String options, String... more) throws IOException {
        Path file = folder.resolve("report.html");
        Invocation run = Invocation.of("report", data, options + " --output " + file, more);
        assertThat(run.status()).as(run.err()).isZero();
        Document page = Jsoup.parse(file);
        assertThat(page.select("script, iframe, object, [src]")).isEmpty();
        assertThat(page.select("a").eachAttr("href"))
                .allMatch(link -> link.startsWith("#") && page.getElementById(link.substring(1)) != null);
        assertThat(Files.readString(file)).doesNotContain("://", "url(", "@import", "NaN", "Infinity");
        return page;
    }

    private static double number(String text) {
        return Double.parseDouble(text.replace('−', '-').replace("%", ""));
    }
}
