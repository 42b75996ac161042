package org.asterixjedi.cli.command;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.asterixjedi.cli.server.EmbeddedCluster;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        mixinStandardHelpOptions = true,
        description = "Runs AsterixDB with the extension, for this machine only.")
final class ServeCommand implements Callable<Integer> {
    @Option(names = "--data")
    private Path data = Path.of("jedi-data");

    @Option(names = "--port")
    private int port = 19002;

    @Option(names = "--nodes")
    private @Nullable Integer nodes;

    @Option(names = "--partitions")
    private @Nullable Integer partitions;

    @Option(names = "--set")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Override
    public Integer call() throws InterruptedException {
        EmbeddedCluster.Builder builder =
                EmbeddedCluster.builder().dataFolder(data).port(port);
        if (nodes != null) {
            builder.nodes(nodes);
        }
        if (partitions != null) {
            builder.partitionsPerNode(partitions);
        }
        settings.forEach(builder::setting);
        try (EmbeddedCluster cluster = builder.start()) {
            System.out.println("ready " + cluster.uri() + "/query/service");
            Thread.currentThread().join();
        }
        return 0;
    }
}
