package org.cacekit.io.internal.text;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cacekit.io.internal.text.Texts.DEFAULTS;
import static org.cacekit.io.internal.text.Texts.read;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.io.internal.ReadLimits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RefusalsTest {
    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of("", "is empty"),
                Arguments.of("\n ,\n", "only empty lines"),
                Arguments.of("a,b\n\n", "no rows follow the header"),
                Arguments.of("a,b\n1,2\n3\n4,5\n", "line 3: the row has 1 field, but the header in line 1 has 2"),
                Arguments.of("a,b\n1,2\n3,4,\n", "line 3: the row has 3 fields"),
                Arguments.of("a,b\n1,1,2\n1,3,4\n", "line 2: the row has 3 fields"),
                Arguments.of("a,b\n" + "1,2,\n".repeat(200) + "1,2,3\n", "line 202: the row has 3 fields"),
                Arguments.of("a,b,a\n1,2,3\n", "columns 1 and 3 are both named 'a'"),
                Arguments.of("a,b\n1,2\n3,\"4\n5,6\n", "line 3: a quote is never closed"),
                Arguments.of("a,b\n1,\"x\"y\n", "line 2: text follows a closing quote"),
                Arguments.of("a,b\n1,\"x\n2,\"y\"\n", "line 2: a quote runs on into line 3"),
                Arguments.of("a,b\n1,2\na,b\n3,4\n", "line 3, column 'a': 'a' is not a number"),
                Arguments.of("a,b\n" + "1,2\n".repeat(300) + "1,\0\0\0", "line 302: a zero byte"),
                Arguments.of("\1\2\3 binary", "neither text nor a data format"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("faults")
    void namesTheFault(String text, String message) {
        assertThatThrownBy(() -> read(text, "a,b"))
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith("trial.csv")
                .hasMessageContaining(message);
    }

    @Test
    void refusesPastTheLimits() {
        assertThatThrownBy(() -> read("a,b\n1," + "x".repeat(ReadLimits.FIELD_BYTES + 1), "a,b"))
                .hasMessageContainingAll("line 2, column 'b'", "limit of 1 MB");
        assertThatThrownBy(() -> read("a,b\n" + "1,2\n".repeat(20) + "1,\"" + "x".repeat(ReadLimits.ROW_BYTES), "a"))
                .hasMessageContainingAll("line 22", "limit of 16 MB");
        assertThatThrownBy(() -> read("a" + ",b".repeat(ReadLimits.COLUMNS) + "\n", "a"))
                .hasMessageContaining("limit of 200,000 columns");
    }

    @Test
    void refusesOptionsThatDoNotFitTheFile() {
        Map.of(
                        DEFAULTS.withSheet("Data"), "--sheet does not apply to trial.csv, which is a text file",
                        DEFAULTS.withHeaderLine(2), "--header-line is 2",
                        DEFAULTS.withHeaderLine(9), "--header-line is 9",
                        DEFAULTS.withDelimiter(';'), "split at ';'",
                        DEFAULTS.withEncoding(StandardCharsets.ISO_8859_1), "byte-order mark of UTF-8")
                .forEach((options, message) -> assertThatThrownBy(() -> read("\ufeffa,b\n\n1,2\n", "a", options))
                        .isInstanceOf(OptionException.class)
                        .hasMessageContaining(message));
    }

    @Test
    void refusesOptionsThatMakeNoSense() {
        assertThatThrownBy(() -> DEFAULTS.withDelimiter('"')).hasMessageContaining("--delimiter");
        assertThatThrownBy(() -> DEFAULTS.withDecimal(';')).hasMessageContaining("--decimal");
        assertThatThrownBy(() -> DEFAULTS.withDecimal(',').withThousands(',')).hasMessageContaining("are both ','");
        assertThatThrownBy(() -> DEFAULTS.withThreads(0)).hasMessageContaining("--threads");
    }

    @Test
    void refusesUtf16ThatIsCutInsideACharacter() {
        byte[] whole = "a,b\n1,2\n3,45".getBytes(StandardCharsets.UTF_16);
        assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 1), "a,b", DEFAULTS))
                .hasMessageContainingAll("line 3", "not valid UTF-16BE");
    }
}
