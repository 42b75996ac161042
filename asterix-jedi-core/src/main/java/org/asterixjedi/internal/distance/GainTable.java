package org.asterixjedi.internal.distance;

import java.util.Arrays;

/**
 * The recursion of {@link Subtrees}, bottom-up, for all pairs of distinct subtrees below two roots. This is the way for
 * pairs so far apart that no budget prunes. Leaves and single children, which make up most pairs, need no matching.
 */
final class GainTable {
    private final Budget budget;
    private final Assignment assignment;
    private final TableAxis rows;
    private final TableAxis columns;
    private int[] trees = new int[0];
    private int[] forests = new int[0];
    /** For the row in hand: the best tree gain of any of its children, per column. */
    private int[] bestOfChildren = new int[0];

    private int[] sequenceRow = new int[0];
    private int width;
    private boolean filled;

    GainTable(Budget budget, Subtrees subtrees) {
        this.budget = budget;
        assignment = new Assignment(budget);
        rows = new TableAxis(budget, subtrees);
        columns = new TableAxis(budget, subtrees);
    }

    /** Empties the table and lays it out for the two roots. */
    void plan(int v, int w) {
        filled = false;
        rows.fill(v);
        columns.fill(w);
        width = columns.count;
    }

    /** Whether the planned table leaves half of the memory budget to the rest. */
    boolean fits() {
        return 2L * Integer.BYTES * rows.count * width <= budget.memoryBudget() / 2;
    }

    /** About how many steps the planned table takes. */
    long steps() {
        return (long) (rows.count + rows.edges()) * (width + columns.edges());
    }

    boolean covers(int v, int w) {
        return filled && rows.contains(v) && columns.contains(w);
    }

    int gain(boolean forest, int v, int w) {
        return (forest ? forests : trees)[rows.indexOf(v) * width + columns.indexOf(w)];
    }

    void fill() {
        trees = budget.atLeast(trees, (long) rows.count * width);
        forests = budget.atLeast(forests, (long) rows.count * width);
        bestOfChildren = budget.atLeast(bestOfChildren, width);
        sequenceRow = budget.atLeast(sequenceRow, columns.edges());
        for (int row = 0; row < rows.count; row++) {
            if (row < rows.leaves) {
                fillLeafRow(row);
            } else if (rows.degree(row) == 1) {
                fillSingleChildRow(row);
            } else {
                fillBranchingRow(row);
            }
            budget.spend(width + columns.edges());
        }
        filled = true;
    }

    private void fillLeafRow(int row) {
        int base = row * width;
        int[] starts = columns.childStarts;
        int[] children = columns.children;
        Arrays.fill(forests, base, base + width, 0);
        for (int column = 0; column < width; column++) {
            int tree = rootGain(row, column);
            for (int at = starts[column]; at < starts[column + 1]; at++) {
                tree = Math.max(tree, trees[base + children[at]]);
            }
            trees[base + column] = tree;
        }
    }

    /** The child takes its best partner. That also covers inserting the column's root from the forest. */
    private void fillSingleChildRow(int row) {
        int base = row * width;
        int childBase = rows.children[rows.childStarts[row]] * width;
        int[] starts = columns.childStarts;
        int[] children = columns.children;
        for (int column = 0; column < width; column++) {
            int forest = forests[childBase + column];
            int tree = trees[childBase + column];
            for (int at = starts[column]; at < starts[column + 1]; at++) {
                forest = Math.max(forest, trees[childBase + children[at]]);
                tree = Math.max(tree, trees[base + children[at]]);
            }
            forests[base + column] = forest;
            trees[base + column] = Math.max(tree, forest + rootGain(row, column));
        }
    }

    private void fillBranchingRow(int row) {
        int base = row * width;
        int[] starts = columns.childStarts;
        int[] children = columns.children;
        takeBestOfChildren(row);
        for (int column = 0; column < width; column++) {
            int forest = forests[base + column];
            int tree = bestOfChildren[column];
            int greedyBound = 0;
            for (int at = starts[column]; at < starts[column + 1]; at++) {
                int child = children[at];
                greedyBound += bestOfChildren[child];
                forest = Math.max(forest, Math.max(bestOfChildren[child], forests[base + child]));
                tree = Math.max(tree, trees[base + child]);
            }
            if (greedyBound > forest) {
                forest = Math.max(forest, matchChildren(row, column, forest));
            }
            forests[base + column] = forest;
            trees[base + column] = Math.max(tree, forest + rootGain(row, column));
        }
    }

    /** The gains of deleting the row's root. */
    private void takeBestOfChildren(int row) {
        int base = row * width;
        int first = rows.childStarts[row];
        System.arraycopy(trees, rows.children[first] * width, bestOfChildren, 0, width);
        System.arraycopy(forests, rows.children[first] * width, forests, base, width);
        for (int at = first + 1; at < rows.childStarts[row + 1]; at++) {
            if (rows.children[at] == rows.children[at - 1]) {
                continue;
            }
            int childBase = rows.children[at] * width;
            for (int column = 0; column < width; column++) {
                bestOfChildren[column] = Math.max(bestOfChildren[column], trees[childBase + column]);
                forests[base + column] = Math.max(forests[base + column], forests[childBase + column]);
            }
            budget.spend(width);
        }
    }

    /** A result of {@code toBeat} or less has no effect, so it need not be exact. */
    private int matchChildren(int row, int column, int toBeat) {
        int bound = 0;
        for (int at = rows.childStarts[row]; at < rows.childStarts[row + 1]; at++) {
            bound += trees[rows.children[at] * width + column];
        }
        budget.spend(rows.degree(row));
        if (bound <= toBeat) {
            return 0;
        }
        return rows.isOrdered(row) && columns.isOrdered(column) ? align(row, column) : assign(row, column);
    }

    private int align(int row, int column) {
        int[] children = columns.children;
        int first = columns.childStarts[column];
        int end = columns.childStarts[column + 1];
        Arrays.fill(sequenceRow, first, end, 0);
        for (int i = rows.childStarts[row]; i < rows.childStarts[row + 1]; i++) {
            int base = rows.children[i] * width;
            int diagonal = 0;
            int left = 0;
            for (int at = first; at < end; at++) {
                int above = sequenceRow[at];
                left = Math.max(left, Math.max(above, diagonal + trees[base + children[at]]));
                sequenceRow[at] = left;
                diagonal = above;
            }
            budget.spend(end - first);
        }
        return sequenceRow[end - 1];
    }

    private int assign(int row, int column) {
        int rowDegree = rows.degree(row);
        int columnDegree = columns.degree(column);
        int narrow = Math.min(rowDegree, columnDegree);
        int[] weights = assignment.reset(narrow, Math.max(rowDegree, columnDegree));
        int rowStride = rowDegree == narrow ? columnDegree : 1;
        int columnStride = rowDegree == narrow ? 1 : rowDegree;
        int[] children = columns.children;
        int first = columns.childStarts[column];
        for (int i = 0; i < rowDegree; i++) {
            int base = rows.children[rows.childStarts[row] + i] * width;
            for (int j = 0; j < columnDegree; j++) {
                weights[i * rowStride + j * columnStride] = trees[base + children[first + j]];
            }
        }
        return assignment.solve(narrow);
    }

    private int rootGain(int row, int column) {
        return (rows.labels[row] == columns.labels[column] ? 1 : 0)
                + (rows.kinds[row] == columns.kinds[column] ? 1 : 0);
    }
}
