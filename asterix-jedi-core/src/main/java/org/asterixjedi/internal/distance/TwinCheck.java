package org.asterixjedi.internal.distance;

/**
 * Checks that it lost nothing to pair identical members, the {@link Twins}, before the others were assigned.
 *
 * <p>Usually it loses nothing, but the distance is no metric. With A = {@code [[[1]]]}, B = {@code [1,1,1]} and M =
 * {@code [{"x":A,"y":B}]}, M is 3 edits from both {@code [A,B]} and {@code [B,A]}, and those two are 8 apart. Compare
 * {@code {"k":M,"m":[A,B]}} with {@code {"k":M,"n":[B,A]}}. Pairing the twins {@code k} leaves m and n, for 1 + 8
 * edits. Parting them, to pair m with k and k with n, takes (1 + 3) + (1 + 3).
 *
 * <p>That is a <em>chain</em>: a row (m) takes one half of a twin, whose other half takes half of the next twin, and so
 * on until one takes a column (n). Each such pair is a <em>link</em>. The solved assignment gives every row and column a
 * <em>potential</em>, its share of the total gain, and a chain helps only if its links gain more than the twins and the
 * potentials of its two ends do. Three tests, cheapest first, clear a twin of being in such a chain:
 *
 * <ol>
 *   <li>The triangle inequality holds, so no chain helps, unless both ends contain an array and the twin contains
 *       members or items that may be reordered.
 *   <li>The label bound is a metric, so it limits what the chain gains on either side of the twin, however long it is.
 *   <li>The first twin of a chain needs a true link from a row that is good enough, and the last one to a column.
 * </ol>
 *
 * <p>If twins remain that could be first, and others or the same that could be last, the smaller of the two groups
 * goes back into the assignment.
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
