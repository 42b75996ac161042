package org.asterixjedi.internal.join;

import java.io.IOException;
import java.util.Arrays;
import org.asterixjedi.internal.steps.Outbox;

/** Turns entries with one signature into candidates, for one thread. This is the join's innermost loop. */
final class Pairing {
    private static final int SKETCH_BITS = 128;

    private final JoinSpec spec;
    private final Outbox next;

    Pairing(JoinSpec spec, Outbox next) {
        this.spec = spec;
        this.next = next;
    }

    /** Sends the pairs that may match. If both sides are one object, each pair is tried one way round. */
    @SuppressWarnings("ReferenceEquality")
    void pair(Entries left, Entries right) throws IOException {
        long[] lows = right.lowSketches;
        long[] highs = right.highSketches;
        for (int l = 0; l < left.count; l++) {
            int mostBits = (int) Math.min(SKETCH_BITS, 2 * left.slacks[l]);
            long low = left.lowSketches[l];
            long high = left.highSketches[l];
            for (int r = 0, end = left == right ? l : right.count; r < end; r++) {
                int bits = Long.bitCount(low ^ lows[r]) + Long.bitCount(high ^ highs[r]);
                if (bits <= mostBits && mayMatch(left, l, right, r, bits)) {
                    CandidateQueue.sendPair(spec, left.ids[l], right.ids[r], next);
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
                    CandidateQueue.sendPair(spec, left.ids[l], right.ids[r], next);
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
        return Math.max(bits, gap) + gap <= 2 * slack && left.skipped[l] <= slack && right.skipped[r] <= slack;
    }
}
