package org.asterixjedi.sqlpp.harness;

import java.net.URI;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.server.EmbeddedCluster;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Gives tests the one embedded cluster of two nodes with two partitions each, as a {@link QueryClient} or an {@link
 * EmbeddedCluster} parameter. It starts on first use. With {@code -Djedi.url=URL}, a client is for that server instead.
 */
public final class SharedCluster implements ParameterResolver {
    private static @Nullable EmbeddedCluster cluster;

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
        }
        return cluster;
    }

    /** Makes room for a test's own embedded cluster, as a JVM holds one at a time. The next use starts an empty one. */
    public static synchronized void stop() {
        if (cluster != null) {
            cluster.close();
            cluster = null;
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
