package org.asterixjedi.internal.overlap;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.asterixjedi.internal.steps.Outbox;

/**
 * The heaviest words of one document after another, as the entries of word lists carry them. A <i>packed word</i> is an
 * int: the 24 high bits of its hash, and then its weight in the document's unit vector, in 255ths and rounded up.
 */
public final class HeavyWords {
    /** The most that an entry carries. */
    public static final int MOST = 32;

    static final int WEIGHT_BITS = 8;
    static final int FULL_WEIGHT = (1 << WEIGHT_BITS) - 1;

    /** The bits of each word's weight, whether it has a list, and its 24 bits of hash. */
    private long[] words = new long[64];

    private int count;
    private double squaredLength;

    private static final int HASH_BITS = Integer.SIZE - WEIGHT_BITS;
    private static final long LISTED = 1L << HASH_BITS;

    public void clear() {
        count = 0;
        squaredLength = 0;
    }

    /**
     * Adds a word that the document has not had yet.
     *
     * @param listed false if no other document has it, so that it needs no list
     */
    public void add(int hash, float weight, boolean listed) {
        if (count == words.length) {
            words = Arrays.copyOf(words, 2 * count);
        }
        // The bits of positive floats sort as the floats do.
        words[count++] =
                (long) Float.floatToIntBits(weight) << Integer.SIZE | (listed ? LISTED : 0) | hash >>> WEIGHT_BITS;
        squaredLength += (double) weight * weight;
    }

    /**
     * Sends an entry to the lists of the heaviest words, for {@link Neighbours#search}. Within a list, entries sort by
     * their next two words, which puts like documents side by side.
     *
     * @param lists the most lists to enter
     * @param carried the most words in an entry
     */
    public void send(long id, Neighbours.Role role, int lists, int carried, Outbox next) throws IOException {
        Arrays.sort(words, 0, count);
        int[] packed = new int[Math.min(MOST, Math.min(carried, count))];
        int size = 0;
        double scale = FULL_WEIGHT / Math.sqrt(squaredLength);
        for (int at = count - 1; at >= 0 && size < packed.length; at--) {
            if ((words[at] & LISTED) != 0) {
                double weight = Math.ceil(Float.intBitsToFloat((int) (words[at] >>> Integer.SIZE)) * scale);
                packed[size++] = (int) words[at] << WEIGHT_BITS | (int) Math.min(FULL_WEIGHT, weight);
            }
        }
        for (int word = 0; word < Math.min(lists, size); word++) {
            long key = (long) hashOf(packed[word]) << Neighbours.PLACE_BITS
                    | (long) (hashOf(packed[(word + 1) % size]) & 0xFFF) << 18
                    | (long) (hashOf(packed[(word + 2) % size]) & 0x3FF) << 8
                    | (mix(id + hashOf(packed[word])) & 0xFF);
            ByteBuffer entry = next.keyed(
                    next.receiverOf(packed[word] & ~FULL_WEIGHT), key, Long.BYTES + (1 + size) * Integer.BYTES);
            entry.putLong(id).putInt(role.bits());
            for (int i = 0; i < size; i++) {
                entry.putInt(packed[i]);
            }
        }
    }

    static int hashOf(int packedWord) {
        return packedWord >>> WEIGHT_BITS;
    }
}
