package org.asterixjedi.cli.server;

import java.io.IOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.apache.asterix.common.config.StorageProperties;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.support.OnExit;
import org.asterixjedi.cli.support.TemporaryFolder;
import org.jspecify.annotations.Nullable;

/**
 * An AsterixDB cluster with the extension, in this JVM and on loopback only.
 *
 * <pre>{@code
 * try (EmbeddedCluster cluster = EmbeddedCluster.builder().nodes(2).start()) {
 *     cluster.client().execute("SELECT VALUE jedi([1], [2]);").rows();
 * }
 * }</pre>
 *
 * <p>The engine keeps state in static fields, so a JVM runs one cluster at a time. A cluster that is still open when
 * the JVM exits is closed then. Documents of 1,000 levels need {@code -Xss16m}.
 */
public final class EmbeddedCluster implements AutoCloseable {
    private static final Semaphore ONE_AT_A_TIME = new Semaphore(1);
    private static final String TOO_SMALL_TO_RECOVER = "the server ran out of memory as it recovered from a crash."
            + " Start it again with the heap that it had before, or more, as with JEDI_JAVA_OPTS=-Xmx8g";

    private final URI uri;
    private final QueryClient client;
    private @Nullable OnExit onExit;
    private @Nullable TemporaryFolder temporaryFolder;
    private @Nullable DataFolder folder;
    private @Nullable Engine engine;
    private @Nullable LibraryEndpoint libraryEndpoint;
    private boolean closed;

    private EmbeddedCluster(int port) {
        uri = URI.create("http://" + Loopback.HOST + ":" + port);
        client = new QueryClient(uri);
    }

    /** Starts from the defaults: a throw-away folder, one node, a partition for each core, and any free port. */
    public static Builder builder() {
        return new Builder();
    }

    /** The server's address, without a path: the web console is there, and the query service below it. */
    public URI uri() {
        return uri;
    }

    public QueryClient client() {
        return client;
    }

    public synchronized Path dataFolder() {
        return Objects.requireNonNull(folder).root();
    }

    /** The file that the engine logs to. */
    public synchronized Path logFile() {
        return Objects.requireNonNull(folder).logFile();
    }

    /** Present if the cluster was built with {@link Builder#acceptLibraries}. */
    public synchronized Optional<LibraryEndpoint> libraryEndpoint() {
        return Optional.ofNullable(libraryEndpoint);
    }

    // Synchronized with close, so that Ctrl-C during the start waits for a cluster that can be stopped.
    private synchronized void start(Builder options) throws Exception {
        onExit = new OnExit(this::close);
        Path path = options.dataFolder;
        if (path == null) {
            temporaryFolder = TemporaryFolder.create();
            path = temporaryFolder.path();
        }
        DataFolder data = DataFolder.open(path);
        folder = data;
        Optional<FolderLayout> stored = data.storedLayout();
        FolderLayout layout = options.layout(stored, data.root());
        if (stored.isEmpty()) {
            data.mark(layout, false);
        }
        EngineLog.writeTo(data.logFile());
        EngineConfig config = new EngineConfig(data, layout, uri.getPort(), options.settings);
        if (options.acceptLibraries) {
            libraryEndpoint =
                    LibraryEndpoint.create(config.nodePort(layout.nodeNames().get(0)), config.passwordFile());
        }
        Engine starting = new Engine();
        engine = starting;
        starting.start(config, layout, options.acceptLibraries);
        if (stored.isEmpty()) {
            data.mark(layout, true);
        }
        starting.openQueryService();
    }

    /** Stops the cluster cleanly, and deletes its folder if that was a throw-away one. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        try {
            try {
                if (engine != null && engine.abandoned()) {
                    throw new ClusterException(
                            EngineLog.sawOutOfMemory()
                                    ? TOO_SMALL_TO_RECOVER
                                    : "the server ended before it had started; see " + logFile());
                }
                if (engine != null) {
                    engine.stop();
                }
            } finally {
                releaseFolder();
            }
        } catch (Exception e) {
            throw failure("stop cleanly", e);
        } finally {
            ONE_AT_A_TIME.release();
            if (onExit != null) {
                onExit.close();
            }
        }
    }

    private void releaseFolder() throws IOException {
        if (folder != null) {
            folder.close();
        }
        if (temporaryFolder != null) {
            temporaryFolder.close();
        }
    }

    private static ClusterException failure(String action, Exception e) {
        if (e instanceof ClusterException explained) {
            return explained;
        }
        if (e instanceof InterruptedException) {
            Thread.currentThread().interrupt();
        }
        String cause = e instanceof AccessDeniedException denied
                ? "no permission for " + denied.getFile()
                : ExceptionUtils.getRootCauseMessage(e);
        return new ClusterException("the server could not " + action + ": " + cause, e);
    }

    /** What to start. Nodes and partitions that are not given come from the data folder, if it holds data. */
    public static final class Builder {
        private static final int MAX_COUNT = 64;
        /** The engine refuses a query unless half of the heap holds the operators' budgets of all partitions. */
        private static final long HEAP_PER_PARTITION = 384L << 20;

