package org.asterixjedi.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.asterixjedi.cli.testing.InProcess;
import org.asterixjedi.cli.testing.Launcher;
import org.asterixjedi.testing.Child;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --review} on a pseudo-terminal, which util-linux's {@code script} provides. */
class ReviewTest {
    private static final String FLAGS = " --id /id --review --answers answers.jsonl --groups";

    @TempDir
    Path folder;

    private int prompts;

    private Process start(String command) throws IOException {
        Files.writeString(
                folder.resolve("c.csv"),
                Files.readString(Path.of("../docs/customers.csv")).replace("Northam", "North\033[2Jam"));
        ProcessBuilder builder =
                Launcher.in(folder).bash("exec env --default-signal=INT script -qefc '" + command + "' /dev/null");
        builder.environment().put("SHELL", "/bin/bash");
        return builder.redirectErrorStream(true)
                .redirectOutput(folder.resolve("screen").toFile())
                .start();
    }

    private String screen() throws IOException {
        return new String(Files.readAllBytes(folder.resolve("screen")), UTF_8);
    }

    /** Waits for the next prompt, and returns the answers that are in the file by then. */
    private List<String> awaitPrompt(Process terminal) throws IOException {
        prompts++;
        await().atMost(Child.PATIENCE)
                .until(() -> !terminal.isAlive() || screen().split("then Enter: ", -1).length > prompts);
        assertThat(terminal.isAlive()).as(screen()).isTrue();
        return Files.readAllLines(folder.resolve("answers.jsonl"));
    }

    private static void type(Process terminal, String keys) throws IOException {
        terminal.getOutputStream().write(keys.getBytes(UTF_8));
        terminal.getOutputStream().flush();
    }

    private List<String> reply(Process terminal, String line) throws IOException {
        type(terminal, line + "\n");
        return awaitPrompt(terminal);
    }

    private static int status(Process terminal) throws InterruptedException {
        assertThat(terminal.waitFor(Child.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .isTrue();
        return terminal.exitValue();
    }

    @Test
    void eachAnswerIsSavedAtOnceAndTheResultFollows() throws Exception {
        Process terminal = start("jedi dedup c.csv" + FLAGS + " > groups.jsonl");
        try {
            assertThat(awaitPrompt(terminal)).isEmpty();
            assertThat(reply(terminal, "what")).isEmpty();
            List<String> yes = reply(terminal, "y");
            assertThat(yes).singleElement().asString().endsWith("\"same\":true}");
            assertThat(reply(terminal, "s")).isEqualTo(yes);
            assertThat(reply(terminal, "u")).isEqualTo(yes);
            assertThat(reply(terminal, "undo")).isEmpty();
            assertThat(reply(terminal, "No")).containsExactly(yes.get(0).replace("true}", "false}"));
            type(terminal, "f\n");
            assertThat(status(terminal)).as(screen()).isZero();
        } finally {
            terminal.destroyForcibly();
        }
        assertThat(screen())
                .containsPattern("name: .* [|=] name: ")
                .contains("1 answer")
                .doesNotContain("\033[2J");
        assertThat(Files.readAllLines(folder.resolve("groups.jsonl")))
                .isNotEmpty()
                .isEqualTo(InProcess.run(
                                "",
                                "dedup",
                                folder.resolve("c.csv").toString(),
                                "--id=/id",
                                "--groups",
                                "--answers",
                                folder.resolve("answers.jsonl").toString())
                        .results());
    }

    @Test
    void ctrlCLosesNoAnswerAndTheRowsMayComeFromAPipe() throws Exception {
        String earlier = "{\"left_document\": 1, \"right_document\": 2, \"same\": false}";
        Files.writeString(folder.resolve("answers.jsonl"), earlier);
        Process terminal = start("cat c.csv | jedi dedup - --format csv" + FLAGS);
        try {
            awaitPrompt(terminal);
            List<String> saved = reply(terminal, "n");
            type(terminal, "\003");
            assertThat(status(terminal)).isEqualTo(130);
            assertThat(Files.readAllLines(folder.resolve("answers.jsonl")))
                    .hasSize(2)
                    .startsWith(earlier)
                    .isEqualTo(saved);
        } finally {
            terminal.destroyForcibly();
        }
    }
}
