package org.asterixjedi.internal.distance;

import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.SortedTree;

/**
 * An upper bound in linear time: the cost of the mapping that a person would try first. Members pair by key, and those
 * left over in turn; items pair by position, skipping in the longer array where two look different.
 */
final class AlignmentBound {
    private final Budget budget;
    private int[] pendingPairs = new int[0];
    private int pending;
    private int[] leftOverInA = new int[0];
    private int[] leftOverInB = new int[0];

    AlignmentBound(Budget budget) {
        this.budget = budget;
    }

    /** The bound if it is at most {@code limit}, or else some greater value that is no bound. */
    int upTo(SortedTree a, SortedTree b, int limit) {
        budget.spend(a.size());
        pending = 0;
        push(a.root(), b.root());
        int cost = 0;
        while (pending > 0 && cost <= limit) {
            int w = pendingPairs[--pending];
            int v = pendingPairs[--pending];
            Kind kind = a.kind(v);
            if (kind != b.kind(w)) {
                cost += a.subtreeSize(v) + b.subtreeSize(w);
            } else if (kind == Kind.OBJECT) {
                cost += pairMembers(a, v, b, w);
            } else if (kind == Kind.ARRAY) {
                cost += pairItems(a, v, b, w);
            } else {
                cost += a.renameCost(v, b, w);
            }
        }
        return cost;
    }

    /** Queues the pairs of values, and returns the cost of the keys and of the members without a partner. */
    private int pairMembers(SortedTree a, int v, SortedTree b, int w) {
        leftOverInA = budget.atLeast(leftOverInA, a.degree(v));
        leftOverInB = budget.atLeast(leftOverInB, b.degree(w));
        int countA = 0;
        int countB = 0;
        int i = 0;
        int j = 0;
        while (i < a.degree(v) || j < b.degree(w)) {
            int order = j == b.degree(w) ? -1 : i == a.degree(v) ? 1 : a.compareLabels(a.child(v, i), b, b.child(w, j));
            if (order == 0) {
                push(a.child(v, i++) - 1, b.child(w, j++) - 1);
            } else if (order < 0) {
                leftOverInA[countA++] = a.child(v, i++);
            } else {
                leftOverInB[countB++] = b.child(w, j++);
            }
        }
        int cost = 0;
        for (int k = 0; k < Math.max(countA, countB); k++) {
            if (k < countA && k < countB) {
                push(leftOverInA[k] - 1, leftOverInB[k] - 1);
                cost++;
            } else {
                cost += k < countA ? a.subtreeSize(leftOverInA[k]) : b.subtreeSize(leftOverInB[k]);
            }
        }
        return cost;
    }

    /** Queues the pairs of items, and returns the cost of those without a partner. */
    private int pairItems(SortedTree a, int v, SortedTree b, int w) {
        int cost = a.subtreeSize(v) + b.subtreeSize(w) - 2;
        int i = 0;
        int j = 0;
        while (i < a.degree(v) && j < b.degree(w)) {
            int left = a.child(v, i);
            int right = b.child(w, j);
            int surplus = (a.degree(v) - i) - (b.degree(w) - j);
            boolean paired = surplus == 0 || lookAlike(a, left, b, right);
            if (paired) {
                push(left, right);
                cost -= a.subtreeSize(left) + b.subtreeSize(right);
            }
            i += paired || surplus > 0 ? 1 : 0;
            j += paired || surplus < 0 ? 1 : 0;
        }
        return cost;
    }

    private static boolean lookAlike(SortedTree a, int v, SortedTree b, int w) {
        int size = a.subtreeSize(v);
        return size == b.subtreeSize(w) && a.labelHash(v - size + 1) == b.labelHash(w - size + 1);
    }

    private void push(int v, int w) {
        if (pending + 2 > pendingPairs.length) {
            pendingPairs = budget.extended(pendingPairs, pending + 2L);
        }
        pendingPairs[pending++] = v;
        pendingPairs[pending++] = w;
    }
}
