package org.asterixjedi.internal.join;

/** Remembers where documents were stored, by a hash, as far as its memory goes. One that it forgets is stored anew. */
final class RecentDocuments {
    static final long ABSENT = -1;

    private static final int FIRST_SLOTS = 256;
    private static final int SLOTS_TO_TRY = 4;

    private final long mostSlots;
    /** Per slot: a hash, which is never 0, and a position. */
    private long[] slots = new long[2 * FIRST_SLOTS];

    private int filled;

    RecentDocuments(long memory) {
        mostSlots = Math.min(1 << 28, memory / (2 * Long.BYTES));
    }

    long find(long hash) {
        int at = slotOf(hash | 1);
        return slots[at] == (hash | 1) ? slots[at + 1] : ABSENT;
    }

    void remember(long hash, long position) {
        if (++filled > slots.length / 4 && slots.length <= mostSlots) {
            long[] old = slots;
            slots = new long[2 * old.length];
            for (int at = 0; at < old.length; at += 2) {
                if (old[at] != 0) {
                    put(old[at], old[at + 1]);
                }
            }
        }
        put(hash | 1, position);
    }

    private void put(long key, long position) {
        int at = slotOf(key);
        slots[at] = key;
        slots[at + 1] = position;
    }

    /** The key's slot, a free one, or one to overwrite. */
    private int slotOf(long key) {
        int first = (int) (key >>> Integer.SIZE) & (slots.length - 2 * SLOTS_TO_TRY);
        for (int at = first; at < first + 2 * SLOTS_TO_TRY; at += 2) {
            if (slots[at] == key || slots[at] == 0) {
                return at;
            }
        }
        return first + ((int) key & (2 * SLOTS_TO_TRY - 2));
    }
}
