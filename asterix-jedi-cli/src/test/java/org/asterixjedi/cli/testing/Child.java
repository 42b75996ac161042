package org.asterixjedi.cli.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process that a test has started, with its output in files. Closing it kills it. */
public final class Child implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofMinutes(5);

    private final Path out;
    private final Path err;
    private final Process process;

    public Child(ProcessBuilder builder) throws IOException {
        out = Files.createTempFile("child", ".out");
        err = Files.createTempFile("child", ".err");
        process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        process.getOutputStream().close();
    }

    public static Outcome run(ProcessBuilder builder) throws IOException, InterruptedException {
        try (Child child = new Child(builder)) {
            return child.outcome();
        }
    }

    public long pid() {
        return process.pid();
    }

    /** Waits for output that matches, and returns the pattern's first group. */
    public String awaitOutput(String pattern) {
        Pattern wanted = Pattern.compile(pattern, Pattern.MULTILINE);
        await().atMost(PATIENCE)
                .until(() -> !process.isAlive() || wanted.matcher(read(out)).find());
        Matcher found = wanted.matcher(read(out));
        assertThat(found.find()).as("%s in %s%s", pattern, read(out), read(err)).isTrue();
        return found.group(1);
    }

    /** Waits for {@code serve} to answer, and returns its address. */
    public URI awaitReady() {
        return URI.create(awaitOutput("^ready (\\S+)/query/service$"));
    }

    /** Sends a signal such as INT or KILL, and waits for the end. */
    public Outcome signal(String name) throws IOException, InterruptedException {
        run(new ProcessBuilder("bash", "-c", "kill -" + name + " " + pid()));
        return outcome();
    }

    public Outcome outcome() throws InterruptedException {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as("the process has ended")
                .isTrue();
        return new Outcome(process.exitValue(), read(out), read(err));
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
        Files.delete(out);
        Files.delete(err);
    }
}
