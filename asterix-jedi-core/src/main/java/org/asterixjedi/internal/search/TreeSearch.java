package org.asterixjedi.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.jsim.Candidates;
import org.asterixjedi.internal.jsim.MemoryEntries;
import org.asterixjedi.internal.jsim.Probe;
import org.asterixjedi.internal.tree.Tree;

/** Lookups and top-k on trees in memory, by the probe that a stored index uses. */
public final class TreeSearch implements NeighbourSearch<Tree> {
    private final List<Tree> documents;
    private final Measure measure;
    private final Scorer scorer;
    private final Probe<RuntimeException> probe;

    /** The entries are those of the documents, in the format that serves the measure. */
    public TreeSearch(List<Tree> documents, MemoryEntries entries, Scoring scoring, long comparisonMemory) {
        this.documents = documents;
        this.measure = scoring.measure();
        this.scorer = scoring.newScorer(comparisonMemory);
        this.probe = scoring.newProbe(entries.newCursor());
    }

    @Override
    public List<Neighbour> nearest(Tree query, int k, double limit, IntPredicate eligible) {
        List<Neighbour> found = k < documents.size() ? topK(query, k, limit, eligible) : lookUp(query, limit, eligible);
        Collections.sort(found);
        return found.size() > k ? List.copyOf(found.subList(0, k)) : found;
    }

    private List<Neighbour> lookUp(Tree query, double limit, IntPredicate eligible) {
        List<Neighbour> found = new ArrayList<>();
        Candidates candidates = probe.find(query, measure.threshold(limit), Probe.Effort.FULL);
        for (int i = 0, count = candidates == null ? documents.size() : candidates.count(); i < count; i++) {
            int document = candidates == null ? i : MemoryEntries.document(candidates.ids(), candidates.id(i));
            if (eligible.test(document)) {
                double rankKey = scorer.rankKey(query, fetch(document), limit);
                if (rankKey <= limit) {
                    found.add(new Neighbour(document, rankKey));
                }
            }
        }
        return found;
    }

    private List<Neighbour> topK(Tree query, int k, double limit, IntPredicate eligible) {
        NearestSearch<RuntimeException> search = new NearestSearch<>(measure, scorer, probe, new Nearest(k, false));
        // Fills the heap with the limit first, so that the search never looks beyond it.
        for (int i = 0; i < k; i++) {
            search.count(limit);
        }
        List<Neighbour> found = new ArrayList<>();
        IntConsumer offer = document -> {
            double rankKey = eligible.test(document) ? search.offer(query, fetch(document)) : Double.NaN;
            if (!Double.isNaN(rankKey)) {
                found.add(new Neighbour(document, rankKey));
            }
        };
        Set<Integer> fetched = new HashSet<>();
        boolean complete = search.widen(query, Probe.Effort.FULL, (ids, id) -> {
            int document = MemoryEntries.document(ids, id);
            fetched.add(document);
            offer.accept(document);
        });
        if (!complete) {
            IntStream.range(0, documents.size())
                    .filter(document -> !fetched.contains(document))
                    .forEach(offer);
        }
        return found;
    }

    private Tree fetch(int document) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the search was interrupted");
        }
        return documents.get(document);
    }
}
