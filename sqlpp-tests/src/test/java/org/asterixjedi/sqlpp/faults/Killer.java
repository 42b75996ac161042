package org.asterixjedi.sqlpp.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Picks the moment of a kill from what the server is doing, so that a slow machine shifts no kill out of its target. */
final class Killer implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(1);

    private final ServerProcess server;
    private final Random random;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private volatile boolean fired;
    private long lastNanos = -1;

    Killer(ServerProcess server, long seed) {
        this.server = server;
        this.random = new Random(seed);
    }

    boolean hasFired() {
        return fired;
    }

    /** Runs a statement. The first call times it, and later ones kill at a random fraction of the last call's time. */
    void during(Runnable statement) {
        Future<?> kill = lastNanos < 0
                ? CompletableFuture.completedFuture(null)
                : timer.schedule(this::fire, random.nextLong(lastNanos), TimeUnit.NANOSECONDS);
        long start = System.nanoTime();
        statement.run();
        kill.cancel(false);
        lastNanos = System.nanoTime() - start;
    }

    /** Kills within a few milliseconds of when a new file of a matching name shows in a JSIM index of the dataset. */
    void onNewFile(Path data, String dataset, Predicate<String> name) throws IOException {
        List<Path> folders = indexFolders(data, CrashRounds.DATAVERSE, dataset);
        Set<File> before = filesIn(folders);
        long delayMicros = random.nextLong(8000);
        Runnable poll = () -> {
            if (filesIn(folders).stream().anyMatch(file -> name.test(file.getName()) && !before.contains(file))) {
                LockSupport.parkNanos(TimeUnit.MICROSECONDS.toNanos(delayMicros));
                fire();
            }
        };
        timer.scheduleWithFixedDelay(poll, 0, POLL.toNanos(), TimeUnit.NANOSECONDS);
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    private void fire() {
        fired = true;
        server.kill();
    }

    static List<Path> indexFolders(Path data, String dataverse, String dataset) throws IOException {
        List<Path> folders;
        try (Stream<Path> nodes = Files.list(data)) {
            folders = nodes.flatMap(node -> IntStream.of(0, 1)
                            .mapToObj(partition -> node.resolve("disk0/storage/partition_" + partition)))
                    .map(partition -> partition.resolve(Path.of(dataverse, dataset, "0", "by_doc.jsim")))
                    .filter(Files::isDirectory)
                    .toList();
        }
        assertThat(folders).as("the index's partitions").hasSize(2);
        return folders;
    }

    static Set<File> filesIn(List<Path> folders) {
        return folders.stream()
                .map(folder -> folder.toFile().listFiles())
                .filter(Objects::nonNull)
                .flatMap(Stream::of)
                .collect(Collectors.toSet());
    }
}
