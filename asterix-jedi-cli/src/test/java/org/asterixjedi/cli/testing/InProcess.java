package org.asterixjedi.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Map;
import org.asterixjedi.cli.command.JediCommand;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.testing.Outcome;

/** Runs {@code jedi} in this JVM. */
public final class InProcess {
    private InProcess() {}

    /** With pipes for its streams. */
    public static Outcome run(String input, String... arguments) {
        return run(new Terminal.Screens(false, false), Map.of(), input, arguments);
    }

    public static Outcome run(
            Terminal.Screens screens, Map<String, String> environment, String input, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = JediCommand.run(
                new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, screens, environment),
                arguments);
        return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
    }
}
