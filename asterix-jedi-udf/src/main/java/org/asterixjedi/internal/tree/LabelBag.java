package org.asterixjedi.internal.tree;

import java.util.Arrays;

/** How often each label hash occurs in a tree. Labels that collide count as one, which only enlarges an overlap. */
public final class LabelBag {
    /** Per slot: part of the hash (0 if free), its count, and how much of that the running overlap has taken. */
    private static final int SLOT_INTS = 3;

    private int[] slots = new int[0];
    private int mask;
    private int[] touched = new int[0];

    LabelBag() {}

    void fill(Tree tree) {
        int capacity = Integer.highestOneBit(tree.size) * (tree.size < 4096 ? 8 : 4);
        if (slots.length < capacity * SLOT_INTS || touched.length < tree.size) {
            try {
                touched = new int[Integer.highestOneBit(tree.size) * 2];
                slots = new int[capacity * SLOT_INTS];
            } catch (OutOfMemoryError e) {
                throw LimitException.heapExhausted("for the document's labels", e);
            }
        } else {
            Arrays.fill(slots, 0, capacity * SLOT_INTS, 0);
        }
        mask = capacity - 1;
        for (int node = 0; node < tree.size; node++) {
            int at = find(tree.hashes[node]);
            slots[at] = fingerprint(tree.hashes[node]);
            slots[at + 1]++;
        }
    }

    /** Counts the other tree's nodes that find no partner in this bag, and stops at {@code limit + 1}. */
    public int countUnmatched(Tree other, int limit) {
        long[] hashes = other.hashes;
        int unmatched = 0;
        int matched = 0;
        for (int node = 0; node < other.size && unmatched <= limit; node++) {
            int at = find(hashes[node]);
            if (slots[at + 2] < slots[at + 1]) {
                slots[at + 2]++;
                touched[matched++] = at;
            } else {
                unmatched++;
            }
        }
        for (int i = 0; i < matched; i++) {
            slots[touched[i] + 2] = 0;
        }
        return unmatched;
    }

    private int find(long hash) {
        int fingerprint = fingerprint(hash);
        // The slot follows from the fingerprint alone, so labels that collide do so wherever they are looked up.
        int slot = (fingerprint >>> 1) & mask;
        while (slots[slot * SLOT_INTS] != fingerprint && slots[slot * SLOT_INTS] != 0) {
            slot = (slot + 1) & mask;
        }
        return slot * SLOT_INTS;
    }

    private static int fingerprint(long hash) {
        return (int) hash | 1;
    }
}
