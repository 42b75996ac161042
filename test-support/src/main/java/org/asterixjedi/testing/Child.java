package org.asterixjedi.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process that a test has started, with its output in files. Closing it kills it. */
public final class Child implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofMinutes(5);

    private final Path out;
    private final Path err;
    private final boolean temporaryFiles;
    private final Process process;

    public Child(ProcessBuilder builder) throws IOException {
        this(builder, Files.createTempFile("child", ".out"), Files.createTempFile("child", ".err"), true);
    }

    /** Appends both of its streams to a file that outlasts it. */
    public Child(ProcessBuilder builder, Path output) throws IOException {
        this(builder, output, output, false);
    }

    private Child(ProcessBuilder builder, Path out, Path err, boolean temporaryFiles) throws IOException {
        this.out = out;
        this.err = err;
        this.temporaryFiles = temporaryFiles;
        process = builder.redirectOutput(ProcessBuilder.Redirect.appendTo(out.toFile()))
                .redirectError(ProcessBuilder.Redirect.appendTo(err.toFile()))
                .start();
        process.getOutputStream().close();
    }

    public static Outcome run(ProcessBuilder builder) throws IOException, InterruptedException {
        try (Child child = new Child(builder)) {
            return child.outcome();
        }
    }

    /** The command for another JVM like this one. A life of seconds does not repay the optimizing compiler. */
    public static ProcessBuilder java(String... arguments) {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:TieredStopAtLevel=1");
        builder.command().addAll(List.of(arguments));
        return builder;
    }

    public Process process() {
        return process;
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

    /** Sends SIGTERM, and waits for the end. */
    public void stop() {
        process.toHandle().destroy();
        await().atMost(PATIENCE).until(() -> !process.isAlive());
    }

    /** Sends SIGKILL to the process and then to those that it started, so that it cannot start them again. */
    public void kill() {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        descendants.forEach(ProcessHandle::destroyForcibly);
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
    public void close() {
        kill();
        if (temporaryFiles) {
            try {
                Files.deleteIfExists(out);
                Files.deleteIfExists(err);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
