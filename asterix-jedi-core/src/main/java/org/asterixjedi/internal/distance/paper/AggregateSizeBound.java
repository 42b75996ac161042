package org.asterixjedi.internal.distance.paper;

import java.util.Arrays;
import org.asterixjedi.internal.distance.Budget;
import org.asterixjedi.internal.tree.SortedTree;

/** Theorem 2 of the paper: a lower bound on the cost of matching two nodes' children, from their sizes alone. */
final class AggregateSizeBound {
    private final SortedAggregateSizes left = new SortedAggregateSizes();
    private final SortedAggregateSizes right = new SortedAggregateSizes();
    private final Budget budget;

    AggregateSizeBound(Budget budget) {
        this.budget = budget;
    }

    void prepare(SortedTree a, SortedTree b) {
        left.fill(a);
        right.fill(b);
    }

    /** Equation 7, in constant time. */
    int of(int v, int w) {
        return left.degree(v) <= right.degree(w) ? bound(left, v, right, w) : bound(right, w, left, v);
    }

    private static int bound(SortedAggregateSizes narrow, int v, SortedAggregateSizes wide, int w) {
        int unmatched = wide.smallest(w, wide.degree(w) - narrow.degree(v));
        int matched = wide.smallest(w, wide.degree(w)) - unmatched;
        return Math.abs(narrow.smallest(v, narrow.degree(v)) - matched) + unmatched;
    }

    /** The SAS arrays of all nodes of a tree, one after another, each starting with 0. */
    private final class SortedAggregateSizes {
        private int[] starts = new int[0];
        private int[] sums = new int[0];

        void fill(SortedTree tree) {
            starts = budget.atLeast(starts, tree.size() + 1L);
            sums = budget.atLeast(sums, 2L * tree.size());
            int end = 0;
            for (int node = 0; node < tree.size(); node++) {
                int start = end;
                starts[node] = start;
                sums[end++] = 0;
                for (int i = 0; i < tree.degree(node); i++) {
                    sums[end++] = tree.subtreeSize(tree.child(node, i));
                }
                Arrays.sort(sums, start, end);
                for (int at = start + 1; at < end; at++) {
                    sums[at] += sums[at - 1];
                }
            }
            starts[tree.size()] = end;
        }

        int degree(int node) {
            return starts[node + 1] - starts[node] - 1;
        }

        /** The total size of the node's {@code count} smallest children. */
        int smallest(int node, int count) {
            return sums[starts[node] + count];
        }
    }
}
