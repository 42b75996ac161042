package org.asterixjedi.sqlpp.harness;

import java.io.IOException;
import java.net.URI;
import java.util.Objects;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.server.EmbeddedCluster;
import org.asterixjedi.testing.ServerLog;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Gives tests the one embedded cluster of two nodes with two partitions each, as a {@link QueryClient} or an {@link
 * EmbeddedCluster} parameter. It starts on first use. With {@code -Djedi.url=URL}, a client is for that server instead.
 * A test fails if it leaves an unexpected failure in the embedded cluster's {@link ServerLog}.
 */
public final class SharedCluster implements ParameterResolver, AfterEachCallback {
    private static @Nullable EmbeddedCluster cluster;
    private static @Nullable ServerLog log;

    public static QueryClient client() {
        String url = System.getProperty("jedi.url", "");
        return url.isEmpty() ? cluster().client() : new QueryClient(URI.create(url));
    }

    public static synchronized EmbeddedCluster cluster() {
        if (cluster == null) {
            cluster = EmbeddedCluster.builder()
                    .nodes(2)
                    .partitionsPerNode(2)
                    .acceptLibraries()
                    .start();
            log = ServerLog.inDataFolder(cluster.dataFolder());
        }
        return cluster;
    }

    public static synchronized ServerLog log() {
        cluster();
        return Objects.requireNonNull(log);
    }

    /** Makes room for a test's own embedded cluster, as a JVM holds one at a time. The next use starts an empty one. */
    public static synchronized void stop() {
        if (cluster != null) {
            cluster.close();
            cluster = null;
            log = null;
        }
    }

    @Override
    public void afterEach(ExtensionContext context) throws IOException {
        if (log != null) {
            log.assertClean();
        }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        Class<?> type = parameter.getParameter().getType();
        return type == QueryClient.class || type == EmbeddedCluster.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        // JUnit closes what is in the root store after the last test.
        context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL).getOrComputeIfAbsent(SharedCluster.class, key ->
                (AutoCloseable) SharedCluster::stop);
        return parameter.getParameter().getType() == QueryClient.class ? client() : cluster();
    }
}
