package org.asterixjedi.internal.match;

import java.io.IOException;
import java.util.Arrays;

/** A positive number for each of some well-mixed hashes. */
final class Counts {
    /** Takes a hash and its number. */
    interface Visitor {
        void visit(int hash, int count) throws IOException;
    }

    /** A hash and its number in one long, so that a look-up reads memory once. 0 is a free slot. */
    private long[] slots = new long[256];

    private int size;

    void add(int hash, int amount) {
        int slot = slotOf(hash);
        if (slots[slot] != 0) {
            slots[slot] += amount;
            return;
        }
        slots[slot] = (long) hash << Integer.SIZE | amount;
        if (2 * ++size > slots.length) {
            long[] old = slots;
            slots = new long[2 * old.length];
            for (long entry : old) {
                if (entry != 0) {
                    slots[slotOf((int) (entry >> Integer.SIZE))] = entry;
                }
            }
        }
    }

    int get(int hash, int absent) {
        long entry = slots[slotOf(hash)];
        return entry == 0 ? absent : (int) entry;
    }

    int size() {
        return size;
    }

    /** Leaves it empty. */
    void drain(Visitor visitor) throws IOException {
        for (long entry : slots) {
            if (entry != 0) {
                visitor.visit((int) (entry >> Integer.SIZE), (int) entry);
            }
        }
        Arrays.fill(slots, 0);
        size = 0;
    }

    private int slotOf(int hash) {
        int slot = hash & (slots.length - 1);
        while (slots[slot] != 0 && (int) (slots[slot] >> Integer.SIZE) != hash) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}
