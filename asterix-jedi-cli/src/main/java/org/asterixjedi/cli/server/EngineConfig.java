package org.asterixjedi.cli.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.asterix.common.config.ExternalProperties;
import org.apache.asterix.common.config.MetadataProperties;
import org.apache.asterix.common.config.NodeProperties;
import org.apache.asterix.common.config.StorageProperties;
import org.apache.hyracks.api.application.IApplication;
import org.apache.hyracks.api.config.IOption;
import org.apache.hyracks.control.common.config.ConfigManager;
import org.apache.hyracks.control.common.controllers.CCConfig;
import org.apache.hyracks.control.common.controllers.ControllerConfig;
import org.apache.hyracks.control.common.controllers.NCConfig;
import org.asterixjedi.index.engine.JediExtensions;
import org.kohsuke.args4j.CmdLineException;

/** The configuration of the controller and of each node: our defaults, the user's settings, then paths and ports. */
final class EngineConfig {
    static final String PAGE_SIZE = StorageProperties.Option.STORAGE_BUFFERCACHE_PAGESIZE.ini();

    private static final String EXTENSION_SETTING = "jedi.";
    private static final long MEGABYTE = 1 << 20;

    private final DataFolder folder;
    private final FolderLayout layout;
    private final Map<String, String> settings;
    private final int port;
    private final int clusterPort = Loopback.freePort();
    private final int clientPort = Loopback.freePort();
    private final Map<String, Integer> nodePorts = new LinkedHashMap<>();

    EngineConfig(DataFolder folder, FolderLayout layout, int port, Map<String, String> userSettings) {
        this.folder = folder;
        this.layout = layout;
        this.port = port;
        settings = defaults(layout);
        settings.putAll(userSettings);
        layout.nodeNames().forEach(node -> nodePorts.put(node, Loopback.freePort()));
    }

    private static Map<String, String> defaults(FolderLayout layout) {
        // The engine sizes its pools as if each node had the heap to itself.
        long quarterOfNodeHeap = Runtime.getRuntime().maxMemory() / layout.nodes() / 4 / MEGABYTE;
        Map<String, String> defaults = new LinkedHashMap<>();
        defaults.put(PAGE_SIZE, Integer.toString(layout.pageSize()));
        defaults.put("storage.buffercache.size", quarterOfNodeHeap + "MB");
        defaults.put("storage.memorycomponent.globalbudget", Math.min(quarterOfNodeHeap, 1024) + "MB");
        // The parallel sort first stores and samples its input, which doubles the time of a small ORDER BY.
        defaults.put("compiler.sort.parallel", "false");
        // Both are allocated at the start, and by default are sized for a machine of its own.
        defaults.put("txn.lock.table.size", "100003");
        defaults.put("txn.log.buffer.numpages", "4");
        return defaults;
    }

    int nodePort(String node) {
        return Objects.requireNonNull(nodePorts.get(node));
    }

    Path passwordFile() {
        return folder.root().resolve("passwd");
    }

    CCConfig forController(IApplication application) throws IOException, CmdLineException {
        ConfigManager manager = newManager(application);
        CCConfig config = new CCConfig(manager);
        manager.processConfig();
        return config;
    }

    NCConfig forNode(String node, IApplication application) throws IOException, CmdLineException {
        ConfigManager manager = newManager(application);
        NCConfig config = new NCConfig(node, manager);
        config.setVirtualNC();
        manager.processConfig();
        return config;
    }

    private ConfigManager newManager(IApplication application) throws IOException {
        ConfigManager manager = new ConfigManager();
        application.registerConfig(manager);
        StringBuilder extensionSettings = new StringBuilder();
        settings.forEach((name, value) -> {
            if (name.startsWith(EXTENSION_SETTING)) {
                extensionSettings.append(name).append('=').append(value).append('\n');
            } else {
                apply(manager, name, value);
            }
        });
        // Extensions can be named only in a file.
        StringBuilder sections = new StringBuilder();
        for (String extension : JediExtensions.CLASS_NAMES) {
            sections.append("[extension/")
                    .append(extension)
                    .append("]\nenabled=true\n")
                    .append(extensionSettings);
        }
        Path file = Files.writeString(folder.root().resolve("extensions.conf"), sections);
        manager.set(ControllerConfig.Option.CONFIG_FILE, file.toString());
        setPathsAndPorts(manager);
        return manager;
    }

    private static void apply(ConfigManager manager, String name, String value) {
        List<IOption> options = Stream.of("common", "cc", "nc")
                .map(section -> manager.lookupOption(section, name))
                .filter(Objects::nonNull)
                .toList();
        if (options.isEmpty()) {
            throw new ClusterException("AsterixDB has no setting " + name);
        }
        if (name.matches(".*(address|port|dir|file|file\\.url|iodevices|partition\\.id|\\.node|\\.run)")
                || name.matches("(ssl|replication)\\..*")) {
            throw new ClusterException("the setting " + name + " is fixed on the embedded server");
        }
        for (IOption option : options) {
            manager.set(option, parse(option, value));
        }
    }

    static Object parse(IOption option, String value) {
        try {
            return option.type().parse(value);
        } catch (RuntimeException e) {
            throw new ClusterException("'" + value + "' is not a value for " + option.ini() + ": " + e.getMessage(), e);
        }
    }

    private void setPathsAndPorts(ConfigManager manager) {
        manager.set(ControllerConfig.Option.DEFAULT_DIR, folder.root().toString());
        manager.set(CCConfig.Option.ROOT_DIR, folder.root().resolve("cc").toString());
        manager.set(CCConfig.Option.ADDRESS, Loopback.HOST);
        manager.set(CCConfig.Option.CLUSTER_LISTEN_PORT, clusterPort);
        manager.set(CCConfig.Option.CLIENT_LISTEN_PORT, clientPort);
        manager.set(ExternalProperties.Option.API_PORT, port);
        manager.set(NCConfig.Option.ADDRESS, Loopback.HOST);
        manager.set(NCConfig.Option.CLUSTER_ADDRESS, Loopback.HOST);
        manager.set(NCConfig.Option.CLUSTER_PORT, clusterPort);
        manager.set(NCConfig.Option.NCSERVICE_PORT, NCConfig.NCSERVICE_PORT_DISABLED);
        manager.set(NCConfig.Option.CREDENTIAL_FILE, passwordFile().toString());
        manager.set(MetadataProperties.Option.METADATA_NODE, layout.nodeNames().get(0));
        int firstPartition = 0;
        for (String node : layout.nodeNames()) {
            String[] disks =
                    folder.partitions(node, layout).stream().map(Path::toString).toArray(String[]::new);
            manager.set(node, NCConfig.Option.IODEVICES, disks);
            manager.set(
                    node,
                    NodeProperties.Option.TXN_LOG_DIR,
                    folder.transactionLog(node).toString());
            manager.set(node, NodeProperties.Option.STARTING_PARTITION_ID, firstPartition);
            manager.set(node, ExternalProperties.Option.NC_API_PORT, nodePort(node));
            firstPartition += disks.length;
        }
    }
}
