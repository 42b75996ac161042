package org.asterixjedi.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asterixjedi.cli.testing.Launcher;
import org.asterixjedi.testing.Child;
import org.asterixjedi.testing.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a real process shows: locales, signals, pipes and the heap. */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
    @TempDir
    Path home;

    private Launcher launcher;

    @BeforeEach
    void install() throws IOException {
        launcher = Launcher.in(home);
    }

    @ParameterizedTest
    @ValueSource(strings = {"LC_ALL=C", "LANG=C.UTF-8", "LC_ALL=tr_TR.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX"})
    void namesAndArgumentsWithAccentsWorkInAnyLocale(String locale) throws Exception {
        // From a file, as this JVM's own locale may not be able to pass accents.
        Files.writeString(home.resolve("script"), """
                echo '{"é": 1, "I": 1.5}' > 'mes données.json'
                ln -s bin/jedi link
                unset LANG LC_ALL LC_CTYPE
                env %s ./link diff 'mes données.json' <(echo '{"I": "ü"}') --ignore /é
                """.formatted(locale));
        assertThat(Child.run(launcher.bash("bash script")).out()).isEqualTo("distance 1\n~ /I: 1.5 → \"ü\"\n");
    }

    @Test
    void aFileLargerThanTheHeapIsStreamed() throws Exception {
        String line = "{\"text\": \"" + "x".repeat(1_000) + "\"},\n";
        try (Writer file = Files.newBufferedWriter(home.resolve("large.json"))) {
            file.write("[\n");
            for (int row = 0; row < 60_000; row++) {
                file.write(line);
            }
            file.write("1e999]");
        }
        assertThat(Child.run(launcher.bash("cat large.json | JEDI_JAVA_OPTS=-Xmx32m jedi dedup - --tau 1"))
                        .error())
                .contains("line 60002", "1e999");
        assertThat(launcher.temporary()).isEmptyDirectory();
    }

    @Test
    void aClosedPipeEndsItQuietlyAndLeavesNothing() throws Exception {
        Files.writeString(home.resolve("same.jsonl"), "{}\n".repeat(300));
        assertThat(Child.run(launcher.bash("jedi dedup same.jsonl --tau 0 | head -n 1"))
                        .lines())
                .containsExactly("{\"left\":1,\"right\":2,\"distance\":0}");
        assertThat(launcher.temporary()).isEmptyDirectory();
    }

    /** The two files appear as the cluster starts, and just before the query runs. */
    @ParameterizedTest
    @ValueSource(strings = {"asterix.log", "Documents/0/Documents/0_0_b"})
    void ctrlCLeavesNothingBehind(String moment) throws Exception {
        // Far more work than the test waits for.
        Files.writeString(
                home.resolve("slow.jsonl"),
                IntStream.range(0, 3_000)
                        .mapToObj(row -> IntStream.range(0, 300)
                                .map(item -> (item * item + row * item) % 97)
                                .boxed()
                                .toList()
                                .toString())
                        .collect(Collectors.joining("\n")));
        try (Child dedup = new Child(launcher.jedi("dedup", "slow.jsonl", "--tau", "400"))) {
            await().atMost(Child.PATIENCE).ignoreExceptions().until(() -> {
                try (Stream<Path> files = Files.walk(launcher.temporary())) {
                    return files.anyMatch(file -> file.endsWith(moment));
                }
            });
            assertThat(dedup.signal("INT")).isEqualTo(new Outcome(130, "", ""));
        }
        assertThat(launcher.temporary()).isEmptyDirectory();
    }
}
