package org.asterixjedi.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asterixjedi.cli.testing.InProcess;
import org.asterixjedi.cli.testing.Launcher;
import org.asterixjedi.testing.Child;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** {@code assign --update} in real processes that race, fail and are killed. */
@EnabledOnOs(OS.LINUX)
@Tag("slow")
class UpdateTest {
    private static final int KNOWN = 60_000;
    private static final String UPDATE = "jedi assign week%d.jsonl --known master.jsonl --tau 0 --id /id --update";

    @TempDir
    Path home;

    private Launcher launcher;
    private Path master;

    @BeforeEach
    void writeFiles() throws IOException {
        launcher = Launcher.in(home);
        master = Files.write(home.resolve("master.jsonl"), rows(0, KNOWN));
        for (int week = 0; week < 4; week++) {
            Files.write(home.resolve("week" + week + ".jsonl"), rows(KNOWN + 10 * week, 10));
        }
    }

    private static List<String> rows(int first, int count) {
        return IntStream.range(first, first + count)
                .mapToObj(id -> "{\"id\":" + id + ",\"n\":" + id + "}")
                .toList();
    }

    @Test
    void severalAtOnceLoseNoRow() throws Exception {
        Child.run(launcher.bash("for w in 0 1 2 3; do " + UPDATE.replace("%d", "$w") + " & done; wait"))
                .results();
        assertThat(InProcess.run("", "assign", "--known", master.toString(), "--merge")
                        .results())
                .hasSize(KNOWN + 40);
        assertThat(home.toFile().list()).noneMatch(name -> name.endsWith(".lock"));
    }

    @Test
    void aFullDiskChangesNothing() throws Exception {
        assertThat(Child.run(launcher.bash("ulimit -f 2000; " + UPDATE.formatted(0)))
                        .error())
                .contains("cannot write");
        assertThat(Files.readAllLines(master)).isEqualTo(rows(0, KNOWN));
    }

    @Test
    void aKillWhileItWritesLeavesTheOldMasterOrTheNewAndNoLock() throws Exception {
        try (Child update = new Child(launcher.bash("exec " + UPDATE.formatted(0)))) {
            await().atMost(Child.PATIENCE)
                    .pollInterval(Duration.ofMillis(2))
                    .until(() -> !update.process().isAlive()
                            || Stream.of(home.toFile().listFiles())
                                    .anyMatch(file -> file.getName().endsWith(".tmp") && file.length() > 0));
            update.kill();
        }
        int rows = Files.readAllLines(master).size();
        assertThat(rows).isIn(KNOWN, KNOWN + 10);
        Child.run(launcher.bash(UPDATE.formatted(1))).results();
        assertThat(Files.readAllLines(master)).hasSize(rows + 10);
    }
}
