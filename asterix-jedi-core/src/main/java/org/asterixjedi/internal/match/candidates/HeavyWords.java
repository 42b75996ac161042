package org.asterixjedi.internal.match.candidates;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.words.WordTable;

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
    private final WordTable seen = new WordTable();

    private static final int HASH_BITS = Integer.SIZE - WEIGHT_BITS;
    private static final long LISTED = 1L << HASH_BITS;

    public void clear() {
        count = 0;
        seen.clear();
    }

    /**
     * Adds a word. If it comes twice, its greater weight counts.
     *
     * @param listed false if no other document has it, so that it needs no list
     */
    public void add(int hash, float weight, boolean listed) {
        int at = seen.add(hash);
        if (at == words.length) {
            words = Arrays.copyOf(words, 2 * at);
        }
        // The bits of positive floats sort as the floats do.
        long word = (long) Float.floatToIntBits(weight) << Integer.SIZE | (listed ? LISTED : 0) | hash >>> WEIGHT_BITS;
        words[at] = at == count ? word : Math.max(word, words[at]);
        count = seen.size();
    }

    private static double weightOf(long word) {
        return Float.intBitsToFloat((int) (word >>> Integer.SIZE));
    }

    /**
     * Sends an entry to the lists of the heaviest words, for {@link Neighbours#search}. Within a list, entries sort by
     * their next two words, which puts like documents side by side.
     *
     * @param lists the most lists to enter
     * @param carried the most words in an entry
     */
    public void send(int id, Neighbours.Role role, int lists, int carried, Outbox next) throws IOException {
        Arrays.sort(words, 0, count);
        int[] packed = new int[Math.min(MOST, Math.min(carried, count))];
        int size = 0;
        double squaredLength = 0;
        for (int at = 0; at < count; at++) {
            squaredLength += weightOf(words[at]) * weightOf(words[at]);
        }
        double scale = FULL_WEIGHT / Math.sqrt(squaredLength);
        for (int at = count - 1; at >= 0 && size < packed.length; at--) {
            if ((words[at] & LISTED) != 0) {
                double weight = Math.ceil(weightOf(words[at]) * scale);
                packed[size++] = (int) words[at] << WEIGHT_BITS | (int) Math.min(FULL_WEIGHT, weight);
            }
        }
        for (int word = 0; word < Math.min(lists, size); word++) {
            long key = (long) hashOf(packed[word]) << Neighbours.PLACE_BITS
                    | (long) (hashOf(packed[(word + 1) % size]) & 0xFFF) << 18
                    | (long) (hashOf(packed[(word + 2) % size]) & 0x3FF) << 8
                    | (mix((long) id + hashOf(packed[word])) & 0xFF);
            ByteBuffer entry =
                    next.keyed(next.receiverOf(packed[word] & ~FULL_WEIGHT), key, (2 + size) * Integer.BYTES);
            entry.putInt(id).putInt(role.bits());
            for (int i = 0; i < size; i++) {
                entry.putInt(packed[i]);
            }
        }
    }

    static int hashOf(int packedWord) {
        return packedWord >>> WEIGHT_BITS;
    }
}
