package org.asterixjedi.internal.jsim;

import java.util.Arrays;
import org.asterixjedi.internal.spill.IdList;

/** A set of document ids that numbers them from 0 in the order of their arrival. */
public final class IdSet {
    public static final int ABSENT = -1;
    private static final int INITIAL_SLOTS = 64;

    private final IdList ids = new IdList();
    /** Open addressing: a member's number plus one, or 0 for a free slot. */
    private int[] slots = new int[INITIAL_SLOTS];

    private int mask = INITIAL_SLOTS - 1;

    public IdList ids() {
        return ids;
    }

    public void clear() {
        ids.clear();
        resize(INITIAL_SLOTS);
    }

    /** The member's number, or {@link #ABSENT}. */
    public int find(IdList source, int id) {
        return slots[slotOf(source, id)] - 1;
    }

    /** Adds an id that is not yet a member, and returns its number. */
    public int add(IdList source, int id) {
        ids.append(source.bytes(), source.start(id), source.length(id));
        ids.finishId();
        if (2 * ids.count() > mask) {
            resize(2 * (mask + 1));
        } else {
            slots[slotOf(source, id)] = ids.count();
        }
        return ids.count() - 1;
    }

    private int slotOf(IdList source, int id) {
        int slot = source.hash(id) & mask;
        while (slots[slot] != 0 && !ids.same(slots[slot] - 1, source, id)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void resize(int size) {
        if (slots.length < size) {
            slots = new int[size];
        } else {
            Arrays.fill(slots, 0, size, 0);
        }
        mask = size - 1;
        for (int member = 0; member < ids.count(); member++) {
            slots[slotOf(ids, member)] = member + 1;
        }
    }
}
