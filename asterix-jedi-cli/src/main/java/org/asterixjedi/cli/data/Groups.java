package org.asterixjedi.cli.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The rows that chains of similar pairs connect: a union-find whose roots are the groups' first rows. */
public final class Groups {
    private final int[] parent;

    public Groups(int rows) {
        parent = IntStream.rangeClosed(0, rows).toArray();
    }

    public void connect(FileCollection.Pair pair) {
        int left = first(pair.left());
        int right = first(pair.right());
        parent[Math.max(left, right)] = Math.min(left, right);
    }

    /** The first row of each group, and each row that is in none, in order. */
    public IntStream firstRows() {
        return IntStream.range(1, parent.length).filter(row -> parent[row] == row);
    }

    /** The groups of two rows or more, each in order, by their first rows. */
    public Collection<List<Integer>> all() {
        SortedMap<Integer, List<Integer>> groups = new TreeMap<>();
        for (int row = 1; row < parent.length; row++) {
            if (parent[row] != row) {
                groups.computeIfAbsent(first(row), first -> new ArrayList<>(List.of(first)))
                        .add(row);
            }
        }
        return groups.values();
    }

    private int first(int row) {
        int at = row;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }
}
