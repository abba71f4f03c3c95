package dev.rolandic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** One call of the command line in this JVM. */
public record Cli(int code, String out, String err) {
    public static Cli call(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Rolandic.execute(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Cli(code, out.toString(), err.toString());
    }

    /** Runs a study into a folder. */
    public static Cli run(Path study, Path output, Object... more) {
        Cli run = call(Stream.concat(Stream.of("run", study, "--output", output), Arrays.stream(more))
                .toArray());
        if (run.code == 0) {
            Kept.tablesOf(output);
        }
        return run;
    }

    public Cli exits(int expected) {
        assertThat(code).as(err).isEqualTo(expected);
        return this;
    }
}
