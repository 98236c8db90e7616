package org.cacekit.cli.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cacekit.cli.internal.Invocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Completed data sets that are stacked in a file, where they meet the reading of that file. */
class StackedSetsTest {
    @Test
    void eachSetHasItsOwnStatisticsAndItsPeopleDoNotCountAsRepeats(@TempDir Path folder) throws IOException {
        List<String> trial = Files.readAllLines(Invocation.EXAMPLE);
        Stream<String> rows = Stream.of("1,", "2,", "3,")
                .flatMap(set -> trial.stream().skip(1).map(set::concat));
        Path stacked = Files.write(
                folder.resolve("stacked.csv"),
                Stream.concat(Stream.of("set," + trial.get(0)), rows).toList());
        String options =
                "--outcome n --treatment offered --cluster school --define n=sum(tutored,school) --where row_number(school)<=20 --format json";

        JsonNode pooled = Invocation.of("estimate", stacked, options + " --imputation-column set")
                .json()
                .at("/analyses/0");
        JsonNode single =
                Invocation.of("estimate", Invocation.EXAMPLE, options).json().at("/analyses/0");

        assertThat(pooled.at("/estimates/0/estimate").asDouble())
                .isPositive()
                .isCloseTo(single.at("/estimates/0/estimate").asDouble(), within(1e-9));
        assertThat(pooled.at("/sample/dropped")).isEqualTo(single.at("/sample/dropped"));
        assertThat(pooled.at("/warnings").findValuesAsText("code"))
                .contains("imputed")
                .doesNotContain("repeated-people");
    }
}
