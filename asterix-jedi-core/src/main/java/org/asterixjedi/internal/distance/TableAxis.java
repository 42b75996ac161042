package org.asterixjedi.internal.distance;

/** The rows or the columns of a {@link GainTable}: the distinct subtrees below a root, leaves first, children before parents. */
final class TableAxis {
    int count;
    int leaves;
    int[] labels = new int[0];
    int[] kinds = new int[0];
    /** The children of index {@code i} are the indexes from {@code childStarts[i]} up to the next start. */
    int[] childStarts = new int[0];

    int[] children = new int[0];

    private final Budget budget;
    private final Subtrees subtrees;
    private int[] ids = new int[0];
    /** Never cleared: an entry counts only if {@link #ids} points back to it. */
    private int[] indexes = new int[0];

    TableAxis(Budget budget, Subtrees subtrees) {
        this.budget = budget;
        this.subtrees = subtrees;
    }

    void fill(int root) {
        int most = Math.min(subtrees.size(root), subtrees.count());
        indexes = budget.atLeast(indexes, subtrees.count());
        ids = budget.atLeast(ids, most);
        labels = budget.atLeast(labels, most);
        kinds = budget.atLeast(kinds, most);
        childStarts = budget.atLeast(childStarts, most + 1L);
        children = budget.atLeast(children, subtrees.size(root));
        count = 0;
        addAll(root, true);
        leaves = count;
        addAll(root, false);
        budget.spend(2L * subtrees.size(root));
    }

    boolean contains(int id) {
        return indexes[id] < count && ids[indexes[id]] == id;
    }

    int indexOf(int id) {
        return indexes[id];
    }

    int degree(int index) {
        return childStarts[index + 1] - childStarts[index];
    }

    int edges() {
        return childStarts[count];
    }

    boolean isOrdered(int index) {
        return subtrees.isOrdered(ids[index]);
    }

    private void addAll(int root, boolean wantLeaves) {
        for (int at = subtrees.firstPosition(root), last = subtrees.position(root); at <= last; at++) {
            int id = subtrees.at(at);
            int degree = subtrees.degree(id);
            if ((degree == 0) == wantLeaves && !contains(id)) {
                int end = childStarts[count];
                for (int i = 0; i < degree; i++) {
                    children[end++] = indexes[subtrees.child(id, i)];
                }
                ids[count] = id;
                labels[count] = subtrees.label(id);
                kinds[count] = subtrees.kind(id);
                indexes[id] = count++;
                childStarts[count] = end;
            }
        }
    }
}
