package org.asterixjedi;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.join.TreePairs;
import org.asterixjedi.internal.jsim.IndexFormat;
import org.asterixjedi.internal.jsim.MemoryEntries;
import org.asterixjedi.internal.search.Neighbour;
import org.asterixjedi.internal.search.NeighbourSearch;
import org.asterixjedi.internal.search.Scoring;
import org.asterixjedi.internal.search.TreeSearch;
import org.asterixjedi.internal.tree.Tree;

/**
 * Documents in memory, indexed to find those that are like a query or like each other. Every answer is what comparing
 * all the documents would give.
 *
 * <pre>{@code
 * JsonIndex<String> index = jedi.index(Map.of("alien", jedi.parse(first), "heat", jedi.parse(second)));
 * List<Match<String>> close = index.within(jedi.parse(query), By.DISTANCE, 2);
 * }</pre>
 *
 * <p>Threads may share an index, also while they {@linkplain #assign add} to it. It has the options, the frequencies and the memory budget of the
 * {@link Jedi} that made it, and throws what that one's comparisons throw. The first lookup by edits builds its part
 * of the index, and so does the first by overlap.
 *
 * @param <K> the type of the documents' ids
 */
public final class JsonIndex<K> {
    /** The measures. A threshold is the greatest distance, or the least similarity or overlap. */
    public enum By {
        /** {@link Jedi#distance}. */
        DISTANCE,
        /** {@link Jedi#similarity}. */
        SIMILARITY,
        /** {@link Jedi#overlap}. */
        OVERLAP
    }

    /** A document that was found, with its distance, similarity or overlap. */
    public record Match<K>(K id, double score) {}

    /** Two documents, of which the left came first, with their distance, similarity or overlap. */
    public record Pair<K>(K left, K right, double score) {}

    /**
     * What became of a new document.
     *
     * @param group that of its match, or else its own id. Each of the index's first documents is a group of its own.
     * @param match the nearest document within the threshold, and the earliest of equally near ones
     */
    public record Assignment<K>(K group, Optional<Match<K>> match) {}

    private final ReadWriteLock lock = new ReentrantReadWriteLock();
    private final Map<K, K> groups = new HashMap<>();
    private final Jedi jedi;
    private final List<K> ids = new ArrayList<>();
    private final List<Tree> documents = new ArrayList<>();
    private final Map<IndexFormat, MemoryEntries> entries = new ConcurrentHashMap<>();
    /** The buffers of finished searches, for the next ones to take. */
    private final Map<By, Queue<TreeSearch>> spare = new ConcurrentHashMap<>();

    JsonIndex(Jedi jedi, Map<? extends K, JsonTree> byId) {
        this.jedi = jedi;
        byId.forEach((id, document) -> {
            jedi.checkOptions(document);
            ids.add(id);
            groups.put(id, id);
            documents.add(document.tree());
        });
    }

    /** Returns the documents within a threshold of the query: the nearest first, and ties in the documents' order. */
    public List<Match<K>> within(JsonTree query, By measure, double threshold) {
        return search(query, measure, NeighbourSearch.ALL, limit(measure, threshold));
    }

    /** Returns the {@code k} documents nearest to the query, or all if there are fewer, ordered as by {@link #within}. */
    public List<Match<K>> nearest(JsonTree query, By measure, int k) {
        if (k < 1) {
            throw new IllegalArgumentException("k must be at least 1, but is " + k);
        }
        return search(query, measure, k, Double.POSITIVE_INFINITY);
    }

    /** Returns each pair of documents within a threshold once, by its left and then its right. Uses all cores. */
    public List<Pair<K>> pairs(By measure, double threshold) {
        Scoring scoring = scoring(measure);
        double limit = limit(measure, threshold);
        return holding(
                lock.readLock(),
                () -> TreePairs.within(documents, scoring, limit, jedi.memoryBudget()).stream()
                        .map(pair -> new Pair<K>(
                                ids.get(pair.left()),
                                ids.get(pair.right()),
                                scoring.measure().rankKey(pair.rankKey())))
                        .toList());
    }

    /** Looks for the nearest document within a threshold, and adds this one to its group, in one step. The id must be new. */
    public Assignment<K> assign(K id, JsonTree document, By measure, double threshold) {
        return holding(lock.writeLock(), () -> add(id, document, measure, threshold, true));
    }

    /** As {@link #assign}, but adds the document only if it has no match, as a crawler does. */
    public Assignment<K> addIfNew(K id, JsonTree document, By measure, double threshold) {
        return holding(lock.writeLock(), () -> add(id, document, measure, threshold, false));
    }

    private Assignment<K> add(K id, JsonTree document, By measure, double threshold, boolean always) {
        List<Match<K>> nearest = search(document, measure, 1, limit(measure, threshold));
        K group = nearest.isEmpty()
                ? id
                : Objects.requireNonNull(groups.get(nearest.get(0).id()));
        if (always || nearest.isEmpty()) {
            if (groups.containsKey(id)) {
                throw new IllegalArgumentException("the id " + id + " is in the index already");
            }
            entries.values().forEach(served -> served.add(document.tree(), ids.size()));
            groups.put(id, group);
            ids.add(id);
            documents.add(document.tree());
        }
        return new Assignment<>(group, nearest.stream().findFirst());
    }

    private static <T> T holding(Lock held, Supplier<T> work) {
        held.lock();
        try {
            return Jedi.withinLimits(work);
        } finally {
            held.unlock();
        }
    }

    private List<Match<K>> search(JsonTree query, By measure, int k, double limit) {
        jedi.checkOptions(query);
        Scoring scoring = scoring(measure);
        Queue<TreeSearch> idle = spare.computeIfAbsent(measure, _ -> new ConcurrentLinkedQueue<>());
        return holding(lock.readLock(), () -> {
            TreeSearch search = Objects.requireNonNullElseGet(idle.poll(), () -> newSearch(scoring));
            List<Neighbour> found = search.nearest(query.tree(), k, limit, document -> true);
            idle.add(search);
            return found.stream()
                    .map(near -> new Match<K>(
                            ids.get(near.document()), scoring.measure().rankKey(near.rankKey())))
                    .toList();
        });
    }

    private TreeSearch newSearch(Scoring scoring) {
        MemoryEntries served = entries.computeIfAbsent(
                IndexFormat.serving(scoring.measure()), format -> new MemoryEntries(documents, format));
        return new TreeSearch(documents, served, scoring, jedi.memoryBudget());
    }

    private Scoring scoring(By measure) {
        return Scoring.of(Measure.valueOf(measure.name()), jedi.frequencies());
    }

    static double limit(By measure, double threshold) {
        if (Double.isNaN(threshold) || threshold < 0 || (measure != By.DISTANCE && threshold > 1)) {
            String range = measure == By.DISTANCE ? "at least 0" : "from 0 to 1";
            throw new IllegalArgumentException(
                    "a threshold by " + measure + " must be " + range + ", but is " + threshold);
        }
        return Measure.valueOf(measure.name()).rankKey(threshold);
    }
}
