package org.asterixjedi.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import org.asterixjedi.cli.command.JediCommand;
import org.asterixjedi.cli.terminal.Terminal;

/** How a command ended, and what it printed. */
public record Outcome(int status, String out, String err) {
    /** Runs a command in this JVM, with pipes for its streams. */
    public static Outcome of(String input, String... arguments) {
        return of(new Terminal.Screens(false, false), Map.of(), input, arguments);
    }

    public static Outcome of(
            Terminal.Screens screens, Map<String, String> environment, String input, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = JediCommand.run(
                new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, screens, environment),
                arguments);
        return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** The lines of a command that must have succeeded without a word on standard error. */
    public List<String> lines() {
        assertThat(err).isEmpty();
        assertThat(status).isZero();
        return out.lines().toList();
    }

    /** The message of a command that must have failed cleanly. */
    public String error() {
        assertThat(err).startsWith("jedi: ").doesNotContain("\tat ", "unexpected failure");
        assertThat(status).isEqualTo(2);
        return err;
    }
}
