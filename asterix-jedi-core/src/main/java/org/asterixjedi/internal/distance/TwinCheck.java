package org.asterixjedi.internal.distance;

/**
 * Proves that an assignment cannot be improved by parting {@link Twins}, or finds the twins for which it might be.
 *
 * <p>Parting twins links a row x to a column y by a chain through twins, which helps only if it gains more than the
 * potentials of x and y. It never does where the triangle inequality holds: if x or y has no ordered array, or through
 * a twin whose order is all fixed. For the rest, the label bound is a metric, so it limits what any part of a chain
 * gains. A chain that helps has a first and a last twin, each with one true link and the bound for the others.
 */
final class TwinCheck {
    private static final int HOPELESS = Integer.MAX_VALUE / 2;

    private final Budget budget;
    private final Subtrees subtrees;
    private final BoundedSearch search;
    private final Twins twins;
    private final Assignment assignment;
    private int[] rowPotentials = new int[0];
    /** Per twin: what a link from a row must gain, beyond the row's potential, for it to start a chain that helps. */
    private int[] neededAsFirst = new int[0];
    /** The same for a link to a column, and the end of such a chain. */
    private int[] neededAsLast = new int[0];

    TwinCheck(Budget budget, Subtrees subtrees, BoundedSearch search, Twins twins, Assignment assignment) {
        this.budget = budget;
        this.subtrees = subtrees;
        this.search = search;
        this.twins = twins;
        this.assignment = assignment;
    }

    /** Returns false if the assignment stands. Otherwise it has more rows and columns now, and must be solved again. */
    boolean releaseDoubtful(int[] potentialsOfRows) {
        if (twins.count == 0 || !twins.bothSidesContainOrder()) {
            return false;
        }
        rowPotentials = potentialsOfRows;
        applyLabelBound();
        int lasts = applyTrueLinks(neededAsLast, false);
        int firsts = lasts == 0 ? 0 : applyTrueLinks(neededAsFirst, true);
        if (firsts == 0) {
            return false;
        }
        int[] fewer = firsts < lasts ? neededAsFirst : neededAsLast;
        twins.releaseIf(index -> fewer[index] != HOPELESS);
        return true;
    }

    private void applyLabelBound() {
        neededAsFirst = budget.atLeast(neededAsFirst, twins.count);
        neededAsLast = budget.atLeast(neededAsLast, twins.count);
        search.overlap.clearList();
        for (int row = 0; row < twins.rows; row++) {
            search.overlap.addToList(twins.row(row));
        }
        for (int column = 0; column < twins.columns; column++) {
            search.overlap.addToList(twins.column(column));
        }
        for (int index = 0; index < twins.count; index++) {
            neededAsFirst[index] = HOPELESS;
            neededAsLast[index] = HOPELESS;
            int twin = twins.twin(index);
            if (subtrees.containsFreeOrder(twin)) {
                int[] common = search.overlap.withList(twin);
                int fromRow = bestBound(twin, true, common, 0);
                int toColumn = bestBound(twin, false, common, twins.rows);
                int toBeat = 2 * subtrees.size(twin);
                if (fromRow + toColumn > toBeat) {
                    neededAsFirst[index] = toBeat + 1 - toColumn;
                    neededAsLast[index] = toBeat + 1 - fromRow;
                }
            }
        }
    }

    /** The most that the twin can gain with any row, or any column, beyond its potential. */
    private int bestBound(int twin, boolean ofRows, int[] common, int offset) {
        int best = -HOPELESS;
        for (int end = 0; end < endCount(ofRows); end++) {
            int id = end(ofRows, end);
            if (subtrees.containsOrder(id)) {
                best = Math.max(best, subtrees.gainBound(id, twin, common[offset + end]) - potential(ofRows, end));
            }
        }
        budget.spend(4L * endCount(ofRows));
        return best;
    }

    /** Gives up on the twins that have no link with the needed gain, and counts the others. */
    private int applyTrueLinks(int[] needed, boolean ofRows) {
        int left = 0;
        for (int index = 0; index < twins.count; index++) {
            if (needed[index] != HOPELESS && hasLink(twins.twin(index), ofRows, needed[index])) {
                left++;
            } else {
                needed[index] = HOPELESS;
            }
        }
        return left;
    }

    private boolean hasLink(int twin, boolean ofRows, int beyondPotential) {
        for (int end = 0; end < endCount(ofRows); end++) {
            int id = end(ofRows, end);
            int need = beyondPotential + potential(ofRows, end);
            if (subtrees.containsOrder(id)
                    && twins.gainOf(search, ofRows ? id : twin, ofRows ? twin : id, need) >= need) {
                return true;
            }
        }
        return false;
    }

    private int endCount(boolean ofRows) {
        return ofRows ? twins.rows : twins.columns;
    }

    private int end(boolean ofRows, int index) {
        return ofRows ? twins.row(index) : twins.column(index);
    }

    private int potential(boolean ofRows, int index) {
        return ofRows ? rowPotentials[index] : assignment.columnPotential(index);
    }
}
