package org.asterixjedi.sqlpp.distribution;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.UnaryOperator;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.client.QueryException;
import org.asterixjedi.cli.server.LibraryEndpoint;
import org.asterixjedi.index.engine.JediExtensions;
import org.asterixjedi.sqlpp.functions.Library;
import org.asterixjedi.testing.Child;
import org.asterixjedi.testing.ServerLog;
import org.mindrot.jbcrypt.BCrypt;

/** A controller and two nodes, each a process started by the official distribution's own script. */
final class Distribution implements AutoCloseable {
    static final String CONTROLLER = "cc";
    static final List<String> NODES = List.of("nc1", "nc2");
    static final Duration PATIENCE = Duration.ofMinutes(3);

    private static final Path HOME =
            Path.of("target/distribution/apache-asterixdb-0.9.8").toAbsolutePath();
    private static final Path EXTENSION = Path.of("../asterix-jedi-index/target/asterix-jedi-extension.jar");
    private static final Path INSTALLED_EXTENSION = HOME.resolve("repo").resolve(EXTENSION.getFileName());

    private static final int NO_SERVICE = -1;

    /** What the engine logs when a process goes away, and while it is away. */
    private static final String[] PEER_IS_GONE = {
        "Unexpected tcp io error",
        "TCP read error",
        "Could not process message: ReplicaFailedMessage",
        "unexpected error during replication"
    };

    /** How a node's process is started. */
    enum Nodes {
        /** With the same {@code cc.conf} as the controller. */
        DIRECTLY,
        /** By an {@code asterixncservice}, with the configuration that the controller sends it. */
        BY_SERVICE
    }

    private final Path folder;
    private final String configuration;
    private final ServerLog log;
    private final Map<String, Integer> servicePorts = new LinkedHashMap<>();
    private final Set<Integer> ports = new HashSet<>();
    private final int queryPort = freePort();
    private final Map<String, Integer> apiPorts = Map.of(CONTROLLER, queryPort, "nc1", freePort(), "nc2", freePort());
    private final String password = UUID.randomUUID().toString();
    private final QueryClient client = new QueryClient(URI.create("http://127.0.0.1:" + queryPort));
    private final Map<String, Child> processes = new LinkedHashMap<>();
    private final Set<String> killed = new HashSet<>();
    private final Thread shutdownHook = new Thread(this::killAll);

    /**
     * Prepares a cluster in an empty folder.
     *
     * @param extensionSections the end of {@code cc.conf}; unless it is empty, the extension's jar is put in place
     */
    Distribution(Path folder, Nodes nodes, String extensionSections) throws IOException {
        NODES.forEach(node -> servicePorts.put(node, nodes == Nodes.BY_SERVICE ? freePort() : NO_SERVICE));
        this.folder = folder;
        // A node may be up before its controller, and the stock scripts keep one class of the JDK closed.
        log = new ServerLog(Files.createDirectories(folder.resolve("logs")))
                .expect("Exception finishing connect", "the number of file descriptors");
        configuration = configuration();
        Files.writeString(folder.resolve("passwd"), "admin:" + BCrypt.hashpw(password, BCrypt.gensalt(4)));
        install(extensionSections);
        writeAgent();
        Runtime.getRuntime().addShutdownHook(shutdownHook);
    }

    private void install(String extensionSections) throws IOException {
        Files.deleteIfExists(INSTALLED_EXTENSION);
        if (extensionSections.isEmpty()) {
            // Only the extension stops this.
            log.expect("failed to delete resource file");
        } else {
            Files.copy(EXTENSION, INSTALLED_EXTENSION);
        }
        Files.writeString(folder.resolve("cc.conf"), configuration + extensionSections);
    }

    /** Changes {@code cc.conf} before the start. */
    void configure(UnaryOperator<String> change) throws IOException {
        Path file = folder.resolve("cc.conf");
        Files.writeString(file, change.apply(Files.readString(file)));
    }

    /** The HTTP address of the controller or a node. */
    URI api(String name) {
        return URI.create("http://127.0.0.1:" + apiPorts.get(name));
    }

    /** The lines that docs/cluster.md has users add, with settings for the first section. */
    static String extensionSections(String settings) {
        List<String> classes = JediExtensions.CLASS_NAMES;
        return section(classes.get(0)) + settings + "\n" + section(classes.get(1));
    }

    private static String section(String className) {
        return "[extension/" + className + "]\nenabled = true\n";
    }

    private String configuration() {
        int clusterPort = freePort();
        return """
                [cc]
                address = 127.0.0.1
                cluster.listen.port = %d
                client.listen.port = %d
                console.listen.port = %d
                api.port = %d
                web.port = %d
                web.queryinterface.port = %d
                heartbeat.period = 1000
                heartbeat.max.misses = 60

                [nc/nc1]
                iodevices = nc1/a,nc1/b
                txn.log.dir = nc1/log
                ncservice.port = %d
                nc.api.port = %d

                [nc/nc2]
                iodevices = nc2/a,nc2/b
                txn.log.dir = nc2/log
                ncservice.port = %d
                nc.api.port = %d

                [nc]
                address = 127.0.0.1
                cluster.address = 127.0.0.1
                cluster.port = %1$d
                command = asterixnc
                credential.file = passwd
                storage.buffercache.size = 32MB
                storage.memorycomponent.globalbudget = 48MB

                [common]
                default.dir = %s
                log.dir = logs
                log.level = WARN
                txn.log.buffer.numpages = 2
                txn.lock.table.size = 10007
                compiler.sortmemory = 4MB
                compiler.joinmemory = 4MB
                compiler.groupmemory = 4MB

                """.formatted(
                        clusterPort,
                        freePort(),
                        freePort(),
                        queryPort,
                        freePort(),
                        freePort(),
                        servicePorts.get("nc1"),
                        apiPorts.get("nc1"),
                        servicePorts.get("nc2"),
                        apiPorts.get("nc2"),
                        folder);
    }

