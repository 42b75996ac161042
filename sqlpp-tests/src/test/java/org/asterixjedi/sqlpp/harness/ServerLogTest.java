package org.asterixjedi.sqlpp.harness;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.asterixjedi.testing.ServerLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The check on a server's log can fail, and fails for the right entries. */
class ServerLogTest {
    private static final String TASK = """
            2026-01-01T10:00:00,000 WARN  [SA:JID:0.20] Task: Task failed with exception
            HYR0002: Error in processing tuple 0 in a frame
            \tat a.B.c(B.java:1)
            Caused by: %s
            \tat a.B.d(B.java:2)
            """;
    private static final String ANSWER = TASK.replace("Task failed with exception", "handleException: unexpected");

    @TempDir
    Path folder;

    @Test
    void onlyTheFailuresThatNobodyHeardOfAreReported() throws IOException {
        ServerLog log = new ServerLog(folder).expect("provoked");
        append("node.log", "2026-01-01T10:00:00,000 WARN  [main] Start: a warning without a trace\n");
        for (String cause : List.of("HYR0033: duplicate", "java.lang.InterruptedException", "provoked", "unheard")) {
            append("node.log", TASK.formatted(cause));
        }
        append("node.log", "10:00:00.000 [Worker:nc1] ERROR a.B - an error without a trace\n");
        append("controller.log", ANSWER.formatted("HYR0033: duplicate"));

        assertThatThrownBy(log::assertClean)
                .hasMessageContainingAll("unheard", "an error without a trace")
                .hasMessageNotContainingAny("HYR0033", "Interrupted", "provoked", "a warning");

        Files.move(folder.resolve("node.log"), folder.resolve("node.log.1"));
        append("node.log", TASK.formatted("later"));
        assertThatThrownBy(log::assertClean).hasMessageContaining("later").hasMessageNotContaining("unheard");
    }

    /** The distribution's log names the exception's class, and the embedded server's does not. */
    @ParameterizedTest
    @ValueSource(strings = {"org.apache.hyracks.api.exceptions.HyracksDataException: ", ""})
    void aTaskThatIsAbortedBeforeItStartsIsNoFailure(String exception) throws IOException {
        append("node.log", TASK.formatted(exception + "HYR0058: Task TAID:TID:ANID:ODID:0:0:3:0 was aborted"));
        append("node.log", TASK.formatted(exception + "unheard"));

        assertThatThrownBy(new ServerLog(folder)::assertClean)
                .hasMessageContaining("unheard")
                .hasMessageNotContaining("HYR0058");
    }

    private void append(String file, String text) throws IOException {
        Files.writeString(folder.resolve(file), text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
}
