package org.cacekit.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.cacekit.cli.internal.console.Console;

/** One run of the command line in this process. */
public record Invocation(int status, String out, String err) {
    public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    public static final Path EXAMPLE = ROOT.resolve("examples/tutoring.csv");
    public static final String ROLES = "--outcome math_score --treatment offered --receipt tutored --cluster school";
    public static final String MODEL = ROLES + " --covariates pretest,low_income,grade";

    /** Runs a command on a file, with options split at spaces and then any that must stay whole. */
    public static Invocation of(String command, Path data, String options, String... more) {
        return of(
                new byte[0],
                Stream.of(new String[] {command, data.toString()}, options.split(" ", -1), more)
                        .flatMap(Arrays::stream)
                        .toArray(String[]::new));
    }

    public static Invocation of(byte[] input, String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new Console(new ByteArrayInputStream(input), new PrintWriter(out), new PrintWriter(err), false),
                arguments);
        return new Invocation(status, out.toString(), err.toString());
    }

    public JsonNode json() throws IOException {
        assertThat(status).as(err).isZero();
        return new ObjectMapper().readTree(out);
    }

    /** Runs a command on the example's roles, with no covariates unless the options give some. */
    public static Invocation example(String command, String options) {
        return of(command, EXAMPLE, ROLES + " " + options);
    }

    public static Invocation words(String... arguments) {
        return of(new byte[0], arguments);
    }
}
