package org.asterixjedi.cli.command;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.asterixjedi.cli.server.EmbeddedCluster;
import org.asterixjedi.cli.terminal.Progress;
import org.asterixjedi.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = {
            "Run AsterixDB with the extension, for this machine only.",
            "Prints a line that starts with 'ready' once it answers. Ctrl-C stops it."
        },
        footer = {"  jedi serve", "  jedi serve --data ~/shop --port 19012 --set compiler.sortmemory=128MB"})
final class ServeCommand implements Callable<Integer> {
    static final int DEFAULT_PORT = 19_002;

    private final Terminal terminal;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The folder for the data: new, empty, or from an earlier run. Default: ${DEFAULT-VALUE}")
    private Path data = Path.of("jedi-data");

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "For the query service and the web console; 0 picks one. Default: ${DEFAULT-VALUE}")
    private int port = DEFAULT_PORT;

    @Option(names = "--nodes", paramLabel = "N", description = "Node controllers. Default: the folder's, or 1.")
    private @Nullable Integer nodes;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "Partitions on each node. Default: the folder's, or one for each core in all.")
    private @Nullable Integer partitions;

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "A setting as in cc.conf. May be repeated.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(names = "--udf", description = "Accept UDF libraries, with a new password that is put in DIR.")
    private boolean acceptLibraries;

    ServeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws InterruptedException {
        try (EmbeddedCluster cluster = start()) {
            terminal.print("ready " + cluster.uri() + "/query/service");
            terminal.print("web console " + cluster.uri() + "/");
            terminal.print("log " + cluster.logFile());
            cluster.libraryEndpoint()
                    .ifPresent(endpoint -> terminal.print(
                            "udf " + endpoint.uri() + " with the login in " + endpoint.credentialsFile()));
            terminal.flush();
            // Until a signal ends the JVM, which closes the cluster.
            Thread.currentThread().join();
        }
        return 0;
    }

    private EmbeddedCluster start() {
        EmbeddedCluster.Builder builder =
                EmbeddedCluster.builder().dataFolder(data).port(port);
        if (nodes != null) {
            builder.nodes(nodes);
        }
        if (partitions != null) {
            builder.partitionsPerNode(partitions);
        }
        if (acceptLibraries) {
            builder.acceptLibraries();
        }
        settings.forEach(builder::setting);
        Progress progress = terminal.progress("Starting");
        try (progress) {
            return builder.start();
        }
    }
}
