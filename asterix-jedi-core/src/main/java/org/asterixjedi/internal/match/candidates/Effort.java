package org.asterixjedi.internal.match.candidates;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.util.Arrays;

/**
 * How hard each row's candidates are looked for, and how many it gets. The effort falls as the collection grows, down to a
 * floor, so that the time grows no faster than the rows.
 */
public record Effort(int documents, boolean links) {
    /** Up to about this many documents, each is searched for with full effort. */
    private static final long FULL_SEARCH = 20_000;

    /** The same for the number of its candidates, which matters more to the result. */
    private static final long FULL_COMPARISON = 40_000;

    /** From so many on, a neighbour needs some overlap to be a candidate. */
    private static final int LARGE = 80_000;

    private static final int NEAREST_TO_LINK = 6;
    private static final int NEAREST_TO_GROUP = 10;

    /** Beyond the nearest, this many that are evenly spread and fairly near tie a large group together. */
    private static final int SPREAD = 8;

    private static final double FAIRLY_NEAR = 0.25;

    private static final double LEAST_AMONG_MILLIONS = 0.33;

    /** A neighbour with this overlap is compared however large the collection is. */
    private static final double CLOSE = 0.6;

    /** The bits of a neighbour: its negated overlap, some that break ties by chance, and its id. */
    private static final int OVERLAP_SHIFT = 47;

    private static final int TIE_MASK = 0x7FFF;

    private int falling(int least, int most, long fullUpTo) {
        return (int) Math.max(least, Math.min(most, most * fullUpTo / Math.max(1, documents)));
    }

    boolean isLarge() {
        return documents > LARGE;
    }

    /** The most word lists that a row enters. */
    public int lists() {
        return falling(5, 20, FULL_SEARCH);
    }

    public int wordsOfEntry() {
        return falling(14, HeavyWords.MOST, FULL_SEARCH);
    }

    public int blockSize() {
        return falling(128, 256, FULL_SEARCH);
    }

    public int nearestOfBlock() {
        return falling(3, NEAREST_TO_GROUP, FULL_SEARCH);
    }

    /** Among millions, every row has neighbours that share one word with it, and those are not worth a comparison. */
    public float leastOverlap() {
        return (float) (LEAST_AMONG_MILLIONS * Math.max(0, 1 - (double) LARGE / Math.max(1, documents)));
    }

    /** As {@link #choose} takes it. The overlap runs up to {@link Character#MAX_VALUE}. */
    public static long neighbour(int id, char overlap, int other) {
        return -(long) overlap << OVERLAP_SHIFT | (mix((long) id + other) & TIE_MASK) << Integer.SIZE | other;
    }

    /** The ids of those of a row's neighbours that are its candidates, the nearest first. A neighbour may be there twice. */
    public int[] choose(long[] neighbours) {
        Arrays.sort(neighbours);
        int distinct = 0;
        for (long neighbour : neighbours) {
            if (distinct == 0 || neighbour != neighbours[distinct - 1]) {
                neighbours[distinct++] = neighbour;
            }
        }
        int most = links ? NEAREST_TO_LINK : NEAREST_TO_GROUP;
        int least = falling(2, most, FULL_COMPARISON);
        int[] chosen = new int[distinct];
        int count = 0;
        for (int rank = 0; rank < distinct; rank++) {
            double overlap = (double) -(neighbours[rank] >> OVERLAP_SHIFT) / Character.MAX_VALUE;
            boolean isSpread = !links && rank >= most && (rank - most) % (1 + (distinct - most) / SPREAD) == 0;
            if (rank < least
                    || (rank < most && overlap >= CLOSE)
                    || (isSpread && overlap >= (least < most ? CLOSE : FAIRLY_NEAR))) {
                chosen[count++] = (int) neighbours[rank];
            }
        }
        return Arrays.copyOf(chosen, count);
    }
}
