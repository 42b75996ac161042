package org.asterixjedi.internal.distance;

/**
 * BPM under a budget. Identical children pair off as twins. The rest are assigned on upper bounds of their gains, and a
 * pair's true gain is asked for only when the assignment is about to use it.
 *
 * <p>JEDI is no metric, so the best matching may part twins. {@link TwinCheck} proves that it does not, or
 * returns the doubtful ones to the assignment.
 */
final class UnorderedMatching implements ChildMatching {
    private final Budget budget;
    private final Subtrees subtrees;
    private final BoundedSearch search;
    private final LabelOverlap overlap;
    private final Twins twins;
    private final TwinCheck twinCheck;
    private final Assignment assignment;
    /** Per row: its largest weight until it is assigned, and in the end its potential. */
    private int[] rowBounds = new int[0];

    private int[] weights = new int[0];

    UnorderedMatching(Budget budget, Subtrees subtrees, BoundedSearch search) {
        this.budget = budget;
        this.subtrees = subtrees;
        this.search = search;
        overlap = search.overlap;
        twins = new Twins(budget, subtrees);
        assignment = new Assignment(budget);
        twinCheck = new TwinCheck(budget, subtrees, search, twins, assignment);
    }

    @Override
    public int gain(int v, int w, int need) {
        twins.pair(v, w, search.zerosPerSubtree());
        int bound = subtrees.size(v) + subtrees.size(w) - 2 - twins.columns * subtrees.leastCostIfDistinct();
        if (bound < need) {
            return bound;
        }
        int gain;
        do {
            gain = twins.gain + assign(need - twins.gain);
        } while (twinCheck.releaseDoubtful(rowBounds));
        return gain;
    }

    @Override
    public int gainWithPairs(int v, int w, int need, PairConsumer pairs) {
        int gain = gain(v, w, need);
        if (gain >= need) {
            twins.forEachTwin(pairs);
            for (int row = 0; row < twins.rows; row++) {
                twins.report(row, assignment.columnOf(row), pairs);
            }
        }
        return gain;
    }

    private int assign(int need) {
        int rest = fillWeights();
        int total = 0;
        int rowsAdded = 0;
        for (; rowsAdded < twins.rows && total + rest >= need; rowsAdded++) {
            rest -= rowBounds[rowsAdded];
            int added;
            int slack;
            do {
                added = assignment.findPath(rowsAdded);
                slack = total + added + rest - need;
            } while (slack >= 0 && !confirmPath(slack));
            assignment.augment(rowsAdded);
            total += added;
        }
        for (int row = 0; row < rowsAdded; row++) {
            rowBounds[row] = assignment.rowPotential(row);
        }
        return total + rest;
    }

    /** Returns the sum of the rows' bounds. */
    private int fillWeights() {
        int columns = twins.columns;
        weights = assignment.reset(twins.rows, columns);
        rowBounds = budget.atLeast(rowBounds, twins.rows);
        if (twins.rows == 1 && columns == 1) {
            // Counting labels pays only where there is a choice.
            weights[0] = subtrees.gainBound(twins.row(0), twins.column(0));
            rowBounds[0] = weights[0];
            return weights[0];
        }
        overlap.clearList();
        for (int column = 0; column < columns && twins.rows > 0; column++) {
            overlap.addToList(twins.column(column));
        }
        int sum = 0;
        for (int row = 0; row < twins.rows; row++) {
            int id = twins.row(row);
            if (row > 0 && id == twins.row(row - 1)) {
                System.arraycopy(weights, (row - 1) * columns, weights, row * columns, columns);
                rowBounds[row] = rowBounds[row - 1];
            } else {
                rowBounds[row] = fillRow(id, row * columns);
            }
            sum += rowBounds[row];
        }
        return sum;
    }

    private int fillRow(int id, int base) {
        int[] common = overlap.withList(id);
        int largest = 0;
        for (int column = 0; column < twins.columns; column++) {
            int partner = twins.column(column);
            weights[base + column] = twins.transposed
                    ? search.treeBound(partner, id, common[column])
                    : search.treeBound(id, partner, common[column]);
            largest = Math.max(largest, weights[base + column]);
        }
        budget.spend(4L * twins.columns);
        return largest;
    }

    /**
     * Checks the pairs that the path would match, and lowers the first weight that is too high. A pair that falls
     * short by more than the slack is in no matching that reaches the need, so its exact gain does not matter.
     */
    private boolean confirmPath(int slack) {
        int column = assignment.pathEnd();
        while (column != Assignment.NONE) {
            int row = assignment.pathRow(column);
            int at = row * twins.columns + column;
            int gain = twins.gainOf(search, twins.row(row), twins.column(column), weights[at] - slack);
            if (gain < weights[at]) {
                weights[at] = gain;
                return false;
            }
            column = assignment.columnOf(row);
        }
        return true;
    }
}
