package org.asterixjedi.cli.packages;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.asterixjedi.cli.testing.Child;
import org.asterixjedi.cli.testing.Launcher;
import org.asterixjedi.cli.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs each page's {@linkplain Example examples} in order, in the unpacked archive, with a server on a free port. */
class DocsIT {
    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/tutorial.md", "docs/commands.md", "docs/http.md"})
    void theExamplesPrintWhatThePageShows(String page, @TempDir Path folder) throws Exception {
        Launcher archive = Archive.unpackInto(folder);
        List<Example> examples = Example.in(Files.readString(Launcher.CHECKOUT.resolve(page)));
        assertThat(examples).isNotEmpty();
        try (Child server = new Child(archive.jedi("serve", "--port", "0"))) {
            URI uri = server.awaitReady();
            for (Example written : examples) {
                Example example = written.onPort(uri.getPort());
                String output = example.command().startsWith("bin/jedi serve")
                        ? server.awaitOutput("(?s)(.*^log [^\n]*\n)")
                        : run(archive, uri, example.command());
                assertThat(example.shows(output))
                        .as("$ %s%s", example.command(), output)
                        .isTrue();
            }
        }
    }

    @Test
    void anExampleWithOtherOutputFails() {
        Example example =
                Example.in("```console\n$ a\n> b\none\n...\n  two\n```\n").get(0);
        assertThat(example.command()).isEqualTo("a\nb\n");
        assertThat(example.shows("one\nmore\n\ttwo\n")).isTrue();
        assertThat(example.shows("one\ntwo\nthree\n")).isFalse();
    }

    private static String run(Launcher archive, URI server, String command) throws Exception {
        // From a file, as this JVM's locale may not be able to pass every character as an argument.
        Files.writeString(archive.temporary().resolveSibling("example.sh"), command);
        ProcessBuilder builder = archive.bash("bash example.sh");
        builder.environment().put("JEDI_URL", server.toString());
        builder.environment().put("no_proxy", "127.0.0.1");
        Outcome outcome = Child.run(builder);
        assertThat(outcome.err()).as(command).isEmpty();
        return outcome.out();
    }
}
