package org.asterixjedi.internal.search;

import java.util.Arrays;

/** The tokens of one document, in a reused buffer. Two that are equal by chance only make a join try more pairs. */
public final class Tokens {
    private int[] values = new int[64];
    private float[] costs = new float[64];
    private int count;
    private int size;

    /** Starts a document. Its size is its number of nodes if the measure counts edits, and otherwise 1. */
    public void reset(int documentSize) {
        count = 0;
        size = documentSize;
    }

    /** Adds a token, which must be a well-mixed hash. */
    public void add(int value, float cost) {
        if (count == values.length) {
            values = Arrays.copyOf(values, 2 * count);
            costs = Arrays.copyOf(costs, 2 * count);
        }
        values[count] = value;
        costs[count++] = cost;
    }

    public int count() {
        return count;
    }

    public int size() {
        return size;
    }

    public int value(int position) {
        return values[position];
    }

    public float cost(int position) {
        return costs[position];
    }
}
