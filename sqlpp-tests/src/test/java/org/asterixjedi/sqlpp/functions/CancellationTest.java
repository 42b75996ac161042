package org.asterixjedi.sqlpp.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.asterixjedi.cli.client.Query;
import org.asterixjedi.cli.client.QueryResult;
import org.asterixjedi.cli.server.EmbeddedCluster;
import org.asterixjedi.internal.distance.Distances;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stopped query gives its thread back. The check is on the thread's CPU time, which a busy machine does not add to. */
@ExtendWith(SharedCluster.class)
class CancellationTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    /** Two long arrays of random digits are far apart, and take minutes. */
    private static Query slowQuery(String call) {
        return Query.of("SELECT VALUE " + call + ";").with("a", digits(1)).with("b", digits(2));
    }

    private static List<Integer> digits(long seed) {
        return new Random(seed).ints(50_000, 0, 10).boxed().toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"jedi($a, $b)", "jedi_within($a, $b, 35000)", "jedi_order($a, $b)", "jedi_diff($a, $b)"})
    void aCancelledQueryFreesItsCpuWithinASecond(String call, EmbeddedCluster cluster) {
        CompletableFuture<QueryResult> query = start(cluster, slowQuery(call).withId(call));
        Thread worker = awaitComputingThread(query).orElseThrow(() -> new AssertionError("it ended: " + query));

        assertThat(cluster.client().cancel(call)).isTrue();

        assertStopsWithinASecond(worker);
        assertThatThrownBy(query::join).hasMessageContaining("cancelled");
    }

    @Test
    void aTimedOutQueryFreesItsCpuWithinASecond(EmbeddedCluster cluster) {
        Optional<Thread> worker = Optional.empty();
        // On a busy machine, a short timeout can pass before the computation begins.
        for (int seconds = 2; worker.isEmpty(); seconds *= 2) {
            assertThat(seconds)
                    .as("the timeout that lets the computation begin")
                    .isLessThan(60);
            CompletableFuture<QueryResult> query =
                    start(cluster, slowQuery("jedi($a, $b)").withTimeout(Duration.ofSeconds(seconds)));
            worker = awaitComputingThread(query);
            assertThatThrownBy(query::join).hasMessageContaining("timed out");
        }

        assertStopsWithinASecond(worker.get());
    }

    /** Every pair is within the threshold, so this would take hours. */
    @RepeatedTest(5)
    void aCancelledJoinStopsAndLeavesNoFile(EmbeddedCluster cluster) {
        CompletableFuture<QueryResult> query = start(cluster, Query.of("""
                SET `compiler.joinmemory` "1MB";
                SELECT VALUE COUNT(*) FROM range(1, 100000) a, range(1, 100000) b WHERE jedi_within([a], [b], 1);
                """).withId("join"));
        await().atMost(PATIENCE).until(() -> query.isDone() || isAnyThreadIn("join.Pairing"));
        assertThat(joinFiles(cluster)).isPositive();

        assertThat(cluster.client().cancel("join")).isTrue();

        assertThatThrownBy(query::join).hasMessageContaining("cancelled");
        await().atMost(PATIENCE).until(() -> !isAnyThreadIn("internal.join") && joinFiles(cluster) == 0);
    }

    @Test
    void aCancelledMatcherStopsAndLeavesNoFile(EmbeddedCluster cluster) {
        CompletableFuture<QueryResult> query = start(cluster, Query.of("""
                SET `compiler.joinmemory` "256KB";
                SELECT VALUE COUNT(*) FROM jedi_dedup((SELECT -i AS id, [i % 997, i % 991] AS doc FROM range(1, 50000) i)) g;
                """).withId("matcher"));
        await().atMost(PATIENCE)
                .until(() -> query.isDone() || (isAnyThreadIn("internal.match") && joinFiles(cluster) > 0));

        assertThat(cluster.client().cancel("matcher")).isTrue();

        assertThatThrownBy(query::join).hasMessageContaining("cancelled");
        await().atMost(PATIENCE).until(() -> !isAnyThreadIn(".match.") && joinFiles(cluster) == 0);
    }

    private static boolean isAnyThreadIn(String classes) {
        return Thread.getAllStackTraces().values().stream()
                .flatMap(Arrays::stream)
                .anyMatch(frame -> frame.getClassName().contains(classes));
    }

    /** Those with a name, and on Linux those that are only open. */
    private static long joinFiles(EmbeddedCluster cluster) {
        long count = 0;
        for (Path folder : List.of(cluster.dataFolder(), Path.of("/proc/self/fd"))) {
            try (Stream<Path> files = Files.exists(folder) ? Files.walk(folder) : Stream.empty()) {
                for (Path file : files.toList()) {
                    count += (Files.isSymbolicLink(file) ? Files.readSymbolicLink(file) : file)
                                    .toString()
                                    .contains("jsim-join")
                            ? 1
                            : 0;
                }
            } catch (IOException | UncheckedIOException e) {
                // A file went while it was being looked at.
                return joinFiles(cluster);
            }
        }
        return count;
    }

    private static CompletableFuture<QueryResult> start(EmbeddedCluster cluster, Query query) {
        return CompletableFuture.supplyAsync(() -> cluster.client().execute(query));
    }

    /** Empty if the query ends first. */
    private static Optional<Thread> awaitComputingThread(CompletableFuture<QueryResult> query) {
        return await().atMost(PATIENCE)
                .until(CancellationTest::computingThread, thread -> thread.isPresent() || query.isDone());
    }

    private static void assertStopsWithinASecond(Thread worker) {
        Duration atCancellation = cpuTime(worker);
        await().atMost(PATIENCE).until(() -> !isComputing(worker.getStackTrace()));
        assertThat(cpuTime(worker).minus(atCancellation)).isLessThan(Duration.ofSeconds(1));
    }

    private static Duration cpuTime(Thread thread) {
        return Duration.ofNanos(ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()));
    }

    private static Optional<Thread> computingThread() {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> isComputing(thread.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static boolean isComputing(StackTraceElement[] stack) {
        return Arrays.stream(stack).anyMatch(frame -> frame.getClassName().equals(Distances.class.getName()));
    }
}
