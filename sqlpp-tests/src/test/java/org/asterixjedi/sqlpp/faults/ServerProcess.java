package org.asterixjedi.sqlpp.faults;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.asterixjedi.cli.Main;
import org.asterixjedi.cli.client.QueryClient;

/** {@code jedi serve} with two nodes in a JVM of its own. */
final class ServerProcess implements AutoCloseable {
    /** So little memory for writes that a few statements fill it. */
    static final String LITTLE_MEMORY = "384KB";

    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final List<String> SETTINGS = List.of(
            "storage.memorycomponent.pagesize=8KB",
            "storage.buffercache.pagesize=8KB",
            "storage.buffercache.size=32MB",
            "txn.log.buffer.pagesize=512KB");

    private final Process process;
    private final QueryClient client;

    /** Returns once the server has recovered and answers. */
    ServerProcess(Path data, String writeMemory) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                // A life of seconds does not repay the optimizing compiler.
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-BytecodeVerificationRemote",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of("serve", "--data", data.toString(), "--port", "0", "--nodes", "2", "--partitions", "1"));
        SETTINGS.forEach(setting -> command.addAll(List.of("--set", setting)));
        command.addAll(List.of("--set", "storage.memorycomponent.globalbudget=" + writeMemory));
        process = new ProcessBuilder(command).redirectErrorStream(true).start();
        CompletableFuture<Void> deadline = CompletableFuture.runAsync(
                this::kill, CompletableFuture.delayedExecutor(PATIENCE.toSeconds(), TimeUnit.SECONDS));
        client = new QueryClient(awaitAddress());
        deadline.cancel(false);
    }

    QueryClient client() {
        return client;
    }

    /** Sends SIGTERM, on which the server flushes and stops. */
    void stop() {
        process.toHandle().destroy();
        process.onExit().join();
    }

    /** Sends SIGKILL. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }

    private URI awaitAddress() throws IOException {
        StringBuilder output = new StringBuilder();
        BufferedReader lines = process.inputReader();
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            if (line.startsWith("ready ")) {
                return URI.create(line.split(" ")[1]);
            }
            output.append(line).append('\n');
        }
        throw new IOException("the server did not start:\n" + output);
    }
}
