package org.asterixjedi.internal.distance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.asterixjedi.internal.distance.BoundedJedi.Strategy;
import org.asterixjedi.internal.tree.JsonTreeReader;
import org.asterixjedi.internal.tree.LimitException;
import org.asterixjedi.internal.tree.Tree;
import org.junit.jupiter.api.Test;

/** Large, wide and deep documents. Work is counted in steps and bytes, never in time. */
class LimitsTest {
    private static final long MB = 1 << 20;
    private static final int SMALL_STACK = 256 << 10;

    @Test
    void longArraysWithOneChangeNeedLittleMemory() {
        Tree a = array(50_000, Integer::toString);
        Tree b = array(50_000, i -> i == 25_000 ? "[25000]" : Integer.toString(i));
        Distances distances = new Distances(16 * MB);
        assertThat(distances.decide(a, b, 1)).isEqualTo(Decision.ACCEPTED_BY_UPPER_BOUND);
        assertThat(distances.within(a, b, 0)).isFalse();
        assertThat(distances.distance(a, b)).isEqualTo(1);
        assertThat(distances.order(a, b)).isEqualTo(1);
        assertThat(distances.diff(a, b)).hasSize(1);
    }

    @Test
    void joFilterTakesLinearTimeAndSpace() {
        Tree a = array(10_000, i -> "{\"a\":[" + i + ",1]}");
        Tree b = array(10_000, i -> "{\"a\":[" + i + (i % 4_000 == 0 ? ",2]}" : ",1]}"));
        Budget budget = new Budget(10L * a.size());
        assertThat(new JoFilter(budget).accepts(a, b, 3)).isTrue();
        assertThat(budget.steps()).isLessThan(40L * a.size());
    }

    @Test
    void reorderedArraysInAWideObjectTakeLinearWork() {
        for (String member : List.of("\"k%d\":%s", "\"k%d\":{\"on\":true,\"list\":%s}")) {
            Tree a = object(8_000, i -> member.formatted(i, "[1,2,3,4,5,6]"));
            Tree b = object(8_000, i -> member.formatted(i, i % 4_000 == 1 ? "[6,5,4,3,2,1]" : "[1,2,3,4,5,6]"));
            Budget budget = new Budget(32 * MB);
            assertThat(new BoundedJedi(budget).distance(a.sorted(), b.sorted(), 0, 1_000))
                    .isEqualTo(12);
            assertThat(budget.steps()).isLessThan(500L * a.size());
        }
    }

    @Test
    void objectsOfUnsharedKeysAreRejectedByTheirLabels() {
        Tree a = object(5_000, i -> "\"a" + i + "\":" + i);
        Tree b = object(5_000, i -> "\"b" + i + "\":" + i);
        Distances distances = new Distances(MB);
        assertThat(distances.decide(a, b, 3)).isEqualTo(Decision.REJECTED_BY_LABELS);
        assertThat(distances.distance(a, b)).isEqualTo(5_000);
    }

    @Test
    void anInterruptStopsEveryAlgorithmWithinAFewSteps() {
        Tree a = unsharedKeys("a");
        Tree b = unsharedKeys("b");
        Distances distances = new Distances();
        Budget budget = new Budget(1_000 * MB);
        List<Runnable> computations = List.of(
                () -> distances.distance(a, b),
                () -> distances.within(a, b, 6_000),
                () -> distances.diff(a, b),
                () -> new Wang(budget).order(a, b),
                () -> new BoundedJedi(budget).distance(a.sorted(), b.sorted(), 0, Integer.MAX_VALUE));
        for (Runnable computation : computations) {
            Thread.currentThread().interrupt();
            try {
                assertThatThrownBy(computation::run).isInstanceOf(CancellationException.class);
            } finally {
                assertThat(Thread.interrupted()).isTrue();
            }
        }
        assertThat(budget.steps()).isLessThan(1_000_000);
        assertThat(distances.distance(a, JsonTreeReader.parse("{}"))).isEqualTo(a.size() - 1);
    }

    @Test
    void aRunningComputationCanBeCancelled() throws InterruptedException {
        Tree a = unsharedKeys("a");
        Tree b = unsharedKeys("b");
        FutureTask<Integer> task = new FutureTask<>(() -> new Distances().distance(a, b));
        Thread thread = new Thread(task);
        thread.start();
        thread.join(200);
        thread.interrupt();
        assertThatThrownBy(task::get).hasCauseInstanceOf(CancellationException.class);
    }

    @Test
    void theMemoryBudgetGivesANamedErrorAndLeavesTheObjectFit() {
        Distances distances = new Distances(8 * MB);
        assertThatThrownBy(() -> distances.distance(unsharedKeys("a"), unsharedKeys("b")))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("memory budget of 8 MB");
        assertThat(distances.distance(JsonTreeReader.parse("[1,1,1]"), JsonTreeReader.parse("[1,[1,1]]")))
                .isEqualTo(3);
    }

    @Test
    void theDeepestDocumentsFitASmallStack() throws InterruptedException, ExecutionException {
        FutureTask<List<Integer>> task = new FutureTask<>(() -> {
            Tree a = nested("[2,3]");
            Tree b = nested("[3,2]");
            Distances distances = new Distances();
            BoundedJedi search = new BoundedJedi(new Budget(64 * MB), Strategy.SEARCH_ONLY, BoundedSearch.MAX_DEPTH);
            return List.of(
                    distances.distance(a, b),
                    distances.order(a, b),
                    distances.diff(a, b).size(),
                    search.distance(a.sorted(), b.sorted(), 0, 100));
        });
        new Thread(null, task, "small stack", SMALL_STACK).start();
        assertThat(task.get()).containsOnly(2);
    }

    private static Tree nested(String core) {
        int levels = Tree.MAX_LEVELS - 1;
        return JsonTreeReader.parse("{\"x\":1,\"a\":".repeat(levels) + core + "}".repeat(levels));
    }

    /** The values are random too, so that no bound gives the distance away. */
    private static Tree unsharedKeys(String prefix) {
        Random random = new Random(prefix.hashCode());
        return object(5_000, i -> "\"" + prefix + i + "\":[" + random.nextInt(50) + "," + random.nextInt(50) + "]");
    }

    private static Tree array(int count, IntFunction<String> item) {
        return JsonTreeReader.parse(
                IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(",", "[", "]")));
    }

    private static Tree object(int count, IntFunction<String> member) {
        return JsonTreeReader.parse(
                IntStream.range(0, count).mapToObj(member).collect(Collectors.joining(",", "{", "}")));
    }
}
