package org.asterixjedi.internal.distance;

import java.util.Arrays;
import org.asterixjedi.internal.tree.SortedTree;
import org.asterixjedi.internal.tree.Tree;

/**
 * JediOrder by Wang and Zhang's algorithm (section 4.2): the first tree is visited in favourable child order, and each
 * node hands its rows on to its parent, so that only a logarithmic number of rows is alive at a time.
 *
 * <p>A row may be cut to a range around its node, which makes this the {@link JoFilter}. Cells hold gains (see {@link
 * Subtrees}), so a cell outside the range reads as 0, "nothing mapped", and the result stays an upper bound.
 */
public final class Wang {
    private static final int NONE = -1;

    /** The rows of an active node. Until the node is finished, its own two hold the best of its children's. */
    private static final class Rows {
        int[] tree = new int[0];
        int[] forest = new int[0];
        int[] favourable = new int[0];
        /** At {@code w}: the alignment of the children so far with {@code w} and its left siblings. */
        int[] sequence = new int[0];
    }

    private final Budget budget;
    /** A node becomes active when its largest child is done, so each is at least twice the size of the next. */
    private final Rows[] active = new Rows[Integer.SIZE];

    private int activeCount;
    private int[] spareRow = new int[0];
    private int[] parents = new int[0];
    private int[] leftSiblings = new int[0];
    /** Per level of the first tree: the node, its favourable child's index, and the index of the child in hand. */
    private int[] path = new int[0];

    private int range;
    private int width;
    private int columns;

    public Wang(Budget budget) {
        this.budget = budget;
        Arrays.setAll(active, i -> new Rows());
    }

    public int order(Tree a, Tree b) {
        return orderInRange(a.sorted(), b.sorted(), a.size() + b.size());
    }

    /** The cheapest ordered mapping among those found within {@code maxShift} postorder positions of the diagonal. */
    int orderInRange(SortedTree a, SortedTree b, int maxShift) {
        range = maxShift;
        columns = b.size();
        width = (int) Math.min(2L * maxShift + 1, columns);
        spareRow = budget.atLeast(spareRow, width);
        linkColumns(b);
        activeCount = 0;
        int top = descend(a, a.root(), 0);
        while (true) {
            int v = path[top];
            finish(a, v, b);
            if (top == 0) {
                return a.size() + b.size() - cell(active[0].tree, start(v), b.root());
            }
            top -= 3;
            int next = handToParent(a, path[top], path[top + 1], path[top + 2]);
            if (next < a.degree(path[top])) {
                path[top + 2] = next;
                top = descend(a, a.child(path[top], next), top + 3);
            }
        }
    }

    private void linkColumns(SortedTree b) {
        parents = budget.atLeast(parents, columns);
        leftSiblings = budget.atLeast(leftSiblings, columns);
        parents[b.root()] = Integer.MAX_VALUE;
        leftSiblings[b.root()] = NONE;
        for (int w = 0; w < columns; w++) {
            int left = NONE;
            for (int j = 0; j < b.degree(w); j++) {
                int child = b.child(w, j);
                parents[child] = w;
                leftSiblings[child] = left;
                left = child;
            }
        }
    }

    /** Follows favourable children down to a leaf, activates it, and returns its place in the path. */
    private int descend(SortedTree a, int from, int place) {
        int top = place;
        int v = from;
        while (true) {
            path = budget.extended(path, top + 3L);
            path[top] = v;
            if (a.degree(v) == 0) {
                break;
            }
            int favourable = 0;
            for (int i = 1; i < a.degree(v); i++) {
                if (a.subtreeSize(a.child(v, i)) > a.subtreeSize(a.child(v, favourable))) {
                    favourable = i;
                }
            }
            path[top + 1] = favourable;
            path[top + 2] = favourable;
            v = a.child(v, favourable);
            top += 3;
        }
        Rows rows = active[activeCount++];
        rows.tree = zeros(rows.tree);
        rows.forest = zeros(rows.forest);
        return top;
    }

    /** Equations 2 and 3 for one node and its range. The cost of inserting is passed up from each column. */
    private void finish(SortedTree a, int v, SortedTree b) {
        Rows rows = active[activeCount - 1];
        int[] tree = rows.tree;
        int[] forest = rows.forest;
        int start = start(v);
        int lastChildStart = start(v - 1);
        boolean hasChildren = a.subtreeSize(v) > 1;
        for (int at = 0; at < width; at++) {
            int w = start + at;
            if (hasChildren && b.subtreeSize(w) > 1) {
                forest[at] = Math.max(forest[at], cell(rows.sequence, lastChildStart, w - 1));
            }
            if (tree[at] < forest[at] + 2) {
                tree[at] = Math.max(tree[at], forest[at] + 2 - a.renameCost(v, b, w));
            }
            int parentAt = parents[w] - start;
            if (parentAt < width) {
                tree[parentAt] = Math.max(tree[parentAt], tree[at]);
                forest[parentAt] = Math.max(forest[parentAt], forest[at]);
            }
        }
        budget.spend(4L * width);
    }

    /** Passes a finished child's rows to its parent, and returns the index of the child to visit next. */
    private int handToParent(SortedTree a, int parent, int favourable, int index) {
        Rows child = active[activeCount - 1];
        Rows rows = index == favourable ? child : active[--activeCount - 1];
        int next = index == favourable ? 0 : index + 1;
        if (index == favourable) {
            rows.favourable = budget.atLeast(rows.favourable, width);
            System.arraycopy(child.tree, 0, rows.favourable, 0, width);
            rows.sequence = zeros(rows.sequence);
        } else {
            align(rows, a, parent, index, child.tree);
        }
        int shift = start(parent) - start(a.child(parent, index));
        for (int at = 0; at < width; at++) {
            int tree = at + shift < width ? child.tree[at + shift] : 0;
            int forest = at + shift < width ? child.forest[at + shift] : 0;
            rows.tree[at] = index == favourable ? tree : Math.max(rows.tree[at], tree);
            rows.forest[at] = index == favourable ? forest : Math.max(rows.forest[at], forest);
        }
        if (next == favourable) {
            align(rows, a, parent, next++, rows.favourable);
        }
        return next;
    }

    /** Algorithm 4: one child's row of SED(parent, p(w)), for every {@code w} in the child's range. */
    private void align(Rows rows, SortedTree a, int parent, int index, int[] childGains) {
        int[] above = rows.sequence;
        int[] row = spareRow;
        int start = start(a.child(parent, index));
        int aboveStart = index == 0 ? 0 : start(a.child(parent, index - 1));
        for (int at = 0; at < width; at++) {
            int left = leftSiblings[start + at];
            int unmatched = Math.max(cell(above, aboveStart, start + at), cell(row, start, left));
            row[at] = Math.max(unmatched, cell(above, aboveStart, left) + childGains[at]);
        }
        rows.sequence = row;
        spareRow = above;
    }

    /** The first column of a node's rows. */
    private int start(int v) {
        return Math.max(0, Math.min(v - range, columns - width));
    }

    private int cell(int[] row, int start, int w) {
        return w >= start && w - start < width ? row[w - start] : 0;
    }

    private int[] zeros(int[] row) {
        int[] result = budget.atLeast(row, width);
        Arrays.fill(result, 0, width, 0);
        return result;
    }
}
