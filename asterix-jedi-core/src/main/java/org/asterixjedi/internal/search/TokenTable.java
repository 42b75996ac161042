package org.asterixjedi.internal.search;

/** A number for each of one document's tokens, in a reused hash table. */
public final class TokenTable {
    private int[] tokens = new int[0];
    private float[] numbers = new float[0];
    /** The filling that last used each slot, so that clearing costs nothing. */
    private int[] fillings = new int[0];

    private int filling;
    private int mask;

    /** Empties the table, and makes room for this many tokens. */
    public void clear(int count) {
        mask = 4 * Integer.highestOneBit(Math.max(1, count)) - 1;
        if (tokens.length <= mask || filling == Integer.MAX_VALUE) {
            tokens = new int[mask + 1];
            numbers = new float[mask + 1];
            fillings = new int[mask + 1];
            filling = 0;
        }
        filling++;
    }

    /** Adds to a token's number, and returns what that was before. */
    public float add(int token, float amount) {
        int slot = slotOf(token);
        float before = fillings[slot] == filling ? numbers[slot] : 0;
        fillings[slot] = filling;
        tokens[slot] = token;
        numbers[slot] = before + amount;
        return before;
    }

    /** Negative for a token that is absent. */
    public float get(int token) {
        int slot = slotOf(token);
        return fillings[slot] == filling ? numbers[slot] : -1;
    }

    private int slotOf(int token) {
        int slot = token & mask;
        while (fillings[slot] == filling && tokens[slot] != token) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
