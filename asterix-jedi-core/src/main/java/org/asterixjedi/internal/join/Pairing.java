package org.asterixjedi.internal.join;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.io.IOException;
import java.util.Arrays;
import org.asterixjedi.internal.search.Scorer;
import org.asterixjedi.internal.steps.Outbox;

/** Turns entries with one signature into candidates, for one thread. This is the join's innermost loop. */
final class Pairing {
    private static final int SKETCH_BITS = 128;

    private final Scorer scorer;
    private final boolean symmetric;
    private final Outbox next;

    Pairing(JoinSpec spec, Scorer scorer, Outbox next) {
        this.scorer = scorer;
        this.symmetric = spec.isSymmetric();
        this.next = next;
    }

    /** Sends the pairs that may match. If both sides are one object, each pair is tried one way round. */
    @SuppressWarnings("ReferenceEquality")
    void pair(Entries left, Entries right) throws IOException {
        long[] lows = right.lowSketches;
        long[] highs = right.highSketches;
        for (int l = 0; l < left.count; l++) {
            int mostBits = scorer.countsEdits() ? (int) Math.min(SKETCH_BITS, 2 * left.slacks[l]) : SKETCH_BITS;
            long low = left.lowSketches[l];
            long high = left.highSketches[l];
            for (int r = 0, end = left == right ? l : right.count; r < end; r++) {
                int bits = Long.bitCount(low ^ lows[r]) + Long.bitCount(high ^ highs[r]);
                if (bits <= mostBits && mayMatch(left, l, right, r, bits)) {
                    send(left.ids[l], right.ids[r]);
                }
            }
        }
    }

    /** Sends, for each left entry, the right ones whose sketches are nearest to its own. */
    void pairNearest(Entries left, Entries right, int wanted) throws IOException {
        int[] apart = new int[right.count];
        int[] tally = new int[SKETCH_BITS + 1];
        for (int l = 0; l < left.count; l++) {
            Arrays.fill(tally, 0);
            for (int r = 0; r < right.count; r++) {
                int bits = Long.bitCount(left.lowSketches[l] ^ right.lowSketches[r])
                        + Long.bitCount(left.highSketches[l] ^ right.highSketches[r]);
                apart[r] = Math.min(SKETCH_BITS, bits + Math.abs(left.sizes[l] - right.sizes[r]));
                tally[apart[r]]++;
            }
            int cut = 0;
            int ties = wanted;
            for (; cut < SKETCH_BITS && tally[cut] < ties; cut++) {
                ties -= tally[cut];
            }
            for (int r = 0; r < right.count; r++) {
                if (apart[r] < cut || (apart[r] == cut && ties-- > 0)) {
                    send(left.ids[l], right.ids[r]);
                }
            }
        }
    }

    private boolean mayMatch(Entries left, int l, Entries right, int r, int bits) {
        // Two documents that skipped the same token share a signature with that token, and are sent under that one.
        if (left.lastSkipped[l] == right.lastSkipped[r] && left.lastSkipped[l] != Entries.NOTHING_SKIPPED) {
            return false;
        }
        int gap = Math.abs(left.sizes[l] - right.sizes[r]);
        float slack = left.slacks[l];
        return (!scorer.countsEdits() || Math.max(bits, gap) + gap <= 2 * slack)
                && scorer.mayMatch(slack, left.skipped[l], right.skipped[r]);
    }

    private void send(long left, long right) throws IOException {
        // A document meets itself on its own partition.
        if (left != right) {
            // A symmetric pair always goes the same way round, so that its repeats meet, but half of all go each way.
            boolean swap = symmetric && (left < right) == (mix(left + right) < 0);
            CandidateQueue.send(swap ? right : left, swap ? left : right, next);
        }
    }
}