    /** Below the range that systems give to outgoing connections, which could take a port before the server does. */
    int freePort() {
        for (int attempt = 0; attempt < 200; attempt++) {
            int port = ThreadLocalRandom.current().nextInt(10_000, 19_000);
            if (ports.add(port) && isFree(port)) {
                return port;
            }
        }
        throw new IllegalStateException("found no free port");
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException taken) {
            return false;
        }
    }

    private void writeAgent() throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", LoopbackAgent.class.getName());
        String entry = LoopbackAgent.class.getName().replace('.', '/') + ".class";
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve("agent.jar")), manifest);
                InputStream agent = LoopbackAgent.class.getResourceAsStream("/" + entry)) {
            jar.putNextEntry(new JarEntry(entry));
            agent.transferTo(jar);
        }
    }

    /** Starts every process, and returns once the cluster runs queries. */
    void start() throws IOException {
        launch(CONTROLLER);
        for (String node : NODES) {
            launch(node);
        }
        awaitAnswerTo("SELECT VALUE COUNT(*) FROM Metadata.`Dataverse`;");
    }

    /** Stops the cluster cleanly, and starts it with the extension or, given no sections, without it. */
    void restartWith(String extensionSections) throws IOException {
        log.expect(PEER_IS_GONE);
        for (String name : List.of("nc2", "nc1", CONTROLLER)) {
            processes.get(name).stop();
        }
        install(extensionSections);
        start();
    }

    /** Starts the controller or a node, with a heap of 256 MB. */
    Process launch(String name) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command(name)).directory(folder.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment()
                .put(
                        "JAVA_OPTS",
                        "-Xmx256m -XX:TieredStopAtLevel=1 -javaagent:agent.jar --add-opens=java.base/java.net=ALL-UNNAMED"
                                + " -Djava.net.preferIPv4Stack=true -Djava.rmi.server.hostname=127.0.0.1");
        Child child = new Child(builder, outputFile(name));
        killed.remove(name);
        processes.put(name, child);
        return child.process();
    }

    /**
     * Starts a killed node, and returns once the query has an answer. The controller takes the old process for alive
     * until the new one registers, so an earlier query would start a job on a dead node.
     */
    void revive(String node, String query) throws IOException {
        long before = registrations(node);
        launch(node);
        await().atMost(PATIENCE).failFast(this::assertAlive).until(() -> registrations(node) > before);
        awaitAnswerTo(query);
    }

    private long registrations(String node) throws IOException {
        return output(CONTROLLER)
                .lines()
                .filter(line -> line.endsWith("+addNode: " + node))
                .count();
    }

    private List<String> command(String name) {
        if (name.equals(CONTROLLER)) {
            return List.of(HOME + "/bin/asterixcc", "-config-file", "cc.conf");
        }
        int port = servicePorts.get(name);
        return port == NO_SERVICE
                ? List.of(HOME + "/bin/asterixnc", "-config-file", "cc.conf", "-node-id", name)
                : List.of(HOME + "/bin/asterixncservice", "-address", "127.0.0.1", "-port", "" + port, "-logdir", "-");
    }

    void awaitAnswerTo(String query) {
        await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(250))
                .ignoreExceptionsInstanceOf(QueryException.class)
                .failFast(this::assertAlive)
                .until(() -> client.execute(query) != null);
    }

    private void assertAlive() throws IOException {
        for (Map.Entry<String, Child> process : processes.entrySet()) {
            if (!killed.contains(process.getKey())
                    && !process.getValue().process().isAlive()) {
                throw new AssertionError(process.getKey() + " exited:\n" + output(process.getKey()));
            }
        }
    }

    /** Closing the cluster checks it. */
    ServerLog log() {
        return log;
    }

    QueryClient client() {
        return client;
    }

    /** Installs the packaged UDF library, and returns its declarations for use in other dataverses. */
    String installLibrary() throws IOException, InterruptedException {
        Path packages = Path.of("../asterix-jedi-udf/target");
        String script = Files.readString(packages.resolve("asterix-jedi.sqlpp"));
        Library.install(
                client,
                new LibraryEndpoint(api("nc1").resolve("/admin/udf"), "admin", password, folder.resolve("passwd")),
                Files.readAllBytes(packages.resolve("asterix-jedi-udf.zip")),
                script);
        return Library.declarations(script);
    }

    /** Whether a node has a file whose name starts so. */
    boolean hasFile(String node, String start) throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve(node))) {
            return files.anyMatch(file -> file.getFileName().toString().startsWith(start));
        }
    }

    List<Process> processes() {
        return processes.values().stream().map(Child::process).toList();
    }

    /** All that a process has printed or logged. */
    String output(String name) throws IOException {
        Path log = folder.resolve("logs").resolve(name.equals(CONTROLLER) ? "cc.log" : "nc-" + name + ".log");
        return Files.readString(outputFile(name)) + (Files.exists(log) ? Files.readString(log) : "");
    }

    private Path outputFile(String name) {
        return folder.resolve(name + ".out");
    }

    /** As {@code kill -9}, of a service's node too. */
    void kill(String name) {
        log.expect(PEER_IS_GONE);
        killed.add(name);
        processes.get(name).kill();
    }

    private void killAll() {
        processes.keySet().forEach(this::kill);
    }

    @Override
    public void close() throws IOException {
        killAll();
        Runtime.getRuntime().removeShutdownHook(shutdownHook);
        Files.deleteIfExists(INSTALLED_EXTENSION);
        log.assertClean();
    }
}
