package org.cacekit.cli.internal.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.cli.internal.Invocation.EXAMPLE;
import static org.cacekit.cli.internal.Invocation.MODEL;
import static org.cacekit.cli.internal.serve.Wire.json;
import static org.cacekit.cli.internal.serve.Wire.request;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.cacekit.cli.internal.Invocation;
import org.cacekit.cli.internal.console.Console;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ServerTest {
    private static final int NA = Integer.MIN_VALUE;
    private static final String VERSION = "{\"protocol\": 1, \"id\": 9, \"command\": \"version\"}";

    /** Sends lines and bytes, and returns the replies other than progress. */
    private static List<JsonNode> serve(Object... input) {
        ByteArrayOutputStream in = new ByteArrayOutputStream();
        for (Object part : input) {
            in.writeBytes(part instanceof byte[] bytes ? bytes : Wire.line(part));
        }
        StringWriter out = new StringWriter();
        Console console = new Console(
                new ByteArrayInputStream(in.toByteArray()),
                new PrintWriter(out),
                new PrintWriter(new StringWriter()),
                false);
        new Server(console, () -> fail("The output is open.")).serve();
        return out.toString()
                .lines()
                .map(Wire::reply)
                .filter(reply -> !reply.path("type").asText().equals("progress"))
                .toList();
    }

    /** Nine people. The means of y are 6 among the treated and 2 among the controls, without two who lack it. */
    private static byte[] columns() {
        ByteBuffer bytes = ByteBuffer.allocate(9 * 32).order(ByteOrder.LITTLE_ENDIAN);
        for (double y : new double[] {4, 5, 7, 8, Double.longBitsToDouble(0x7ff00000000007a2L), 1, 2, 3, 97}) {
            bytes.putDouble(y);
        }
        IntStream.of(3, 3, 3, 3, 3, 1, 1, 1, 1).forEach(bytes::putInt);
        IntStream.of(1, 1, 1, 1, 1, 0, 0, 0, 0).forEach(bytes::putInt);
        IntStream.of(2, 2, 2, NA, 2, 1, 1, 1, 1).forEach(bytes::putInt);
        IntStream.of(2, 2, 1, 0, 2, 2, 2, NA, 1).forEach(bytes::putInt);
        IntStream.of(1, 0, 0, 0, 0, 0, 0, 0, 0).forEach(day -> bytes.putDouble(day + 10_957));
        return bytes.array();
    }

    private static ObjectNode onColumns(String options) {
        return json("""
                {'protocol': 1, 'id': 1, 'command': 'estimate', 'bytes': 288, 'options': {'outcome': 'y', %s},
                 'data': {'name': 'pupils', 'rows': 9, 'columns': [
                  {'name': 'y', 'type': 'double', 'label': 'Café score', 'missing_values': 97},
                  {'name': 'arm', 'type': 'factor', 'levels': ['control', 'unused', 'treatment']},
                  {'name': 'offered', 'type': 'logical'},
                  {'name': 'coded', 'type': 'integer',
                   'value_labels': [{'value': 1, 'label': 'usual'}, {'value': 2, 'label': 'new'}]},
                  {'name': 'size', 'type': 'factor', 'levels': ['small', 'large'], 'ordered': true},
                  {'name': 'day', 'type': 'date'}]}}""".formatted(options));
    }

    private static double itt(JsonNode reply) {
        assertThat(reply.at("/result/analyses/0/estimates/0/estimator").asText())
                .as("%s", reply)
                .isEqualTo("itt");
        return reply.at("/result/analyses/0/estimates/0/estimate").asDouble();
    }

    @ParameterizedTest
    @ValueSource(strings = {"estimate", "diagnose", "sensitivity"})
    void givesWhatTheCommandGives(String command) throws IOException {
        JsonNode reply = serve(request(1, command, "'receipt-odds-ratio': 3, 'checks': false"))
                .get(0);
        String options = MODEL + " --receipt-odds-ratio 3 --checks off";
        assertThat(reply.path("result"))
                .isEqualTo(Invocation.of(command, EXAMPLE, options + " --format json")
                        .json());
        assertThat(reply.path("text").asText()).isNotBlank();
        assertThat(Invocation.of(command, EXAMPLE, options).out())
                .startsWith(reply.path("text").asText());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "'treatment': 'arm'|4",
                "'treatment': 'offered'|4",
                "'treatment': 'coded', 'treated-value': 'new'|3.3333333333333335",
                "'treatment': 'arm', 'where': 'size > \\u0027small\\u0027'|3",
                "'treatment': 'arm', 'where': ['day < \\u00272000-01-02\\u0027']|4.666666666666667",
                "'treatment': 'arm', 'define': 'y=if(y == 97, 6, y)'|3"
            })
    void columnsKeepTheirTypesLabelsAndGaps(String options, double expected) {
        JsonNode reply = serve(onColumns(options), columns()).get(0);
        assertThat(itt(reply)).isCloseTo(expected, within(1e-12));
        assertThat(reply.at("/result/provenance/input").asText()).isEqualTo("pupils");
    }

    @Test
    void columnsMayComeInAFileAndScoresGoToOne(@TempDir Path folder) throws IOException {
        ObjectNode request = onColumns("'treatment': 'arm'")
                .put("scores", folder.resolve("scores").toString());
        request.remove("bytes");
        request.withObjectProperty("data")
                .put("file", Files.write(folder.resolve("columns"), columns()).toString());
        JsonNode reply = serve(request).get(0);

        assertThat(itt(reply)).isCloseTo(4, within(1e-12));
        assertThat(reply.path("details").asText()).contains("Café score");
        assertThat(reply.at("/document/0/text").asText()).contains("Café score");
        assertThat(reply.path("details_document").findValues("cells"))
                .anyMatch(cells -> cells.toString().matches(".*ITT.*4\\.00.*"));
        assertThat(reply.at("/scores/rows").asInt()).isEqualTo(7);
        assertThat(reply.at("/scores/columns").findValuesAsText("name")).containsExactly("row", "weight_itt");
        double[] scores = new double[14];
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve("scores")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .get(scores);
        assertThat(scores).containsExactly(1, 2, 3, 4, 6, 7, 8, 1, 1, 1, 1, 1, 1, 1);
    }

    @Test
    void aReportIsWrittenAndItsWarningsHaveCodes(@TempDir Path folder) {
        ObjectNode request = request(1, "report", "'delta1': 0.5");
        request.withObjectProperty("options")
                .put("output", folder.resolve("a.html").toString());
        JsonNode reply = serve(request).get(0);
        assertThat(folder.resolve("a.html")).content().contains("CACE-T");
        assertThat(reply.path("warnings").findValuesAsText("code")).contains("sensitivity");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "'clusters': 'school'|option|Did you mean '--cluster'?|cluster",
                "'receipt-odds-ratio': 'high'|option|Give a positive number|receipt-odds-ratio",
                "'level': 'high'|option|'high' is not a double|level",
                "'treatment': ['a', 'b']|option|takes one value, not 2|treatment",
                "'treatment': null|option|is required|treatment",
                "'equal-clusters': 'yes'|option|true or false|equal-clusters",
                "'covariates': [{}]|option|or a list of those|covariates",
                "'weights': '@file'|option|no column '@file'|",
                "'block': 'grade'|data|is in both block|"
            })
    void anErrorHasItsKindAndNamesItsOptions(String options, String kind, String message, String option) {
        JsonNode reply = serve(request(4, "estimate", options)).get(0);
        assertThat(reply.path("id").asInt()).isEqualTo(4);
        assertThat(reply.path("kind").asText()).isEqualTo(kind);
        assertThat(reply.path("message").asText()).contains(message);
        if (option != null) {
            assertThat(reply.path("options")).extracting(JsonNode::asText).containsExactly(option);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "[1]",
                "{'id': 1",
                "{'id': 1} {}",
                "{'id': 1, 'id': 2}",
                "{'protocol': 2, 'id': 1, 'command': 'list'}",
                "{'protocol': 1, 'id': 1.5, 'command': 'list'}",
                "{'protocol': 1, 'id': 1, 'command': 'generate'}",
                "{'protocol': 1, 'id': 1, 'command': 'list', 'option': {}}",
                "{'protocol': 1, 'id': 1, 'command': 'estimate'}",
                "{'protocol': 1, 'id': 1, 'command': 'estimate', 'data': {'rows': 1, 'file': 'none'}}",
                "{'protocol': 1, 'id': 1, 'command': 'estimate', 'bytes': 4, 'data': {'rows': 2000000000,"
                        + " 'columns': [{'name': 'y', 'type': 'double'}]}}\n1\n3",
                "{'protocol': 1, 'id': 1, 'command': 'estimate', 'bytes': 4, 'data': {'rows': 1,"
                        + " 'columns': [{'name': 'y', 'type': 'text', 'levels': 'a'}]}}\n123"
            })
    void aMalformedRequestLeavesTheServerServing(String bad) {
        List<JsonNode> replies = serve(bad.replace('\'', '"'), VERSION);
        assertThat(replies).hasSize(2);
        assertThat(replies.get(0).path("kind").asText()).isEqualTo("protocol");
        assertThat(replies.get(1).at("/result/commands/estimate").findValuesAsText("name"))
                .contains("outcome", "receipt-odds-ratio", "plugin");
    }

    @Test
    void aRequestIsCancelledWhetherItRunsOrWaits() {
        String endless = "'variance': 'bootstrap', 'replications': 100000";
        List<JsonNode> replies = serve(
                request(1, "estimate", endless),
                request(2, "estimate", endless),
                request(3, "estimate", ""),
                json("{'cancel': 2}"),
                json("{'cancel': 1}"),
                json("{'cancel': 8}"));
        assertThat(replies)
                .extracting(reply -> reply.path("id") + " " + reply.path("kind").asText("result"))
                .containsExactly("1 cancelled", "2 cancelled", "3 result");
    }
}
