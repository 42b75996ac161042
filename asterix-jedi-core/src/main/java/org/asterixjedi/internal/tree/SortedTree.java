package org.asterixjedi.internal.tree;

import java.util.Arrays;

/**
 * The sorted JSON tree of section 4.1, with its own postorder numbers and with direct access to children. Keys sort by
 * code point. The items of a multiset sort by size, then by label, then child by child. Nothing that is computed from
 * this view depends on the order in which members and multiset items were stored.
 */
public final class SortedTree {
    private static final int INSERTION_SORT_LIMIT = 8;

    private final Tree tree;
    private int size;
    private int[] origins = new int[0];
    private int[] sizes = new int[0];
    /** Where each node's children start in {@link #children}. */
    private int[] childStarts = new int[0];

    private int[] degrees = new int[0];
    private int[] children = new int[0];
    private int[] scratch = new int[0];
    private int[] pendingPairs = new int[0];

    SortedTree(Tree tree) {
        this.tree = tree;
    }

    public Tree tree() {
        return tree;
    }

    public int size() {
        return size;
    }

    public int root() {
        return size - 1;
    }

    /** The node's number in {@link #tree()}. */
    public int origin(int node) {
        return origins[node];
    }

    public int subtreeSize(int node) {
        return sizes[node];
    }

    public int degree(int node) {
        return degrees[origins[node]];
    }

    public int child(int node, int index) {
        return children[childStarts[origins[node]] + index];
    }

    public Kind kind(int node) {
        return tree.kind(origins[node]);
    }

    /** See {@link Tree#isOrdered}. */
    public boolean isOrdered(int node) {
        return tree.isOrdered(origins[node]);
    }

    public long labelHash(int node) {
        return tree.hashes[origins[node]];
    }

    public boolean sameLabel(int node, SortedTree other, int otherNode) {
        return tree.sameLabel(origins[node], other.tree, other.origins[otherNode]);
    }

    /** The order in which keys are sorted. */
    public int compareLabels(int node, SortedTree other, int otherNode) {
        return tree.compareLabels(origins[node], other.tree, other.origins[otherNode]);
    }

    /** Equation 5: 0 for equal labels, 1 for a rename, and 2 where a deletion and an insertion must stand in. */
    public int renameCost(int node, SortedTree other, int otherNode) {
        if (sameLabel(node, other, otherNode)) {
            return 0;
        }
        return kind(node) == other.kind(otherNode) ? 1 : 2;
    }

    void refresh() {
        size = tree.size;
        try {
            if (scratch.length < size) {
                allocate(Math.min(tree.tags.length, size + size / 2));
            }
            collectAndSortChildren();
        } catch (OutOfMemoryError e) {
            throw LimitException.heapExhausted("to sort the document", e);
        }
        renumber();
    }

    private void allocate(int capacity) {
        origins = new int[capacity];
        sizes = new int[capacity];
        childStarts = new int[capacity];
        degrees = new int[capacity];
        children = new int[capacity];
        scratch = new int[capacity];
    }

    /** Goes bottom-up, so a multiset's items are sorted within before they are compared. */
    private void collectAndSortChildren() {
        int[] treeSizes = tree.sizes;
        int end = 0;
        for (int node = 0; node < size; node++) {
            int start = end;
            for (int child = node - 1; child > node - treeSizes[node]; child -= treeSizes[child]) {
                children[end++] = child;
            }
            childStarts[node] = start;
            degrees[node] = end - start;
            for (int low = start, high = end - 1; low < high; low++, high--) {
                int child = children[low];
                children[low] = children[high];
                children[high] = child;
            }
            if (end - start > 1 && tree.tags[node] != Tags.ARRAY) {
                sort(start, end, tree.tags[node] == Tags.OBJECT);
            }
        }
    }

    private void renumber() {
        int[] positions = scratch;
        positions[size - 1] = size - 1;
        for (int node = size - 1; node >= 0; node--) {
            int position = positions[node];
            origins[position] = node;
            sizes[position] = tree.sizes[node];
            int next = position - 1;
            for (int at = childStarts[node] + degrees[node] - 1; at >= childStarts[node]; at--) {
                int child = children[at];
                positions[child] = next;
                children[at] = next;
                next -= tree.sizes[child];
            }
        }
    }

    /** A merge sort, as the JDK sorts no ints by a comparator. */
    private void sort(int from, int to, boolean keys) {
        if (to - from <= INSERTION_SORT_LIMIT) {
            for (int i = from + 1; i < to; i++) {
                int child = children[i];
                int at = i;
                for (; at > from && compare(children[at - 1], child, keys) > 0; at--) {
                    children[at] = children[at - 1];
                }
                children[at] = child;
            }
            return;
        }
        int middle = (from + to) >>> 1;
        sort(from, middle, keys);
        sort(middle, to, keys);
        if (compare(children[middle - 1], children[middle], keys) <= 0) {
            return;
        }
        System.arraycopy(children, from, scratch, from, middle - from);
        for (int left = from, right = middle, at = from; left < middle; at++) {
            boolean takeRight = right < to && compare(children[right], scratch[left], keys) < 0;
            children[at] = takeRight ? children[right++] : scratch[left++];
        }
    }

    private int compare(int left, int right, boolean keys) {
        int order = keys ? tree.compareLabels(left, tree, right) : 0;
        // Keys that were folded can be equal.
        return order != 0 ? order : compareSubtrees(left, right);
    }

    private int compareSubtrees(int leftRoot, int rightRoot) {
        int pending = push(0, leftRoot, rightRoot);
        while (pending > 0) {
            int right = pendingPairs[--pending];
            int left = pendingPairs[--pending];
            int order = tree.sizes[left] - tree.sizes[right];
            if (order == 0) {
                order = tree.compareLabels(left, tree, right);
            }
            if (order == 0) {
                order = degrees[left] - degrees[right];
            }
            if (order != 0) {
                return order;
            }
            for (int i = degrees[left] - 1; i >= 0; i--) {
                pending = push(pending, children[childStarts[left] + i], children[childStarts[right] + i]);
            }
        }
        return 0;
    }

    private int push(int pending, int left, int right) {
        if (pending == pendingPairs.length) {
            pendingPairs = Arrays.copyOf(pendingPairs, 2 * pending + 16);
        }
        pendingPairs[pending] = left;
        pendingPairs[pending + 1] = right;
        return pending + 2;
    }
}
