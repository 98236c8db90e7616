package org.cacekit.cli.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cacekit.cli.internal.Invocation;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** make-gaps.R wrote the files. In gaps.dta, arm is 1 (Control) or 2 (Treatment). */
class SaveImputationsTest {
    private static final Path FILES = Path.of("src/test/resources/gaps");
    private static final String MODEL = "--outcome y --treatment arm --receipt served --format json --covariates ";

    @TempDir
    Path folder;

    private Invocation save(String file, String options) {
        return Invocation.of(
                "estimate", FILES.resolve(file), MODEL + options, "--save-imputations=" + folder.resolve("sets.csv"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "gaps.csv|x,region --by district",
                "gaps.csv|x*region,factor(level) --block district:class",
                "gaps.dta|x,region",
                "gaps.dta|x,region --treated-value 1",
                "gaps.dta|x,region --treated-value control --received-value no"
            })
    void theSavedSetsPoolToTheSameResult(String file, String options) throws IOException {
        JsonNode drawn =
                save(file, options + " --missing impute --imputations 3").json();
        Path saved = folder.resolve("sets.csv");
        List<String> lines = Files.readAllLines(saved);
        assertThat(lines).hasSize(1 + 4 * 120);
        assertThat(lines.get(0)).startsWith("imputation,");
        JsonNode pooled = Invocation.of("estimate", saved, MODEL + options + " --imputation-column imputation")
                .json();

        assertThat(drawn.at("/analyses/0/estimates")).hasSizeGreaterThan(3);
        for (String key : List.of("estimate", "std_error", "df")) {
            assertThat(numbers(pooled, key)).containsExactly(numbers(drawn, key), within(1e-9));
        }
    }

    private static double[] numbers(JsonNode results, String key) {
        return results.findValues(key).stream().mapToDouble(JsonNode::asDouble).toArray();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x|Add that",
                "level --missing impute|nothing to save",
                "x,imputation --define imputation=level --missing impute|Rename that column"
            })
    void refusesWhatItCannotSave(String options, String message) {
        assertThat(save("gaps.csv", options).err()).contains("--save-imputations", message);
        assertThat(folder).isEmptyDirectory();
    }
}
