package org.asterixjedi.internal.tree;

import java.util.Arrays;

/** How often each label hash occurs in a tree. Labels that collide count as one, which only enlarges an overlap. */
public final class LabelBag {
    /** Per slot: part of the hash (0 if the slot is free), then its count. */
    private int[] slots = new int[0];

    private int mask;

    LabelBag() {}

    void fill(Tree tree) {
        int capacity = Integer.highestOneBit(tree.size) * 4;
        if (slots.length < 2 * capacity) {
            try {
                slots = new int[2 * capacity];
            } catch (OutOfMemoryError e) {
                throw LimitException.heapExhausted("for the document's labels", e);
            }
        } else {
            Arrays.fill(slots, 0, 2 * capacity, 0);
        }
        mask = capacity - 1;
        for (int node = 0; node < tree.size; node++) {
            int slot = slotOf(tree.hashes[node]);
            slots[2 * slot] = fingerprint(tree.hashes[node]);
            slots[2 * slot + 1]++;
        }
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
