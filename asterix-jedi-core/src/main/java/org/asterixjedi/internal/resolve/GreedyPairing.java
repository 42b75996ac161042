package org.asterixjedi.internal.resolve;

import java.io.IOException;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.asterixjedi.internal.spill.PairSink;
import org.asterixjedi.internal.spill.PairSorter;

/**
 * Picks links from scored pairs of two collections' rows: the closest pair first, with ties by the left and then the
 * right row. A row stands for its copies, so a thousand equal rows on each side are one pair here, and not a million.
 */
public final class GreedyPairing {
    /** A set of equal rows, by its first row, with the least of them that was free when this was made. */
    private record Offer(int first, int free) {}

    /** A left set, and the right sets that are equally close to it. */
    private record Suitor(Offer offer, Queue<Offer> partners) {}

    private final boolean many;
    private final PairSink links;
    private final Side left = new Side();
    private final Side right = new Side();
    private final Queue<Suitor> waiting = new PriorityQueue<>(Comparator.comparingInt(suitor -> suitor.offer.free));
    private Queue<Offer> partners = new PriorityQueue<>();
    private int lastLeft = Copies.NONE;
    private double rankKey = Double.NaN;

    /** With {@code many}, a right row stays free, so that each left row gets its best. */
    public GreedyPairing(boolean many, PairSink links) {
        this.many = many;
        this.links = links;
    }

    /** Says that a row has the pairs of an earlier one on its side, and none of its own. Rows count from 1. */
    public void addCopy(boolean isRight, int copy, int first) {
        (isRight ? right : left).copies.add(copy, first);
    }

    /** Gives each pair whose rows are still free, closest first. */
    public void choose(PairSorter pairs) throws IOException {
        left.copies.finish((first, copy) -> {});
        right.copies.finish((first, copy) -> {});
        pairs.forEachClosestFirst(this::add);
        serveBefore(Integer.MAX_VALUE);
    }

    private void add(int leftFirst, int rightFirst, double pairRankKey) {
        if (leftFirst != lastLeft || pairRankKey != rankKey) {
            // Ties go by row. If rows 1 and 5 are equal and row 3 is as near, 5 must wait until the pairs of 3 have
            // come.
            serveBefore(pairRankKey == rankKey ? leftFirst : Integer.MAX_VALUE);
            lastLeft = leftFirst;
            rankKey = pairRankKey;
            partners = new PriorityQueue<>(Comparator.comparingInt(Offer::free));
            waiting.add(new Suitor(left.offer(leftFirst), partners));
        }
        if (left.free(leftFirst) != Copies.NONE && right.free(rightFirst) != Copies.NONE) {
            partners.add(right.offer(rightFirst));
        }
    }

    private void serveBefore(int row) {
        while (!waiting.isEmpty() && waiting.element().offer.free < row) {
            Suitor suitor = waiting.remove();
            if (suitor.offer.free != Copies.NONE && dropTaken(suitor.partners)) {
                Offer partner = suitor.partners.element();
                links.accept(suitor.offer.free, partner.free, rankKey);
                left.take(suitor.offer);
                if (!many) {
                    right.take(partner);
                }
                waiting.add(new Suitor(left.offer(suitor.offer.first), suitor.partners));
            }
        }
    }

    /** Brings the least free right row to the head, and returns whether there is one. */
    private boolean dropTaken(Queue<Offer> offers) {
        while (!offers.isEmpty() && offers.element().free != right.free(offers.element().first)) {
            Offer next = right.offer(offers.remove().first);
            if (next.free != Copies.NONE) {
                offers.add(next);
            }
        }
        return !offers.isEmpty();
    }

    /** The rows of a set are taken in their order. */
    private static final class Side {
        final Copies copies = new Copies();
        private final BitSet begun = new BitSet();
        private final Map<Integer, Integer> nextFree = new HashMap<>();

        int free(int first) {
            return begun.get(first) ? nextFree.getOrDefault(first, Copies.NONE) : first;
        }

        Offer offer(int first) {
            return new Offer(first, free(first));
        }

        void take(Offer offer) {
            begun.set(offer.first);
            int next = copies.next(offer.free);
            nextFree.compute(offer.first, (first, before) -> next == Copies.NONE ? null : next);
        }
    }
}
