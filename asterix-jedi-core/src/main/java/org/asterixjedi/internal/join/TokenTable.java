package org.asterixjedi.internal.join;

/** Counts one document's tokens, in a reused hash table. */
final class TokenTable {
    private int[] tokens = new int[0];
    private int[] counts = new int[0];
    /** The filling that last used each slot, so that clearing costs nothing. */
    private int[] fillings = new int[0];

    private int filling;
    private int mask;

    /** Empties the table, and makes room for this many tokens. */
    void clear(int count) {
        mask = 4 * Integer.highestOneBit(Math.max(1, count)) - 1;
        if (tokens.length <= mask || filling == Integer.MAX_VALUE) {
            tokens = new int[mask + 1];
            counts = new int[mask + 1];
            fillings = new int[mask + 1];
            filling = 0;
        }
        filling++;
    }

    /** Returns how often it was added before. */
    int add(int token) {
        int slot = slotOf(token);
        int before = fillings[slot] == filling ? counts[slot] : 0;
        fillings[slot] = filling;
        tokens[slot] = token;
        counts[slot] = before + 1;
        return before;
    }

    boolean contains(int token) {
        return fillings[slotOf(token)] == filling;
    }

    private int slotOf(int token) {
        int slot = token & mask;
        while (fillings[slot] == filling && tokens[slot] != token) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
