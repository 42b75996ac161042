package org.asterixjedi.internal.distance;

import java.util.Arrays;
import org.asterixjedi.internal.tree.SortedTree;

/** Recovers an optimal mapping, by asking at each pair which case of the recursion reaches the known gain. */
final class Traceback {
    private static final int TASK_FIELDS = 3;
    private static final int GAIN_UNKNOWN = -1;

    private final Budget budget;
    private final Subtrees subtrees;
    private final BoundedSearch search;
    private int[] partners = new int[0];
    /** The pairs of subtrees still to map: two nodes and their gain. */
    private int[] tasks = new int[0];

    private int tasksEnd;
    /** The pair of nodes in hand. */
    private int left;

    private int right;

    Traceback(Budget budget, Subtrees subtrees, BoundedSearch search) {
        this.budget = budget;
        this.subtrees = subtrees;
        this.search = search;
    }

    int[] mapping(SortedTree a, SortedTree b, int totalGain) {
        partners = budget.atLeast(partners, a.size());
        Arrays.fill(partners, 0, a.size(), -1);
        tasksEnd = 0;
        push(a.root(), b.root(), totalGain);
        while (tasksEnd > 0) {
            int gain = tasks[--tasksEnd];
            right = tasks[--tasksEnd];
            left = tasks[--tasksEnd];
            if (subtrees.inFirstTree(left) == subtrees.inSecondTree(right)) {
                for (int offset = 0; offset < a.subtreeSize(left); offset++) {
                    partners[left - offset] = right - offset;
                }
            } else {
                mapTrees(a, b, gain == GAIN_UNKNOWN ? gain(false, left, right, 0) : gain);
            }
        }
        return partners;
    }

    private void mapTrees(SortedTree a, SortedTree b, int gain) {
        int rootGain = subtrees.rootGain(subtrees.inFirstTree(left), subtrees.inSecondTree(right));
        int forestGain = gain - rootGain;
        if (gain(true, left, right, forestGain) < forestGain) {
            descend(false, a, b, gain);
            push(left, right, gain);
            return;
        }
        if (rootGain > 0) {
            partners[left] = right;
        }
        while (forestGain > 0 && !matchChildren(a, b, forestGain)) {
            descend(true, a, b, forestGain);
        }
    }

    private boolean matchChildren(SortedTree a, SortedTree b, int gain) {
        int v = subtrees.inFirstTree(left);
        int w = subtrees.inSecondTree(right);
        ChildMatching.PairConsumer pairs = (i, j) -> push(a.child(left, i), b.child(right, j), GAIN_UNKNOWN);
        return search.run(() -> search.matchWithPairs(v, w, gain, pairs)) >= gain;
    }

    /** Replaces one of the nodes in hand by the child that keeps the gain. */
    private void descend(boolean forest, SortedTree a, SortedTree b, int gain) {
        for (int j = 0; j < b.degree(right); j++) {
            if (gain(forest, left, b.child(right, j), gain) >= gain) {
                right = b.child(right, j);
                return;
            }
        }
        for (int i = 0; i < a.degree(left); i++) {
            if (gain(forest, a.child(left, i), right, gain) >= gain) {
                left = a.child(left, i);
                return;
            }
        }
        throw new IllegalStateException("no case of the recursion reaches its gain");
    }

    private int gain(boolean forest, int inA, int inB, int need) {
        return search.run(() -> search.gain(forest, subtrees.inFirstTree(inA), subtrees.inSecondTree(inB), need));
    }

    private void push(int inA, int inB, int gain) {
        tasks = budget.extended(tasks, tasksEnd + TASK_FIELDS);
        tasks[tasksEnd++] = inA;
        tasks[tasksEnd++] = inB;
        tasks[tasksEnd++] = gain;
    }
}
