package org.cacekit.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cacekit.output.Made.difference;
import static org.cacekit.output.Made.flat;
import static org.cacekit.output.Made.results;
import static org.cacekit.output.Made.spec;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Arm;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.SubgroupTest;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A doubted number is marked in every format, and routine notes stay apart. */
class CaveatsTest {
    private static final Warning CURVED =
            new Warning("omitted-term", "A square is missing. Add it.", List.of("cace-t", "cace-tc"));
    private static final Warning HIDDEN = new Warning("weak-denominator", "The divisor is small.", List.of("late"));
    private static final Warning NOTE = new Warning("dropped-column", "'x' is constant.");
    private static final Results DOUBTED = results(spec("y"), Map.of(), analysis("y", null, CURVED, HIDDEN, NOTE));

    @Test
    void theScreenMarksTheNumberAndKeepsItsDigitsInLine() {
        String text = Output.of(DOUBTED).text();
        assertThat(flat(text))
                .containsSubsequence(
                        "ITT 50.000 3.000 0.500",
                        "CACE-T 48.000 5.250† 0.750",
                        "† A square is missing. Add it. Standard errors",
                        "Warnings",
                        "'x' is constant.")
                .containsOnlyOnce("A square")
                .doesNotContain("divisor");
        assertThat(line(text, "CACE-T ").indexOf("5.250"))
                .isEqualTo(line(text, "ITT").indexOf("3.000"));
        assertThat(line(text, "CACE-T ").indexOf("0.750"))
                .isEqualTo(line(text, "ITT").indexOf("0.500"));
    }

    @Test
    void everyFormatCarriesTheCaveat(@TempDir Path folder) throws IOException {
        Output output = Output.of(DOUBTED);
        Path workbook = folder.resolve("table.xlsx");
        output.write(workbook);
        assertThat(output.markdown()).contains("| 5.250† |", "\n† A square is missing. Add it.\n");
        assertThat(output.latex())
                .contains("& 3.000 & 5.250\\rlap{$^\\dagger$} &", "\n† A square is missing. Add it.\\par");
        assertThat(line(output.csv(), "y,,estimates,cace-t,")).contains(",omitted-term,");
        assertThat(flat(output.json()))
                .contains("\"caveats\" : [ \"omitted-term\" ]", "\"doubts\" : [ \"cace-t\", \"cace-tc\" ]");
        assertThat(part(workbook, "xl/styles.xml")).contains("0.000&quot;&#x2020;&quot;");
        assertThat(part(workbook, "xl/sharedStrings.xml"))
                .contains("&#x2020; A square is missing.", "The divisor is small.");
    }

    @Test
    void theDetailsSpellEachCaveatOutOnce() {
        assertThat(flat(Output.detailed(DOUBTED).text()))
                .containsSubsequence(
                        "Main effects", "† A square", "Other estimators", "late 9.00†", "† The divisor is small.")
                .containsOnlyOnce("A square");
    }

    @Test
    void caveatsOnDifferentEffectsNameThem() {
        Warning rare = new Warning("few-events", "Events are rare.", List.of("itt"));
        assertThat(flat(Output.of(results(spec("y"), Map.of(), analysis("y", null, CURVED, rare)))
                        .text()))
                .contains("† For CACE-T and CACE-TC: A square is missing.", "† For ITT: Events are rare.");
    }

    @Test
    void subgroupsShareOneCaveatAndTheirTestIsMarked() {
        Warning product = new Warning(CURVED.code(), "A product is missing. Add it.", CURVED.doubts());
        Results apart = results(
                spec("y").by("g"),
                Map.of(),
                analysis("y", "a", CURVED),
                analysis("y", "b"),
                analysis("y", "c", product));
        List<SubgroupTest> tests = Stream.of("itt", "cace-t")
                .map(id -> new SubgroupTest("y", id, "jackknife", 1, 2, 9, 0.4))
                .toList();
        assertThat(flat(Output.of(new Results(apart.provenance(), apart.analyses(), tests))
                        .text()))
                .contains(
                        "g = a 3.000 5.250† 4.000†",
                        "g = b 3.000 5.250 4.000 ",
                        "Equal effects, p 0.400 0.400†",
                        "† g = a: A square is missing. g = c: A product is missing. Add it.");
    }

