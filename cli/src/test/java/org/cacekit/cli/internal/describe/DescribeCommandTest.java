package org.cacekit.cli.internal.describe;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.cacekit.cli.internal.Invocation;
import org.junit.jupiter.api.Test;

class DescribeCommandTest {
    @Test
    void fitsOneScreenAndEndsWithTheAssignment() {
        Invocation run = Invocation.words("describe", Invocation.EXAMPLE.toString());
        assertThat(run.err()).isEmpty();
        assertThat(run.out().lines()).hasSizeLessThanOrEqualTo(24).allMatch(line -> line.length() <= 80);
        assertThat(run.out())
                .containsSubsequence("math_score", "Could be the assignment", "offered, with school as the cluster");
    }

    @Test
    void describesThePreparedDataAsJson() throws IOException {
        byte[] file = "x,city\n1,Rome\n4,Oslo\nNA,Oslo\n9,Bern\n".getBytes(StandardCharsets.UTF_8);
        JsonNode json = Invocation.of(
                        file, "describe", "-", "--where", "city != 'Bern'", "--define", "y=2*x", "--format", "json")
                .json();
        assertThat(json.get("rows").asInt()).isEqualTo(3);
        assertThat(json.at("/columns/1/levels/0")).hasToString("{\"value\":\"Oslo\",\"label\":null,\"count\":2}");
        assertThat(json.at("/columns/2"))
                .hasToString("{\"name\":\"y\",\"label\":null,\"type\":\"number\",\"missing\":1,\"distinct\":2,"
                        + "\"min\":2.0,\"mean\":5.0,\"max\":8.0}");
    }
}
