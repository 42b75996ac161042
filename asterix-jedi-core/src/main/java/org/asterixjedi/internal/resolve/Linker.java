package org.asterixjedi.internal.resolve;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.join.Side;
import org.asterixjedi.internal.jsim.IndexFormat;
import org.asterixjedi.internal.jsim.MemoryEntries;
import org.asterixjedi.internal.overlap.WordIndex;
import org.asterixjedi.internal.search.EditScoring;
import org.asterixjedi.internal.search.Neighbour;
import org.asterixjedi.internal.search.NeighbourSearch;
import org.asterixjedi.internal.search.TreeSearch;
import org.asterixjedi.internal.steps.OrderedWork;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.words.WordVector;

/** Two collections in memory, each indexed for the other's queries when that is first needed. Threads may share it. */
public final class Linker {
    /** Small enough to keep all cores busy, and to bound the results that wait for their turn. */
    private static final int ROWS_PER_TASK = 32;

    /** Takes each left document with its partners, in order. */
    public interface Sink {
        void accept(int left, List<Neighbour> partners);
    }

    /** Whether two documents may be a pair at all. */
    public interface Allowed {
        boolean test(int left, int right);
    }

    private final int leftCount;
    private final ThreadLocal<Partners> partners;

    private <Q> Linker(
            List<Q> left, List<Q> right, Allowed allowed, Function<List<Q>, Supplier<NeighbourSearch<Q>>> indexer) {
        leftCount = left.size();
        Map<Side, Supplier<NeighbourSearch<Q>>> indexes = new ConcurrentHashMap<>();
        partners = ThreadLocal.withInitial(() -> {
            Map<Side, NeighbourSearch<Q>> searches = new EnumMap<>(Side.class);
            Function<Side, NeighbourSearch<Q>> newSearch =
                    side -> indexes.computeIfAbsent(side, asking -> indexer.apply(asking == Side.LEFT ? right : left))
                            .get();
            return (side, document, k, limit, eligible) -> searches.computeIfAbsent(side, newSearch)
                    .nearest(
                            (side == Side.LEFT ? left : right).get(document),
                            k,
                            limit,
                            other -> eligible.test(other)
                                    && (side == Side.LEFT
                                            ? allowed.test(document, other)
                                            : allowed.test(other, document)));
        });
    }

    public static Linker byOverlap(List<WordVector> left, List<WordVector> right, Allowed allowed) {
        return new Linker(left, right, allowed, documents -> new WordIndex(documents)::newSearch);
    }

    /** The trees must be {@linkplain Tree#shareable shareable}. */
    public static Linker byEdits(
            Measure measure, List<Tree> left, List<Tree> right, Allowed allowed, long comparisonMemory) {
        return new Linker(left, right, allowed, documents -> {
            MemoryEntries entries = new MemoryEntries(documents, IndexFormat.NODES);
            return () -> new TreeSearch(documents, entries, new EditScoring(measure), comparisonMemory);
        });
    }

    /** Finds each left document's k nearest within a limit, on all cores. */
    public void nearest(int k, double limit, Sink sink) {
        IntFunction<List<Neighbour>> search = left -> partners().of(Side.LEFT, left, k, limit, right -> true);
        record Found(int first, List<List<Neighbour>> partners) {}
        try (OrderedWork<Found> work = new OrderedWork<>(found -> {
            for (int i = 0; i < found.partners.size(); i++) {
                sink.accept(found.first + i, found.partners.get(i));
            }
        })) {
            for (int start = 0; start < leftCount; start += ROWS_PER_TASK) {
                int first = start;
                int end = Math.min(leftCount, first + ROWS_PER_TASK);
                work.submit(
                        () -> new Found(
                                first,
                                IntStream.range(first, end).mapToObj(search).toList()),
                        0);
            }
            work.drain();
        }
    }

    /** This thread's instance. */
    Partners partners() {
        return partners.get();
    }

    int leftCount() {
        return leftCount;
    }
}
