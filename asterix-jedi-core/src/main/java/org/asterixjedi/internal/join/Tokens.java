package org.asterixjedi.internal.join;

import java.util.Arrays;

/** The tokens of one document, in a reused buffer. Two that are equal by chance only make a join try more pairs. */
final class Tokens {
    private int[] values = new int[64];
    private long[] details = new long[64];
    private int count;
    private int size;
    private boolean detailed;

    /** Starts a document. Its size is its number of nodes for edits, 1 for the overlap, and 0 if there is none. */
    void reset(int documentSize) {
        count = 0;
        size = documentSize;
        detailed = false;
    }

    /** Adds a token, which must be a well-mixed hash. */
    void add(int value) {
        if (count == values.length) {
            values = Arrays.copyOf(values, 2 * count);
            details = Arrays.copyOf(details, 2 * count);
        }
        values[count++] = value;
    }

    /** The same, with 64 more bits that the join stores for the measure. All tokens of a document have them, or none. */
    void add(int value, long detail) {
        add(value);
        details[count - 1] = detail;
        detailed = true;
    }

    int count() {
        return count;
    }

    int size() {
        return size;
    }

    boolean isDetailed() {
        return detailed;
    }

    int value(int position) {
        return values[position];
    }

    long detail(int position) {
        return details[position];
    }
}
