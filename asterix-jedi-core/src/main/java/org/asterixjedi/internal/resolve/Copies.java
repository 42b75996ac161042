package org.asterixjedi.internal.resolve;

import java.util.Arrays;

/**
 * The rows whose documents are equal, as sets that their first rows stand for in the join. A thousand copies are then
 * one row there, and not half a million pairs. Equal documents may still be in two sets, which then match each other.
 */
final class Copies {
    static final int NONE = 0;

    /** While rows are added, each copy's first row. Then each row's next copy. */
    private int[] links = new int[0];
    /** For a first row, the number of its copies. */
    private int[] counts = new int[0];

    /** For any thread. */
    synchronized void add(int copy, int first) {
        if (copy >= links.length) {
            links = Arrays.copyOf(links, Math.max(copy + 1, copy + copy / 2));
        }
        links[copy] = first;
    }

    interface Visitor {
        void visit(int first, int copy);
    }

    /** Ends the adding, and shows each copy to the visitor. */
    void finish(Visitor visitor) {
        int[] firsts = links;
        links = new int[firsts.length];
        for (int row = firsts.length - 1; row > 0; row--) {
            if (firsts[row] != NONE) {
                links[row] = links[firsts[row]];
                links[firsts[row]] = row;
                visitor.visit(firsts[row], row);
            }
        }
        // Reuses firsts for the counts, since an original comes before its copies.
        for (int row = 1; row < firsts.length; row++) {
            int first = firsts[row];
            firsts[row] = 0;
            firsts[first] += first == NONE ? 0 : 1;
        }
        counts = firsts;
    }

    /** The next row of the same set, or {@link #NONE}. */
    int next(int row) {
        return row < links.length ? links[row] : NONE;
    }

    /** The size of the set that a first row stands for. */
    long size(int first) {
        return first < counts.length ? counts[first] + 1L : 1;
    }
}
