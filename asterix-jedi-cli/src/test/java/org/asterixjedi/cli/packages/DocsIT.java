package org.asterixjedi.cli.packages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.asterixjedi.cli.testing.Launcher;
import org.asterixjedi.testing.Child;
import org.asterixjedi.testing.Markdown;
import org.asterixjedi.testing.Outcome;
import org.asterixjedi.testing.ServerLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs each page's {@linkplain Example examples} in order, in the unpacked archive, with a server on a free port. */
class DocsIT {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "README.md",
                "docs/tutorial.md",
                "docs/thresholds.md",
                "docs/commands.md",
                "docs/files.md",
                "docs/results.md",
                "docs/matcher.md",
                "docs/merging.md",
                "docs/master.md",
                "docs/server.md",
                "docs/http.md"
            })
    void theExamplesPrintWhatThePageShows(String page, @TempDir Path folder) throws Exception {
        Launcher archive = Archive.unpackInto(folder);
        List<Example> examples = Example.in(Markdown.read(page));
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
            new ServerLog(Path.of(server.awaitOutput("^log (.*)$")).getParent()).assertClean();
        }
    }

    @Test
    void anExampleWithOtherOutputFails() throws IOException {
        Example example = Example.in(Markdown.parse("```console\n$ a\n> b\none\n...\n  two\n```\n"))
                .get(0);
        assertThat(example.command()).isEqualTo("a\nb\n");
        assertThat(example.shows("one\nmore\n\ttwo\n")).isTrue();
        assertThat(example.shows("one\ntwo\nthree\n")).isFalse();
    }

    @Test
    void aQueryWithOtherRowsFails() throws IOException {
        String query = "```sql\nSELECT 1 AS a;\n```\n";
        Example example = Example.in(Markdown.parse(query + "\n```json\n{\"a\":\n 1}\n```\n"))
                .get(0);
        assertThat(example.shows("{\"a\":1}\n")).isTrue();
        assertThat(List.of("", "{\"a\":2}\n", "{\"a\":1}\n{\"a\":1}\n")).noneMatch(example::shows);
        assertThatThrownBy(() -> Example.in(Markdown.parse(query))).hasMessageContaining("no result is shown");
    }

    private static String run(Launcher archive, URI server, String command) throws Exception {
        // From a file, as this JVM's locale may not be able to pass every character as an argument.
        Files.writeString(archive.temporary().resolveSibling("example.sh"), command);
        ProcessBuilder builder = archive.bash("bash example.sh 2>&1");
        builder.environment().put("JEDI_URL", server.toString());
        builder.environment().put("no_proxy", "127.0.0.1");
        Outcome outcome = Child.run(builder);
        assertThat(outcome.err()).as(command).isEmpty();
        return outcome.out();
    }
}
