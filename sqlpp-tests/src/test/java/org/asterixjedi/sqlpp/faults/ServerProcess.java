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

    private static final List<String> SETTINGS = List.of(
            "storage.memorycomponent.pagesize=8KB",
            "storage.buffercache.pagesize=8KB",
            "storage.buffercache.size=32MB",
            "txn.log.buffer.pagesize=512KB");

    private final Child process;
    private final QueryClient client;

    /** Returns once the server has recovered and answers. */
    ServerProcess(Path data, String writeMemory) throws IOException {
        ProcessBuilder java = Child.java(
                "-Xmx512m",
                "--add-opens=jdk.management/com.sun.management.internal=ALL-UNNAMED",
                "--sun-misc-unsafe-memory-access=allow",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-BytecodeVerificationRemote",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName());
        List<String> command = java.command();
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
