package org.cacekit.cli.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.cli.internal.Invocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trials of 40 clusters of 20, in which some group of people has one outcome only, or no receipt. */
class ConstantGroupsTest {
    private static final String DESIGN = "--outcome y --treatment t --cluster c --format json";

    private static Path trial(Path folder, String columns, IntFunction<String> row) throws IOException {
        Stream<String> rows = IntStream.range(0, 800).mapToObj(i -> i / 20 + "," + i / 20 % 2 + "," + row.apply(i));
        return Files.write(
                folder.resolve("trial.csv"),
                Stream.concat(Stream.of("c,t," + columns), rows).toList());
    }

    @Test
    void theBootstrapKeepsTheResamplesWithoutAnEvent(@TempDir Path folder) throws IOException {
        Path data = trial(folder, "y", i -> i == 20 ? "1" : "0");

        JsonNode itt = Invocation.of("estimate", data, DESIGN + " --variance bootstrap")
                .json()
                .at("/analyses/0/estimates/0");

        // The cluster with the event is left out of (19/20)^20 = 36% of the resamples.
        assertThat(itt.get("estimate").asDouble()).isCloseTo(1.0 / 400, within(1e-12));
        assertThat(itt.get("conf_low").asDouble()).isCloseTo(0, within(1e-12));
    }

    @Test
    void aBoundBetweenTwoConstantGroupsIsGivenWithACaveat(@TempDir Path folder) throws IOException {
        // No served person has the event, and there are enough controls without it to stand for them all.
        Path data = trial(folder, "r,y", i -> i % 20 < 3 + i % 3 ? "1,0" : i % 7 == 0 ? "0,1" : "0,0");

        JsonNode estimated = Invocation.of(
                        "estimate", data, DESIGN + " --receipt r --estimators cace-t-lower,cace-t-upper")
                .json()
                .at("/analyses/0/estimates/1");
        JsonNode probed = Invocation.of("sensitivity", data, DESIGN + " --receipt r")
                .json()
                .at("/analyses/0/bounds/1");

        for (JsonNode upper : new JsonNode[] {estimated, probed}) {
            assertThat(upper.get("estimator").asText()).isEqualTo("cace-t-upper");
            assertThat(upper.get("estimate").asDouble()).isZero();
            assertThat(upper.get("std_error").asDouble()).isZero();
            assertThat(upper.get("caveats")).map(JsonNode::asText).contains("constant-bound");
        }
    }

    @Test
    void aSubgroupWithoutReceiptKeepsItsItt(@TempDir Path folder) throws IOException {
        Path data = trial(folder, "g,r,y", i -> (i % 2 == 0 ? "a," + i % 3 / 2 : "b,") + "," + i * i % 11);

        JsonNode with = Invocation.of("estimate", data, DESIGN + " --by g --receipt r")
                .json()
                .at("/analyses/1");
        JsonNode without =
                Invocation.of("estimate", data, DESIGN + " --by g").json().at("/analyses/1");

        assertThat(with.get("estimates")).hasSize(1).isEqualTo(without.get("estimates"));
        assertThat(with.get("unavailable").findValuesAsText("estimator"))
                .contains("cace-t")
                .doesNotContain("itt");
    }
}
