package org.asterixjedi.sqlpp.faults;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.asterixjedi.cli.Main;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.testing.Child;

/** {@code jedi serve} with two nodes in a JVM of its own. */
final class ServerProcess implements AutoCloseable {
    /** So little memory for writes that a few statements fill it. */
    static final String LITTLE_MEMORY = "384KB";

    static final Path THIS_JDK = Path.of(System.getProperty("java.home"));

    private static final List<String> SETTINGS = List.of(
            "storage.memorycomponent.pagesize=8KB",
            "storage.buffercache.pagesize=8KB",
            "storage.buffercache.size=32MB",
            "txn.log.buffer.pagesize=512KB");

    private final Child process;
    private final QueryClient client;

    /** Returns once the server has recovered and answers. */
    ServerProcess(Path data, String writeMemory) throws IOException {
        this(THIS_JDK, data, writeMemory);
    }

    ServerProcess(Path jdk, Path data, String writeMemory) throws IOException {
        ProcessBuilder java = Child.java(
                "-Xmx512m",
                "--add-opens=jdk.management/com.sun.management.internal=ALL-UNNAMED",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-BytecodeVerificationRemote",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName());
        List<String> command = java.command();
        command.set(0, jdk.resolve("bin/java").toString());
        command.addAll(List.of("serve", "--data", data.toString(), "--port", "0", "--nodes", "2", "--partitions", "1"));
        SETTINGS.forEach(setting -> command.addAll(List.of("--set", setting)));
        command.addAll(List.of("--set", "storage.memorycomponent.globalbudget=" + writeMemory));
        process = new Child(java);
        try {
            client = new QueryClient(process.awaitReady());
        } catch (AssertionError | RuntimeException e) {
            process.close();
            throw e;
        }
    }

    QueryClient client() {
        return client;
    }

    /** Sends SIGTERM, on which the server flushes and stops. */
    void stop() {
        process.stop();
        process.close();
    }

    /** Sends SIGKILL. */
    void kill() {
        process.close();
    }

    @Override
    public void close() {
        kill();
    }
}