    @Test
    void notesOfOneKindAreMerged() {
        Warning age = new Warning("missing-by-arm", "'age' is missing more in one arm. Compare --missing drop.");
        Warning sex = new Warning("missing-by-arm", "'sex' is missing more in one arm. Compare --missing drop.");
        assertThat(Output.of(results(
                                spec("y", "z", "w"),
                                Map.of(),
                                analysis("y", null, age, NOTE, sex),
                                analysis("z", null, age, NOTE),
                                analysis("w", null, age)))
                        .markdown())
                .endsWith("""
## Warnings

- 'age' is missing more in one arm. y: 'sex' is missing more in one arm. Compare --missing drop.
- y and z: 'x' is constant.
""");
    }

    @Test
    void skippedChecksAndBlocksAreNotedOnce() {
        Results results = results(
                spec("y").checks(false),
                Map.of(),
                analysis(
                        "y", null, new Warning("block-uptake", "They allow for blocks. --block-uptake off does not.")));
        for (String text : List.of(
                Output.of(results).text(),
                Output.detailed(results).text(),
                Output.of(results).latex())) {
            assertThat(flat(text))
                    .containsOnlyOnce("The checks were skipped")
                    .containsOnlyOnce("allow for blocks")
                    .doesNotContain("--block-uptake");
        }
        assertThat(Output.of(DOUBTED).text()).doesNotContain("skipped");
    }

    @Test
    void lateStandsBesideEffectsThatFailTheNeverServedCheck() {
        Warning failed = new Warning("never-served-effect", "It is not 0.", List.of("cace-t"));
        assertThat(flat(Output.of(results(spec("y"), Map.of(), analysis("y", null, failed)))
                        .text()))
                .containsSubsequence(
                        "CACE-T 48.000 5.250†", "CACE-TC", "late 9.000 2.000", "late needs no receipt model");
    }

    @Test
    void lateStandsInWhereNoControlIsServed() {
        Sample oneSided =
                new Sample(1200, 20, new Arm(700, 11, 420, 0.6), new Arm(500, 9, 0, 0), 0, 0, 5, Map.of(), List.of());
        Analysis analysis = new Analysis(
                "y",
                null,
                "jackknife",
                oneSided,
                analysis("y", null).estimates(),
                List.of(),
                List.of(new Unavailable("always-takers", "nobody is one")),
                List.of());
        assertThat(flat(Output.of(results(spec("y"), Map.of(), analysis)).text()))
                .contains("late 9.000 2.000", "No control was served")
                .doesNotContain("about cace-tc", "nobody is one");
        assertThat(flat(Output.of(
                                results(spec("y").estimators(List.of("cace-tc", "always-takers")), Map.of(), analysis))
                        .text()))
                .contains("about cace-tc", "No estimate of always-takers: nobody is one.");
    }

    @Test
    void anEffectWithItsOwnPeopleCountsThem() {
        Results results = results(
                spec("y"),
                Map.of(),
                Made.analysis(
                        "y",
                        null,
                        null,
                        Made.among(1350, difference("itt", 3, 0.5, 50.0)),
                        Made.among(1200, difference("cace-t", 5, 0.5, 48.0))));
        assertThat(flat(Output.of(results).text()))
                .contains("about itt; 1,350 people CACE-T")
                .doesNotContain("cace-t;");
        assertThat(Output.of(results).latex()).contains("\\quad People & 1,350 &  &");
        assertThat(line(Output.of(results).csv(), "y,,estimates,itt,")).contains(",1350,");
    }

    /** Returns four estimates, each with the codes of the warnings that doubt it. */
    private static Analysis analysis(String outcome, String subgroup, Warning... warnings) {
        List<Estimate> estimates = Stream.of(
                        difference("itt", 3, 0.5, 50.0),
                        difference("cace-t", 5.25, 0.75, 48.0),
                        difference("cace-tc", 4, 0.6, 49.0),
                        difference("late", 9, 2, null))
                .map(e -> e.withCaveats(Stream.of(warnings)
                        .filter(warning -> warning.doubts().contains(e.estimator()))
                        .map(Warning::code)
                        .toList()))
                .toList();
        return new Analysis(
                outcome, subgroup, "jackknife", Made.sample(false), estimates, List.of(), List.of(), List.of(warnings));
    }

    private static String line(String text, String start) {
        return text.lines().filter(line -> line.startsWith(start)).findFirst().orElseThrow();
    }

    private static String part(Path workbook, String name) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(workbook)) {
            return Files.readString(zip.getPath(name));
        }
    }
}
