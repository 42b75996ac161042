package org.asterixjedi.internal.distance;

import java.util.Arrays;
import org.asterixjedi.internal.tree.SortedTree;

/**
 * Numbers the labels that occur in both of two trees, comparing bytes. All other labels of a tree are alike to the
 * distance, as none equals any in the other tree, so they get one negative number for each tree.
 *
 * <p>A position is a node of the first tree, or the first tree's size plus a node of the second.
 */
final class SharedLabels {
    private static final int ONLY_IN_FIRST = -1;
    private static final int ONLY_IN_SECOND = -2;

    private final Budget budget;
    private int[] labels = new int[0];
    /** A hash table of the first node of the first tree with each label, plus one. */
    private int[] slots = new int[0];
    /** For such a node: its label's number, once the second tree has shown it to be shared. */
    private int[] numbers = new int[0];

    private int count;

    SharedLabels(Budget budget) {
        this.budget = budget;
    }

    void fill(SortedTree a, SortedTree b) {
        int mask = 4 * Integer.highestOneBit(a.size()) - 1;
        labels = budget.atLeast(labels, a.size() + b.size());
        numbers = budget.atLeast(numbers, a.size());
        slots = budget.atLeast(slots, mask + 1L);
        Arrays.fill(slots, 0, mask + 1, 0);
        Arrays.fill(numbers, 0, a.size(), ONLY_IN_FIRST);
        for (int v = 0; v < a.size(); v++) {
            int slot = find(a, a, v, mask);
            if (slots[slot] == 0) {
                slots[slot] = v + 1;
            }
            labels[v] = slots[slot] - 1;
        }
        count = 0;
        for (int w = 0; w < b.size(); w++) {
            int first = slots[find(a, b, w, mask)] - 1;
            if (first >= 0 && numbers[first] < 0) {
                numbers[first] = count++;
            }
            labels[a.size() + w] = first < 0 ? ONLY_IN_SECOND : numbers[first];
        }
        for (int v = 0; v < a.size(); v++) {
            labels[v] = numbers[labels[v]];
        }
    }

    /** How many labels are shared. */
    int count() {
        return count;
    }

    int at(int position) {
        return labels[position];
    }

    private int find(SortedTree a, SortedTree tree, int node, int mask) {
        int slot = (int) tree.labelHash(node) & mask;
        while (slots[slot] != 0 && !a.sameLabel(slots[slot] - 1, tree, node)) {
            slot = (slot + 1) & mask;
            budget.spend(1);
        }
        return slot;
    }
}
