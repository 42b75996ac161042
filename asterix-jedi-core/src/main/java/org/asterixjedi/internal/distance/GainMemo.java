package org.asterixjedi.internal.distance;

import java.util.Arrays;

/** What the search has learnt about pairs of subtrees: the exact gain, or an upper bound on it. */
final class GainMemo {
    static final int UNKNOWN = -1;

    private static final int FIELDS = 3;
    private static final int INITIAL_SLOTS = 64;

    private final Budget budget;
    /** Per slot: {@code v + 1} (0 if free), {@code w} with the forest flag, and the entry. */
    private int[] slots = new int[0];

    private int[] spare = new int[0];
    private int capacity;
    private int count;

    GainMemo(Budget budget) {
        this.budget = budget;
    }

    static int gain(int entry) {
        return entry >> 1;
    }

    static boolean isExact(int entry) {
        return (entry & 1) != 0;
    }

    void clear() {
        count = 0;
        startWith(INITIAL_SLOTS);
    }

    /** An entry for {@link #gain} and {@link #isExact}, or {@link #UNKNOWN}. */
    int get(boolean forest, int v, int w) {
        int at = find(v + 1, 2 * w + (forest ? 1 : 0));
        return slots[at] == 0 ? UNKNOWN : slots[at + 2];
    }

    void put(boolean forest, int v, int w, int gain, boolean exact) {
        if (store(v + 1, 2 * w + (forest ? 1 : 0), 2 * gain + (exact ? 1 : 0)) && ++count > capacity / 2) {
            grow();
        }
    }

    private boolean store(int left, int right, int entry) {
        int at = find(left, right);
        boolean added = slots[at] == 0;
        slots[at] = left;
        slots[at + 1] = right;
        slots[at + 2] = entry;
        return added;
    }

    private int find(int left, int right) {
        long hash = (((long) left << 32) + right) * 0x9E3779B97F4A7C15L;
        int slot = (int) (((hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L) >>> 33) & (capacity - 1);
        while (slots[slot * FIELDS] != 0 && (slots[slot * FIELDS] != left || slots[slot * FIELDS + 1] != right)) {
            slot = (slot + 1) & (capacity - 1);
        }
        return slot * FIELDS;
    }

    private void grow() {
        int[] old = slots;
        int oldEnd = capacity * FIELDS;
        slots = spare;
        spare = old;
        startWith(2 * capacity);
        for (int at = 0; at < oldEnd; at += FIELDS) {
            if (old[at] != 0) {
                store(old[at], old[at + 1], old[at + 2]);
            }
        }
    }

    private void startWith(int slotCount) {
        slots = budget.atLeast(slots, (long) slotCount * FIELDS);
        capacity = slotCount;
        Arrays.fill(slots, 0, slotCount * FIELDS, 0);
    }
}