        private static final int DEFAULT_PAGE_SIZE = 128 * 1024;

        private final Map<String, String> settings = new LinkedHashMap<>();
        private @Nullable Path dataFolder;
        private int nodes;
        private int partitions;
        private int port;
        private boolean acceptLibraries;

        private Builder() {}

        /** Keeps the data in this folder: a new one, an empty one, or one that an earlier cluster used. */
        public Builder dataFolder(Path folder) {
            dataFolder = folder;
            return this;
        }

        public Builder nodes(int count) {
            nodes = inRange("the number of nodes", count, 1, MAX_COUNT);
            return this;
        }

        public Builder partitionsPerNode(int count) {
            partitions = inRange("the number of partitions", count, 1, MAX_COUNT);
            return this;
        }

        /** The port of the query service and the web console; 0 picks a free one. */
        public Builder port(int number) {
            port = inRange("the port", number, 0, 65_535);
            return this;
        }

        /** A setting under its name in {@code cc.conf}, such as {@code compiler.sortmemory}. */
        public Builder setting(String name, String value) {
            settings.put(name, value);
            return this;
        }

        /** Opens {@code /admin/udf}; see {@link EmbeddedCluster#libraryEndpoint}. */
        public Builder acceptLibraries() {
            acceptLibraries = true;
            return this;
        }

        /**
         * Returns once the cluster answers.
         *
         * @throws ClusterException if the folder, the port or a setting cannot be used
         */
        public EmbeddedCluster start() {
            EmbeddedCluster cluster = new EmbeddedCluster(port == 0 ? Loopback.freePort() : Loopback.requireFree(port));
            if (!ONE_AT_A_TIME.tryAcquire()) {
                throw new ClusterException("this JVM runs a cluster already; close that one first");
            }
            try {
                cluster.start(this);
                return cluster;
            } catch (Exception e) {
                try {
                    // On the way out, the shutdown hook does this, and reports.
                    if (!OnExit.exiting()) {
                        cluster.close();
                    }
                } catch (ClusterException alsoFailed) {
                    e.addSuppressed(alsoFailed);
                }
                throw failure("start", e);
            }
        }

        private FolderLayout layout(Optional<FolderLayout> stored, Path root) {
            String pageSetting = settings.get(EngineConfig.PAGE_SIZE);
            int pageSize = pageSetting == null
                    ? 0
                    : (Integer) EngineConfig.parse(StorageProperties.Option.STORAGE_BUFFERCACHE_PAGESIZE, pageSetting);
            if (stored.isPresent()) {
                requireUnchanged(root, "--nodes", stored.get().nodes(), nodes);
                requireUnchanged(root, "--partitions", stored.get().partitions(), partitions);
                requireUnchanged(root, EngineConfig.PAGE_SIZE, stored.get().pageSize(), pageSize);
                return stored.get();
            }
            int nodeCount = Math.max(nodes, 1);
            long affordable = Math.min(
                    Runtime.getRuntime().availableProcessors(),
                    Runtime.getRuntime().maxMemory() / HEAP_PER_PARTITION);
            int perNode = (int) Math.max(1, affordable / nodeCount);
            return new FolderLayout(
                    nodeCount,
                    partitions == 0 ? Math.min(perNode, MAX_COUNT) : partitions,
                    pageSize == 0 ? DEFAULT_PAGE_SIZE : pageSize);
        }

        private static void requireUnchanged(Path root, String name, int stored, int wanted) {
            if (wanted != 0 && wanted != stored) {
                throw new ClusterException(
                        root + " was made with " + name + " " + stored + " and cannot be opened with " + wanted);
            }
        }

        private static int inRange(String name, int value, int least, int most) {
            if (value < least || value > most) {
                throw new ClusterException(name + " must be from " + least + " to " + most + ", not " + value);
            }
            return value;
        }
    }
}
