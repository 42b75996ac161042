package org.asterixjedi.internal.distance;

import java.util.Arrays;

/**
 * BPM: the heaviest matching of rows to at least as many columns, by shortest augmenting paths. Weights are not
 * negative. Rows are added one at a time, and a caller whose weights are only upper bounds may lower them between
 * {@link #findPath} and {@link #augment}, and search again.
 *
 * <p>The potentials are a solution of the dual problem: none is negative, those of an added row and any column sum to
 * at least their weight, and all together sum to the weight of the matching.
 */
public final class Assignment {
    static final int NONE = -1;

    private final Budget budget;
    private int columns;
    private int[] weights = new int[0];
    private int[] rowPotentials = new int[0];
    private int[] columnPotentials = new int[0];
    private int[] columnOfRow = new int[0];
    private int[] rowOfColumn = new int[0];
    private int[] reachedFrom = new int[0];
    private int[] pathCosts = new int[0];
    /** All columns; the search moves those that it has settled to the front. */
    private int[] columnOrder = new int[0];

    private int settled;
    private int pathEnd;

    public Assignment(Budget budget) {
        this.budget = budget;
    }

    /** Starts a problem and returns its matrix, row after row, for the caller to fill. */
    public int[] reset(int rowCount, int columnCount) {
        columns = columnCount;
        weights = budget.atLeast(weights, (long) rowCount * columnCount);
        if (columnOrder.length < columnCount) {
            rowPotentials = budget.atLeast(rowPotentials, columnCount);
            columnPotentials = budget.atLeast(columnPotentials, columnCount);
            columnOfRow = budget.atLeast(columnOfRow, columnCount);
            rowOfColumn = budget.atLeast(rowOfColumn, columnCount);
            reachedFrom = budget.atLeast(reachedFrom, columnCount);
            pathCosts = budget.atLeast(pathCosts, columnCount);
            columnOrder = budget.atLeast(columnOrder, columnCount);
        }
        Arrays.fill(columnOfRow, 0, rowCount, NONE);
        Arrays.fill(rowOfColumn, 0, columnCount, NONE);
        Arrays.fill(columnPotentials, 0, columnCount, 0);
        return weights;
    }

    /** Adds all rows and returns the weight of the matching. */
    public int solve(int rowCount) {
        int total = 0;
        for (int row = 0; row < rowCount; row++) {
            total += findPath(row);
            augment(row);
        }
        return total;
    }

    /** Finds the best way to add the row, changes nothing, and returns how much weight the matching would gain. */
    int findPath(int newRow) {
        int nearest = 0;
        int nearestCost = Integer.MAX_VALUE;
        for (int column = 0, base = newRow * columns; column < columns; column++) {
            int cost = columnPotentials[column] - weights[base + column];
            columnOrder[column] = column;
            pathCosts[column] = cost;
            reachedFrom[column] = newRow;
            if (cost <= nearestCost && isBetter(column, cost < nearestCost, nearest)) {
                nearestCost = cost;
                nearest = column;
            }
        }
        settled = 0;
        while (rowOfColumn[columnOrder[nearest]] != NONE) {
            int column = columnOrder[nearest];
            columnOrder[nearest] = columnOrder[settled];
            columnOrder[settled++] = column;
            nearest = relax(rowOfColumn[column], pathCosts[column]);
        }
        budget.spend((settled + 1L) * columns);
        pathEnd = columnOrder[nearest];
        return -pathCosts[pathEnd];
    }

    /** Extends the search through a matched row, and returns the place of the nearest open column. */
    private int relax(int row, int costSoFar) {
        int base = row * columns;
        int offset = costSoFar + rowPotentials[row];
        int nearest = settled;
        int nearestCost = Integer.MAX_VALUE;
        for (int at = settled; at < columns; at++) {
            int column = columnOrder[at];
            int cost = offset + columnPotentials[column] - weights[base + column];
            if (cost < pathCosts[column]) {
                pathCosts[column] = cost;
                reachedFrom[column] = row;
            } else {
                cost = pathCosts[column];
            }
            if (cost <= nearestCost && isBetter(column, cost < nearestCost, columnOrder[nearest])) {
                nearestCost = cost;
                nearest = at;
            }
        }
        return nearest;
    }

    /** Ties abound, and giving them to the first free column ends most searches at once. */
    private boolean isBetter(int column, boolean cheaper, int rival) {
        return cheaper || (rowOfColumn[column] == NONE && rowOfColumn[rival] != NONE);
    }

    /** Adds the row along the path last found. */
    void augment(int newRow) {
        int endCost = pathCosts[pathEnd];
        for (int at = 0; at < settled; at++) {
            int column = columnOrder[at];
            columnPotentials[column] += endCost - pathCosts[column];
            rowPotentials[rowOfColumn[column]] -= endCost - pathCosts[column];
        }
        rowPotentials[newRow] = -endCost;
        int column = pathEnd;
        while (column != NONE) {
            int row = reachedFrom[column];
            int released = columnOfRow[row];
            rowOfColumn[column] = row;
            columnOfRow[row] = column;
            column = released;
        }
    }

    /** The free column at which the path ends. It leads back through {@link #pathRow} and {@link #columnOf}. */
    int pathEnd() {
        return pathEnd;
    }

    /** The row that the path would give this column to. */
    int pathRow(int column) {
        return reachedFrom[column];
    }

    int columnOf(int row) {
        return columnOfRow[row];
    }

    int rowPotential(int row) {
        return rowPotentials[row];
    }

    int columnPotential(int column) {
        return columnPotentials[column];
    }
}
