package org.asterixjedi.internal.resolve;

import java.util.Iterator;
import java.util.stream.IntStream;

/** Rows that belong together: a union-find whose roots are the groups' first rows. */
public final class Groups implements Iterable<int[]> {
    /** An earlier row of the same group, or for a first row minus the number of its later ones. */
    private final int[] parent;

    private int groups;
    private int largest;
    private int laterRows;

    /** Of the groups of two rows or more: how many there are, the largest's size, and their rows but the first. */
    public record Census(int groups, int largest, int laterRows) {}

    /** Rows count from 1. */
    public Groups(int rows) {
        parent = new int[rows + 1];
    }

    /** False if the rows were in one group already. */
    public synchronized boolean connect(int one, int other) {
        int left = first(one);
        int right = first(other);
        if (left == right) {
            return false;
        }
        int later = 1 - parent[left] - parent[right];
        groups += 1 + Integer.signum(parent[left]) + Integer.signum(parent[right]);
        largest = Math.max(largest, later + 1);
        laterRows++;
        parent[Math.min(left, right)] = -later;
        parent[Math.max(left, right)] = Math.min(left, right);
        return true;
    }

    /** True for the first row of a group, and for a row that is in none. */
    public boolean isFirst(int row) {
        return parent[row] <= 0;
    }

    /** Gives each group of two rows or more, in order, by their first rows. */
    @Override
    public Iterator<int[]> iterator() {
        int[] next = new int[parent.length];
        for (int row = parent.length - 1; row > 0; row--) {
            if (!isFirst(row)) {
                int first = first(row);
                next[row] = next[first];
                next[first] = row;
            }
        }
        return IntStream.range(1, parent.length)
                .filter(row -> isFirst(row) && next[row] != 0)
                .mapToObj(row ->
                        IntStream.iterate(row, at -> at != 0, at -> next[at]).toArray())
                .iterator();
    }

    public Census census() {
        return new Census(groups, largest, laterRows);
    }

    /** The first row of a row's group. */
    public int first(int row) {
        int at = row;
        while (parent[at] > 0) {
            int above = parent[at];
            parent[at] = parent[above] <= 0 ? above : parent[above];
            at = parent[at];
        }
        return at;
    }
}
