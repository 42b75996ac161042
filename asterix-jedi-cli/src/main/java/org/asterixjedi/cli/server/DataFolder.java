package org.asterixjedi.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.StringReader;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * The folder that holds a cluster's files, locked for as long as it is open.
 *
 * <p>A node that finds no checkpoint deletes its storage, and one that finds no log goes on without the writes that
 * were in it. So the engine never sees a folder that is not known to be ours and whole.
 */
final class DataFolder implements Closeable {
    private static final String LOCK = "asterix-jedi.lock";
    private static final String MARKER = "asterix-jedi.properties";
    private static final String NEXT_MARKER = MARKER + ".new";
    private static final String FORMAT = "1";

    private final Path root;
    private final FileChannel lock;

    private DataFolder(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    /** Opens a folder of ours, or an empty or missing one. */
    static DataFolder open(Path path) throws IOException {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new ClusterException(path + " is not a folder");
        }
        if (!Files.exists(path)) {
            Files.createDirectories(path);
        }
        Path root = path.toRealPath();
        if (!Files.exists(root.resolve(MARKER))
                && !Set.of(LOCK, NEXT_MARKER, "lost+found").containsAll(names(root))) {
            throw new ClusterException(
                    root + " is not an asterix-jedi data folder and is not empty; choose a new or an empty folder");
        }
        FileChannel lock = FileChannel.open(root.resolve(LOCK), CREATE, WRITE);
        if (lock.tryLock() == null) {
            lock.close();
            throw new ClusterException(root + " is in use by another server");
        }
        return new DataFolder(root, lock);
    }

    Path root() {
        return root;
    }

    Path logFile() {
        return root.resolve("logs").resolve("asterix.log");
    }

    Path transactionLog(String node) {
        return root.resolve(node).resolve("txn-log");
    }

    List<Path> partitions(String node, FolderLayout layout) {
        return IntStream.range(0, layout.partitions())
                .mapToObj(number -> root.resolve(node).resolve("disk" + number))
                .toList();
    }

    /** The layout of the data, or none if no server has yet taken requests here. Refuses a damaged folder. */
    Optional<FolderLayout> storedLayout() throws IOException {
        if (!Files.exists(root.resolve(MARKER))) {
            return Optional.empty();
        }
        Properties marker = new Properties();
        FolderLayout layout;
        try {
            marker.load(new StringReader(new String(Files.readAllBytes(root.resolve(MARKER)), UTF_8)));
            if (!FORMAT.equals(marker.getProperty("format"))) {
                throw new ClusterException(root.resolve(MARKER) + " is damaged, or from a newer asterix-jedi");
            }
            layout = new FolderLayout(
                    Integer.parseInt(marker.getProperty("nodes")),
                    Integer.parseInt(marker.getProperty("partitions")),
                    Integer.parseInt(marker.getProperty("pagesize")));
        } catch (IllegalArgumentException e) {
            throw new ClusterException(root.resolve(MARKER) + " is damaged", e);
        }
        if ("false".equals(marker.getProperty("started"))) {
            // The first start was cut short, before any request. The engine cannot resume that.
            for (String node : layout.nodeNames()) {
                FileUtils.deleteDirectory(root.resolve(node).toFile());
            }
            return Optional.empty();
        }
        requireWhole(layout);
        return Optional.of(layout);
    }

    private void requireWhole(FolderLayout layout) throws IOException {
        for (String node : layout.nodeNames()) {
            List<String> log = names(transactionLog(node));
            if (Stream.of("checkpoint_", "transaction_log_")
                    .anyMatch(prefix -> log.stream().noneMatch(name -> name.startsWith(prefix)))) {
                throw lost("its transaction log", transactionLog(node));
            }
            for (Path partition : partitions(node, layout)) {
                if (!Files.isDirectory(partition.resolve("storage"))) {
                    throw lost("a partition", partition);
                }
            }
        }
    }

    private ClusterException lost(String what, Path where) {
        return new ClusterException(
                root + " has lost " + what + " (" + where + "); restore it from a backup. Nothing was changed");
    }

    /** Records the layout: before the first start, and again with {@code started} before the first request. */
    void mark(FolderLayout layout, boolean started) throws IOException {
        String text = String.join(
                "\n",
                "# The layout of this asterix-jedi data folder. Do not edit.",
                "format=" + FORMAT,
                "nodes=" + layout.nodes(),
                "partitions=" + layout.partitions(),
                "pagesize=" + layout.pageSize(),
                "started=" + started,
                "");
        Files.writeString(root.resolve(NEXT_MARKER), text, CREATE, WRITE, TRUNCATE_EXISTING, SYNC);
        Files.move(root.resolve(NEXT_MARKER), root.resolve(MARKER), ATOMIC_MOVE);
        // If a power cut undid the rename, the next start would take the data for a failed first start.
        try (FileChannel directory = FileChannel.open(root)) {
            directory.force(true);
        }
    }

    private static List<String> names(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
