package org.asterixjedi.internal.distance;

import java.util.function.IntPredicate;

/**
 * Splits the children of two nodes into twins, which are identical and paired, and the rest. The rest of the narrower
 * node are the rows of an assignment, and those of the other its columns.
 */
final class Twins {
    int count;
    /** What the twins gain together. */
    int gain;

    int rows;
    int columns;
    /** Whether the rows are the second node's children. */
    boolean transposed;

    private final Budget budget;
    private final Subtrees subtrees;
    private int narrow;
    private int wide;
    /** These four hold indexes of children. */
    private int[] rowChildren = new int[0];

    private int[] columnChildren = new int[0];
    private int[] narrowTwins = new int[0];
    private int[] wideTwins = new int[0];
    /** Per child of the wide node: the next identical one plus one, or -1 once it is a twin. */
    private int[] nextAlike = new int[0];

    Twins(Budget budget, Subtrees subtrees) {
        this.budget = budget;
        this.subtrees = subtrees;
    }

    /** Borrows {@code firstAlike}, a zero for each subtree, and leaves it as it was. */
    void pair(int v, int w, int[] firstAlike) {
        transposed = subtrees.degree(v) > subtrees.degree(w);
        narrow = transposed ? w : v;
        wide = transposed ? v : w;
        reserve(subtrees.degree(narrow), subtrees.degree(wide));
        for (int j = subtrees.degree(wide) - 1; j >= 0; j--) {
            nextAlike[j] = firstAlike[subtrees.child(wide, j)];
            firstAlike[subtrees.child(wide, j)] = j + 1;
        }
        count = 0;
        gain = 0;
        rows = 0;
        for (int i = 0; i < subtrees.degree(narrow); i++) {
            int id = subtrees.child(narrow, i);
            int j = firstAlike[id] - 1;
            if (j < 0) {
                rowChildren[rows++] = i;
            } else {
                firstAlike[id] = nextAlike[j];
                nextAlike[j] = -1;
                narrowTwins[count] = i;
                wideTwins[count++] = j;
                gain += 2 * subtrees.size(id);
            }
        }
        columns = 0;
        for (int j = 0; j < subtrees.degree(wide); j++) {
            firstAlike[subtrees.child(wide, j)] = 0;
            if (nextAlike[j] >= 0) {
                columnChildren[columns++] = j;
            }
        }
        budget.spend(4L * subtrees.degree(wide));
    }

    int row(int row) {
        return subtrees.child(narrow, rowChildren[row]);
    }

    int column(int column) {
        return subtrees.child(wide, columnChildren[column]);
    }

    int twin(int index) {
        return subtrees.child(narrow, narrowTwins[index]);
    }

    /** Asks the search about a child on the rows' side and one on the columns' side. */
    int gainOf(BoundedSearch search, int ofRows, int ofColumns, int need) {
        return transposed ? search.tree(ofColumns, ofRows, need) : search.tree(ofRows, ofColumns, need);
    }

    boolean bothSidesContainOrder() {
        boolean inRows = false;
        for (int row = 0; row < rows && !inRows; row++) {
            inRows = subtrees.containsOrder(row(row));
        }
        boolean inBoth = false;
        for (int column = 0; column < columns && inRows && !inBoth; column++) {
            inBoth = subtrees.containsOrder(column(column));
        }
        return inBoth;
    }

    /** Appends the twins whose index passes the test to the rows and columns. */
    void releaseIf(IntPredicate test) {
        int before = count;
        count = 0;
        for (int k = 0; k < before; k++) {
            if (test.test(k)) {
                rowChildren[rows++] = narrowTwins[k];
                columnChildren[columns++] = wideTwins[k];
                gain -= 2 * subtrees.size(twin(k));
            } else {
                narrowTwins[count] = narrowTwins[k];
                wideTwins[count++] = wideTwins[k];
            }
        }
    }

    void forEachTwin(ChildMatching.PairConsumer pairs) {
        for (int k = 0; k < count; k++) {
            accept(narrowTwins[k], wideTwins[k], pairs);
        }
    }

    void report(int row, int column, ChildMatching.PairConsumer pairs) {
        accept(rowChildren[row], columnChildren[column], pairs);
    }

    private void accept(int inNarrow, int inWide, ChildMatching.PairConsumer pairs) {
        pairs.accept(transposed ? inWide : inNarrow, transposed ? inNarrow : inWide);
    }

    private void reserve(int narrowDegree, int wideDegree) {
        rowChildren = budget.atLeast(rowChildren, narrowDegree);
        narrowTwins = budget.atLeast(narrowTwins, narrowDegree);
        wideTwins = budget.atLeast(wideTwins, narrowDegree);
        columnChildren = budget.atLeast(columnChildren, wideDegree);
        nextAlike = budget.atLeast(nextAlike, wideDegree);
    }
}
