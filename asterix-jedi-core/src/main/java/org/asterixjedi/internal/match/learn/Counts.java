package org.asterixjedi.internal.match.learn;

/** How often each of some well-mixed hashes has been added. */
final class Counts {
    /** Takes a hash and its number. */
    interface Visitor {
        void visit(int hash, int count);
    }

    /** A hash and its number in one long, so that a look-up reads memory once. 0 is a free slot. */
    private long[] slots = new long[256];

    private int size;

    /** Returns its count. */
    int add(int hash) {
        int slot = slotOf(hash);
        if (slots[slot] != 0) {
            return (int) ++slots[slot];
        }
        slots[slot] = (long) hash << Integer.SIZE | 1;
        if (2 * ++size > slots.length) {
            long[] old = slots;
            slots = new long[2 * old.length];
            for (long entry : old) {
                if (entry != 0) {
                    slots[slotOf((int) (entry >> Integer.SIZE))] = entry;
                }
            }
        }
        return 1;
    }

    /** Leaves it empty. */
    void drain(Visitor visitor) {
        for (long entry : slots) {
            if (entry != 0) {
                visitor.visit((int) (entry >> Integer.SIZE), (int) entry);
            }
        }
        slots = new long[2];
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
