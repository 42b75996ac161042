package org.asterixjedi.internal.search;

import java.util.Comparator;
import java.util.PriorityQueue;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.jsim.Candidates;
import org.asterixjedi.internal.jsim.IdSet;
import org.asterixjedi.internal.jsim.Probe;
import org.asterixjedi.internal.spill.IdList;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Finds the documents of one index that can be among the k nearest to a query. It widens the threshold of a probe until
 * that reaches the k-th best rank key so far, and computes no rank key beyond this running bound. The measures are no
 * metrics, so nothing but a probe rules a document out.
 *
 * @param <E> what reading the index may throw
 */
public final class NearestSearch<E extends Exception> {
    /** How far a search has come before it has looked at the unknown documents, which are at negative infinity. */
    public static final double NOTHING_SEARCHED = Double.NaN;

    /** Reads the document with an id, and {@linkplain #offer offers} it if it counts. */
    public interface Fetcher<E extends Exception> {
        void fetch(IdList ids, int id) throws E;
    }

    private final Measure measure;
    private final Scorer scorer;
    private final Probe<E> probe;
    private final Nearest wanted;
    private final PriorityQueue<Double> best = new PriorityQueue<>(Comparator.reverseOrder());
    private final IdSet seen = new IdSet();
    private double searched = NOTHING_SEARCHED;

    public NearestSearch(Measure measure, Scorer scorer, Probe<E> probe, Nearest wanted) {
        this.measure = measure;
        this.scorer = scorer;
        this.probe = probe;
        this.wanted = wanted;
    }

    /** The rank key up to which every document that counts has been offered. */
    public double searched() {
        return searched;
    }

    public void resumeAfter(double rankKey) {
        searched = rankKey;
    }

    /** The k-th best rank key so far. */
    public double bound() {
        return best.size() < wanted.k() ? Double.POSITIVE_INFINITY : best.element();
    }

    /** Counts a document that was found elsewhere towards the k nearest. */
    public void count(double rankKey) {
        best.add(rankKey);
        if (best.size() > wanted.k()) {
            best.poll();
        }
    }

    /** Counts a document, and returns its rank key, or NaN if k others are nearer. Null is an unknown document. */
    public double offer(@Nullable Tree query, @Nullable Tree document) {
        double bound = bound();
        double rankKey = wanted.rankKey(scorer, query, document, bound);
        if (rankKey > bound) {
            return Double.NaN;
        }
        count(rankKey);
        return rankKey;
    }

    public boolean hasSeen(IdList ids, int id) {
        return seen.find(ids, id) != IdSet.ABSENT;
    }

    /** Keeps a document from being fetched. */
    public void exclude(IdList ids, int id) {
        seen.add(ids, id);
    }

    /** Returns whether the search is complete. If not, the caller offers every document that it has not seen. */
    public boolean widen(Tree query, Probe.Effort effort, Fetcher<E> fetcher) throws E {
        if (Double.isNaN(searched)) {
            IdList unknown = wanted.unknownFirst() ? probe.findUnknown(effort) : new IdList();
            if (unknown == null) {
                return false;
            }
            for (int id = 0; id < unknown.count(); id++) {
                fetchUnseen(unknown, id, fetcher);
            }
            searched = Double.NEGATIVE_INFINITY;
        }
        while (searched < bound()) {
            double limit = Math.min(bound(), scorer.widen(searched, query));
            Candidates candidates =
                    limit == Double.POSITIVE_INFINITY ? null : probe.find(query, measure.threshold(limit), effort);
            if (candidates == null) {
                return false;
            }
            for (int i = 0; i < candidates.count(); i++) {
                fetchUnseen(candidates.ids(), candidates.id(i), fetcher);
            }
            searched = limit;
        }
        return true;
    }

    private void fetchUnseen(IdList ids, int id, Fetcher<E> fetcher) throws E {
        if (!hasSeen(ids, id)) {
            exclude(ids, id);
            fetcher.fetch(ids, id);
        }
    }
}
