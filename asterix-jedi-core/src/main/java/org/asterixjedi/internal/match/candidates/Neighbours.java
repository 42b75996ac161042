package org.asterixjedi.internal.match.candidates;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.asterixjedi.internal.steps.Inbox;

/**
 * Finds near documents at a cost in proportion to their number. Each word's list is cut into blocks, and an entry meets
 * the others of its block. So all documents with a rare word meet, and those with a common one meet if they are alike
 * enough to sort side by side. This is known as the sorted neighbourhood method. It can miss a near document.
 */
public final class Neighbours {
    /** The low bits of an entry's key, which give its place within its list. */
    static final int PLACE_BITS = 30;

    private static final int SLOTS = 1 << 13;
    private static final int SCORE_SHIFT = 40;
    private static final int ENTRY_MASK = 0xFFFF;
    private static final int FULL_PRODUCT = HeavyWords.FULL_WEIGHT * HeavyWords.FULL_WEIGHT;
    private static final int FAIRLY_NEAR = FULL_PRODUCT * 3 / 10;

    /**
     * Whom an entry looks for.
     *
     * @param kind four bits that say what it is, such as a left or a right row
     * @param seeks it meets the entries whose kind has one of these bits
     * @param circle 24 bits; it meets only entries of the same circle, unless either's is 0
     */
    public record Role(int kind, int seeks, int circle) {
        int bits() {
            return circle << 8 | seeks << 4 | kind;
        }
    }

    /**
     * Takes an entry's nearest in one block, the best first, and then perhaps one more that chance has picked among the
     * fairly near. Without that one, a large group falls into cliques whose members are each other's nearest. The arrays
     * last for the call only.
     */
    public interface Sink {
        void nearest(int id, int[] others, float[] overlaps, int count) throws IOException;
    }

    private final int blockSize;
    private final int wanted;
    private final int leastProduct;
    private final Sink sink;
    private final int[] ids;
    private final int[] roles;
    private final int[] starts;
    private final int[] words;

    /** The block's words, in chains by their hash: the last of each slot plus one, the one before each, and its entry. */
    private final int[] lastInSlot = new int[SLOTS];

    private final int[] before;
    private final int[] entryOf;

    private final int[] products;

    /** For each entry, its best so far in descending order: a product, bits that break ties, and the other entry. */
    private final long[] best;

    /** For each entry, the pick of chance, as in {@link #best}. */
    private final long[] picks;

    private final int[] others;
    private final float[] overlaps;
    private int count;

    /** A block has at most 65,536 entries. Two entries with less than the least overlap, from 0 to 1, do not meet. */
    public Neighbours(int blockSize, int wanted, float leastOverlap, Sink sink) {
        leastProduct = (int) (leastOverlap * FULL_PRODUCT);
        this.blockSize = blockSize;
        this.wanted = wanted;
        this.sink = sink;
        ids = new int[blockSize];
        roles = new int[blockSize];
        starts = new int[blockSize + 1];
        words = new int[blockSize * HeavyWords.MOST];
        before = new int[words.length];
        entryOf = new int[words.length];
        products = new int[blockSize];
        best = new long[blockSize * wanted];
        picks = new long[blockSize];
        others = new int[wanted + 1];
        overlaps = new float[wanted + 1];
    }

    /** Reads the rest of an inbox, which holds the entries of whole lists. */
    public void search(Inbox entries) throws IOException {
        long list = -1;
        while (entries.hasNext()) {
            long key = entries.nextKey();
            for (ByteBuffer entry : entries.take(key)) {
                if (key >> PLACE_BITS != list || count == blockSize) {
                    endBlock();
                }
                list = key >> PLACE_BITS;
                add(entry);
            }
        }
        endBlock();
    }

    private void add(ByteBuffer entry) {
        int added = count++;
        ids[added] = entry.getInt();
        roles[added] = entry.getInt();
        Arrays.fill(products, 0, added, 0);
        Arrays.fill(best, added * wanted, count * wanted, 0);
        picks[added] = 0;
        int at = starts[added];
        for (; entry.hasRemaining(); at++) {
            int word = entry.getInt();
            int slot = HeavyWords.hashOf(word) & (SLOTS - 1);
            for (int other = lastInSlot[slot] - 1; other >= 0; other = before[other]) {
                if (HeavyWords.hashOf(word ^ words[other]) == 0) {
                    products[entryOf[other]] +=
                            (word & HeavyWords.FULL_WEIGHT) * (words[other] & HeavyWords.FULL_WEIGHT);
                }
            }
            words[at] = word;
            entryOf[at] = added;
            before[at] = lastInSlot[slot] - 1;
            lastInSlot[slot] = at + 1;
        }
        starts[count] = at;
        for (int other = 0; other < added; other++) {
            if (products[other] >= leastProduct) {
                offer(added, other, products[other]);
                offer(other, added, products[other]);
            }
        }
    }

    private void offer(int entry, int other, int product) {
        int first = entry * wanted;
        int at = first + wanted - 1;
        if (product < Math.min(FAIRLY_NEAR, best[at] >>> SCORE_SHIFT)
                || !meets(roles[entry], roles[other])
                || ids[entry] == ids[other]) {
            return;
        }
        // Ties fall by chance, or else a thousand like documents would all pick the same few.
        long rank = (long) product << SCORE_SHIFT
                | (mix((long) ids[entry] + ids[other]) >>> SCORE_SHIFT) << Short.SIZE
                | other;
        if (product >= FAIRLY_NEAR
                && rank << (Long.SIZE - SCORE_SHIFT) >>> 1 > picks[entry] << (Long.SIZE - SCORE_SHIFT) >>> 1) {
            picks[entry] = rank;
        }
        if (rank > best[at]) {
            for (; at > first && best[at - 1] < rank; at--) {
                best[at] = best[at - 1];
            }
            best[at] = rank;
        }
    }

    private static boolean meets(int role, int other) {
        return (role >> 4 & other & 0xF) != 0 && (role >> 8 == other >> 8 || role >> 8 == 0 || other >> 8 == 0);
    }

    private void note(long rank, int position) {
        others[position] = ids[(int) rank & ENTRY_MASK];
        overlaps[position] = Math.min(1, (float) (rank >>> SCORE_SHIFT) / FULL_PRODUCT);
    }

    private void endBlock() throws IOException {
        for (int entry = 0; entry < count; entry++) {
            int found = 0;
            while (found < wanted && best[entry * wanted + found] != 0) {
                note(best[entry * wanted + found], found++);
            }
            if (picks[entry] != 0 && picks[entry] < best[(entry + 1) * wanted - 1]) {
                note(picks[entry], found++);
            }
            if (found > 0) {
                sink.nearest(ids[entry], others, overlaps, found);
            }
        }
        for (int at = 0; at < starts[count]; at++) {
            lastInSlot[HeavyWords.hashOf(words[at]) & (SLOTS - 1)] = 0;
        }
        count = 0;
    }
}
