package org.asterixjedi.internal.words;

import java.io.Serializable;
import java.util.Arrays;
import org.asterixjedi.internal.tree.LabelHash;

/** A set of words, known by their 64-bit hashes, that numbers them from 0 in the order of their arrival. */
public final class WordTable implements Serializable {
    public static final int ABSENT = -1;

    private static final long serialVersionUID = 1L;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
    private static final int INITIAL_SLOTS = 128;

    private long[] hashes = new long[INITIAL_SLOTS];
    private int size;

    /** Open addressing: a word's number plus one, or 0 for a free slot. */
    private int[] slots = new int[INITIAL_SLOTS];

    private int mask = INITIAL_SLOTS - 1;

    /** Indexes store this hash, so any change here is a new index format. */
    public static long hash(int[] codePoints, int from, int to) {
        long hash = (to - from) * GOLDEN_RATIO;
        for (int at = from; at < to; at++) {
            hash = (hash ^ codePoints[at]) * GOLDEN_RATIO;
            hash ^= hash >>> 29;
        }
        return LabelHash.mix(hash);
    }

    public int size() {
        return size;
    }

    public long hashOf(int word) {
        return hashes[word];
    }

    /** The word's number, or {@link #ABSENT}. */
    public int find(long hash) {
        return slots[slotOf(hash)] - 1;
    }

    /** The word's number, which for a new one is the size before. */
    public int add(long hash) {
        int slot = slotOf(hash);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        if (size == hashes.length) {
            hashes = Arrays.copyOf(hashes, 2 * size);
        }
        hashes[size++] = hash;
        slots[slot] = size;
        if (2 * size > mask) {
            resize(2 * (mask + 1));
        }
        return size - 1;
    }

    public void clear() {
        size = 0;
        resize(INITIAL_SLOTS);
    }

    private int slotOf(long hash) {
        int slot = (int) hash & mask;
        while (slots[slot] != 0 && hashes[slots[slot] - 1] != hash) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void resize(int slotCount) {
        if (slots.length < slotCount) {
            slots = new int[slotCount];
        } else {
            Arrays.fill(slots, 0, slotCount, 0);
        }
        mask = slotCount - 1;
        for (int word = 0; word < size; word++) {
            slots[slotOf(hashes[word])] = word + 1;
        }
    }
}
