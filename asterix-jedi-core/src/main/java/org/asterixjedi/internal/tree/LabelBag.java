package org.asterixjedi.internal.tree;

import java.util.Arrays;

/** How often each label hash occurs in a tree. Labels that collide count as one, which only enlarges an overlap. */
public final class LabelBag {
    private static final int MOST_INITIAL_LABELS = 512;

    /** Per slot: part of the hash (0 if the slot is free), then its count. */
    private int[] slots = new int[0];

    private int[] spare = new int[0];
    private int mask;

    LabelBag() {}

    /** The table follows the number of distinct labels, so that a large, repetitive document stays in the cache. */
    void fill(Tree tree) {
        startWith(4 * Integer.highestOneBit(Math.min(tree.size, MOST_INITIAL_LABELS)));
        int distinct = 0;
        for (int node = 0; node < tree.size; node++) {
            if (add(tree.hashes[node], 1) && ++distinct > mask / 2) {
                grow();
            }
        }
    }

    /** Returns whether the label is new. */
    private boolean add(long hash, int count) {
        int slot = slotOf(hash);
        slots[2 * slot] = fingerprint(hash);
        slots[2 * slot + 1] += count;
        return slots[2 * slot + 1] == count;
    }

    private void grow() {
        int[] old = slots;
        int oldEnd = 2 * slotCount();
        slots = spare;
        spare = old;
        startWith(2 * slotCount());
        for (int at = 0; at < oldEnd; at += 2) {
            if (old[at] != 0) {
                add(old[at], old[at + 1]);
            }
        }
    }

    private void startWith(int slotCount) {
        if (slots.length >= 2 * slotCount) {
            Arrays.fill(slots, 0, 2 * slotCount, 0);
        } else {
            try {
                slots = new int[2 * slotCount];
            } catch (OutOfMemoryError e) {
                throw LimitException.heapExhausted("for the document's labels", e);
            }
        }
        mask = slotCount - 1;
    }

    public int slotCount() {
        return mask + 1;
    }

    /** The slot of the label, or one with a count of 0 if the bag lacks it. */
    public int slotOf(long hash) {
        int fingerprint = fingerprint(hash);
        int slot = (fingerprint >>> 1) & mask;
        while (slots[2 * slot] != fingerprint && slots[2 * slot] != 0) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    public int count(int slot) {
        return slots[2 * slot + 1];
    }

    private static int fingerprint(long hash) {
        return (int) hash | 1;
    }
}
