package org.asterixjedi.internal.distance.paper;

import org.asterixjedi.internal.distance.Assignment;
import org.asterixjedi.internal.distance.Budget;
import org.asterixjedi.internal.tree.SortedTree;
import org.asterixjedi.internal.tree.Tree;

/**
 * Algorithm 1 of the paper: both matrices in full, and a min-cost matching for every pair of nodes. It is the plain
 * algorithm that the fast ones are tested against. The empty tree has no row or column, as its distance is a size.
 */
public sealed class Baseline permits QuickJedi {
    static final int INFINITE = Integer.MAX_VALUE / 4;

    final Budget budget;
    private final Assignment assignment;
    private int[] treeDistances = new int[0];
    private int[] forestDistances = new int[0];
    private int[] sequenceRow = new int[0];
    private int width;

    public Baseline(Budget budget) {
        this.budget = budget;
        assignment = new Assignment(budget);
    }

    public int distance(Tree a, Tree b) {
        return fill(a.sorted(), b.sorted(), false);
    }

    /** JediOrder by the same recursion, with every matching ordered. */
    public final int order(Tree a, Tree b) {
        return fill(a.sorted(), b.sorted(), true);
    }

    private int fill(SortedTree a, SortedTree b, boolean allOrdered) {
        width = b.size();
        treeDistances = budget.atLeast(treeDistances, (long) a.size() * width);
        forestDistances = budget.atLeast(forestDistances, (long) a.size() * width);
        sequenceRow = budget.atLeast(sequenceRow, width);
        prepare(a, b);
        for (int v = 0; v < a.size(); v++) {
            for (int w = 0; w < width; w++) {
                fillCell(a, v, b, w, allOrdered || (a.isOrdered(v) && b.isOrdered(w)));
            }
            budget.spend((a.degree(v) + 1L) * width);
        }
        return treeDistance(a.root(), b.root());
    }

    private void fillCell(SortedTree a, int v, SortedTree b, int w, boolean ordered) {
        int forest = INFINITE;
        int tree = INFINITE;
        for (int j = 0; j < b.degree(w); j++) {
            int child = b.child(w, j);
            int inserted = b.subtreeSize(w) - b.subtreeSize(child);
            forest = Math.min(forest, inserted + forestDistances[v * width + child]);
            tree = Math.min(tree, inserted + treeDistance(v, child));
        }
        for (int i = 0; i < a.degree(v); i++) {
            int child = a.child(v, i);
            int deleted = a.subtreeSize(v) - a.subtreeSize(child);
            forest = Math.min(forest, deleted + forestDistances[child * width + w]);
            tree = Math.min(tree, deleted + treeDistance(child, w));
        }
        forest = Math.min(forest, matchChildren(a, v, b, w, ordered, forest));
        forestDistances[v * width + w] = forest;
        treeDistances[v * width + w] = Math.min(tree, forest + a.renameCost(v, b, w));
    }

    /** Called before the matrices are filled. */
    void prepare(SortedTree a, SortedTree b) {}

    /** renF. A result of {@code toBeat} or more has no effect, so it need not be exact. */
    int matchChildren(SortedTree a, int v, SortedTree b, int w, boolean ordered, int toBeat) {
        return ordered ? sequenceEditDistance(a, v, b, w) : bipartiteMatching(a, v, b, w);
    }

    final int treeDistance(int v, int w) {
        return treeDistances[v * width + w];
    }

    private int sequenceEditDistance(SortedTree a, int v, SortedTree b, int w) {
        int[] row = sequenceRow;
        row[0] = 0;
        for (int j = 0; j < b.degree(w); j++) {
            row[j + 1] = row[j] + b.subtreeSize(b.child(w, j));
        }
        for (int i = 0; i < a.degree(v); i++) {
            int left = a.child(v, i);
            int diagonal = row[0];
            row[0] += a.subtreeSize(left);
            for (int j = 0; j < b.degree(w); j++) {
                int right = b.child(w, j);
                int unmatched = Math.min(row[j + 1] + a.subtreeSize(left), row[j] + b.subtreeSize(right));
                int matched = diagonal + treeDistance(left, right);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(matched, unmatched);
            }
        }
        return row[b.degree(w)];
    }

    /** An edge weighs what it saves against deleting one subtree and inserting the other. */
    private int bipartiteMatching(SortedTree a, int v, SortedTree b, int w) {
        int rows = Math.min(a.degree(v), b.degree(w));
        int columns = Math.max(a.degree(v), b.degree(w));
        int unmatched = a.subtreeSize(v) + b.subtreeSize(w) - 2;
        if (rows == 0) {
            return unmatched;
        }
        boolean transposed = a.degree(v) > b.degree(w);
        int[] weights = assignment.reset(rows, columns);
        for (int i = 0; i < a.degree(v); i++) {
            int left = a.child(v, i);
            for (int j = 0; j < b.degree(w); j++) {
                int right = b.child(w, j);
                weights[transposed ? j * columns + i : i * columns + j] =
                        a.subtreeSize(left) + b.subtreeSize(right) - treeDistance(left, right);
            }
        }
        return unmatched - assignment.solve(rows);
    }
}
