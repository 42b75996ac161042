package org.asterixjedi.internal.jsim;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.spill.IdList;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.words.CommonWords;
import org.asterixjedi.internal.words.DocumentWords;
import org.asterixjedi.internal.words.WordFrequencies;
import org.jspecify.annotations.Nullable;

/**
 * The JSIM lookup: a superset of the documents within τ of a query.
 *
 * <p>Any lists that weigh more than τ will do, so their choice decides the cost. With no statistics to go by, the probe
 * tries all lists in rounds with a growing allowance, and the shortest finish first. It then reads further lists for as
 * long as that is cheaper than fetching the candidates they might rule out. If the lists are too long, it tells its
 * caller to scan.
 *
 * @param <E> what reading the entries may throw
 */
public final class JsimProbe<E extends Exception> implements Probe<E> {
    /** Work below this many nanoseconds is not worth weighing against a scan. */
    private static final long NEGLIGIBLE_COST = 4_000_000;

    private static final int VERIFICATION_COST_PER_NODE = 50;
    private static final int ALLOWANCE_GROWTH = 4;
    /** Bounds the heap that the candidates take. */
    private static final int MAX_ID_BYTES = 4 << 20;

    private final Postings<E> postings;
    private final ListReader<E> reader;
    private final QueryLists queryLists;
    private final KnownCosts knownCosts = new KnownCosts();
    private final Candidates candidates = new Candidates();
    private long scanCost = -1;
    private long lastCost;
    private boolean choseScan;

    /** A probe of {@link IndexFormat#NODES}. */
    public JsimProbe(Postings<E> postings) {
        this(postings, new NodeLists());
    }

    JsimProbe(Postings<E> postings, QueryLists queryLists) {
        this.queryLists = queryLists;
        this.postings = postings;
        this.reader = new ListReader<>(postings);
    }

    /** A probe of {@link IndexFormat#WORDS}, where τ is the weight of the words that a match may lack. */
    public static <E extends Exception> JsimProbe<E> ofWords(Postings<E> postings, WordFrequencies frequencies) {
        return new JsimProbe<>(postings, new WordLists(frequencies));
    }

    /** A probe of {@link IndexFormat#WORDS} for the candidates of a model. */
    public static <E extends Exception> JsimProbe<E> ofClues(Postings<E> postings, CommonWords common) {
        return new JsimProbe<>(postings, new ClueLists(common, new DocumentWords()));
    }

    @Override
    public @Nullable Candidates find(Tree query, Threshold threshold, Effort effort) throws E {
        int tau = queryLists.mostMissed(query, threshold);
        lastCost = 0;
        choseScan = true;
        if (tau >= Threshold.UNBOUNDED) {
            return null;
        }
        candidates.reset(queryLists.freeSize(query), tau);
        long candidateCost = postings.costs().fetch() + (long) VERIFICATION_COST_PER_NODE * query.size();
        if (tau != Threshold.NO_MATCH) {
            readLists(queryLists.of(query, tau), candidateCost, effort);
        }
        if (!candidates.areComplete() || !affords(candidates.count() * candidateCost, effort.fetchDivisor)) {
            return null;
        }
        candidates.sortById();
        lastCost += candidates.count() * candidateCost;
        choseScan = false;
        return candidates;
    }

    @Override
    public long lastCost() throws E {
        return lastCost + (choseScan ? scanCost() : 0);
    }

    @Override
    public @Nullable IdList findUnknown(Effort effort) throws E {
        PostingList list = new PostingList.KeyRange(JsimKey.UNKNOWN_DOCUMENT, JsimKey.UNKNOWN_DOCUMENT, 1);
        long allowance = Math.max(NEGLIGIBLE_COST, scanCost() / effort.listDivisor) / 8;
        return reader.read(list, allowance) ? reader.ids() : null;
    }

    private void readLists(List<PostingList> unread, long candidateCost, Effort effort) throws E {
        long seek = postings.costs().seek();

        long spentOnPruning = 0;
        for (long allowance = 2 * seek; !unread.isEmpty(); allowance *= ALLOWANCE_GROWTH) {
            int stillUnread = 0;
            for (int i = 0; i < unread.size(); i++) {
                PostingList list = unread.get(i);
                long fingerprint = list.fingerprint();
                long leastCost = Math.max(seek, knownCosts.atLeast(fingerprint));
                if (leastCost > allowance) {
                    unread.set(stillUnread++, list);
                    continue;
                }
                boolean pruning = candidates.areComplete();
                if (pruning && spentOnPruning + allowance / 2 > candidates.count() * candidateCost / 2) {
                    return;
                }
                if (!affords(lastCost + allowance, effort.listDivisor) || candidates.idBytes() > MAX_ID_BYTES) {
                    return;
                }
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException("the probe was interrupted");
                }
                boolean whole = reader.read(list, allowance);
                lastCost += reader.cost();
                spentOnPruning += pruning ? reader.cost() : 0;
                if (whole) {
                    candidates.tally(reader, list.weight());
                } else {
                    unread.set(stillUnread++, list);
                }
                knownCosts.remember(fingerprint, whole ? reader.cost() : allowance + 1);
            }
            unread.subList(stillUnread, unread.size()).clear();
        }
    }

    private boolean affords(long cost, int scanDivisor) throws E {
        return cost <= NEGLIGIBLE_COST || cost <= scanCost() / scanDivisor;
    }

    private long scanCost() throws E {
        if (scanCost < 0) {
            scanCost = postings.scanCost();
        }
        return scanCost;
    }
}
