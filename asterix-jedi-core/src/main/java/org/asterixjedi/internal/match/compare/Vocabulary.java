package org.asterixjedi.internal.match.compare;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.io.Serializable;
import java.util.List;
import java.util.stream.LongStream;
import org.asterixjedi.internal.match.value.Word;

/**
 * How rare the commoner words and values of a collection are, by their <i>keys</i>, which are hashes. A <i>rarity</i> is
 * minus the logarithm of the share of the rows that have something: 0 for all rows, and 6.9 for one in a thousand.
 */
public final class Vocabulary implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Rarities are kept in a byte, in steps of this. */
    private static final float STEP = 0.1f;

    /** A word's two ends find it in spite of a typo. The end of a phone number finds it without its prefix. */
    private static final int END_OF_WORD = 4;

    private static final int END_OF_NUMBER = 7;

    private static final List<String> YES_AND_NO = List.of("true", "false", "yes", "no");

    private static final double RARITY_OF_CHARACTER = 0.25;
    private static final double MOST_BY_LENGTH = 5;

    /** Open addressing: a key and its rarity in one long, so that a look-up reads memory once. 0 is a free slot. */
    private final long[] slots;

    private final float rarest;
    private final boolean complete;

    /**
     * @param entries each from {@link #entry}
     * @param rarest the rarity of all else
     * @param complete whether it has all that two rows share
     */
    public Vocabulary(long[] entries, float rarest, boolean complete) {
        this.rarest = rarest;
        this.complete = complete;
        slots = new long[Integer.highestOneBit(entries.length + 1) * 4];
        for (long entry : entries) {
            slots[slotOf((int) (entry >> Integer.SIZE))] = entry;
        }
    }

    public static long entry(int key, double rarity) {
        return (long) key << Integer.SIZE | Math.max(1, Math.min(0xFF, Math.round(rarity / STEP)));
    }

    /** As the constructor takes them, in order. */
    public long[] entries() {
        return LongStream.of(slots).filter(entry -> entry != 0).sorted().toArray();
    }

    public float rarity(int key) {
        long entry = slots[slotOf(key)];
        return entry == 0 ? rarest : (int) entry * STEP;
    }

    public float rarest() {
        return rarest;
    }

    /** False if only one row has it. */
    public boolean mayBeShared(int key) {
        return !complete || slots[slotOf(key)] != 0;
    }

    private int slotOf(int key) {
        int slot = key & (slots.length - 1);
        while (slots[slot] != 0 && (int) (slots[slot] >> Integer.SIZE) != key) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    /** Even what most rows have says something if it is long, or the rows of one regular customer would share nothing. */
    public static double leastRarity(Row.Cell cell) {
        return Math.min(
                MOST_BY_LENGTH, RARITY_OF_CHARACTER * cell.value().text().length());
    }

    public static int keyOf(Row.Cell cell) {
        String text = cell.value().text();
        return (int) mix(Word.hash(text, 0, text.length()) + cell.path());
    }

    public static int keyOf(Row.Cell cell, Word word) {
        return needsItsField(cell) ? keyOf(cell) : word.hash();
    }

    /** A value such as 3 or "yes" means nothing outside its field. */
    public static boolean needsItsField(Row.Cell cell) {
        String text = cell.value().text();
        return text.length() <= (cell.words().get(0).isCode() ? 2 : 1) || YES_AND_NO.contains(text);
    }

    /** The keys of those of a word's ends that are worth looking for. */
    public static int[] endsOf(Word word) {
        String text = word.text();
        int length = text.length();
        if (word.digits() == length) {
            return length < END_OF_NUMBER
                    ? new int[0]
                    : new int[] {(int) (Word.hash(text, length - END_OF_NUMBER, length) >> 1)};
        }
        return length <= END_OF_WORD
                ? new int[0]
                : new int[] {
                    (int) (Word.hash(text, length - END_OF_WORD, length) >> 1),
                    (int) Word.hash(text, 0, END_OF_WORD) ^ 1
                };
    }
}
