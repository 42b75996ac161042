package org.asterixjedi.internal.join;

import java.io.IOException;
import org.asterixjedi.internal.spill.PagedFile;

/**
 * Keeps each left row's k nearest so far, by rank key and then in the {@linkplain JoinRows#compareTies order of ties},
 * and reports them at the end. For one thread. While seeding, it only tightens their limits.
 */
final class Ranking {
    private final JoinRows rows;
    private final PagedFile file;
    private final PagedFile kept;
    private final boolean seeding;
    private final int last;
    private final StoredRow copy;
    private final StoredRow one;
    private final StoredRow other;
    private StoredRow right;
    private long rightKept;
    private double loosest;
    private long rowAtLoosest;

    /** The left rows are in the file. A right row that any of them ranks goes into {@code kept}. */
    Ranking(JoinSpec spec, JoinRows rows, PagedFile file, PagedFile kept, boolean seeding) {
        this.rows = rows;
        this.file = file;
        this.kept = kept;
        this.seeding = seeding;
        last = spec.k() - 1;
        copy = new StoredRow(spec);
        one = new StoredRow(spec);
        other = new StoredRow(spec);
        right = other;
    }

    /** Moves to a right row, which must last until the next. */
    void setRight(StoredRow row) {
        right = row;
        rightKept = seeding ? 0 : StoredRow.NO_ROW;
    }

    /** False if a left row and its copies have no use for the right row, nor for any that follows it. */
    boolean wants(StoredRow first, double rankKey) throws IOException {
        return order(rankKey, first.limit(), first.rowAtLimit()) <= 0;
    }

    /** Ranks the right row for a left one and its copies. With {@code accepted}, the pair is known to pass. */
    void offer(StoredRow first, double rankKey, boolean accepted) throws IOException {
        loosest = Double.NEGATIVE_INFINITY;
        rowAtLoosest = StoredRow.NO_ROW;
        EqualRows.from(first, file, copy).forEachRow(left -> {
            int order = order(rankKey, left.rankKeyAt(last), left.rowAt(last));
            if (order <= 0 && (accepted || rows.accepts(left.row(), right.row()))) {
                if (order == 0) {
                    rows.pair(left.row(), right.row(), rankKey);
                } else {
                    insert(left, rankKey);
                }
            }
            loosen(left.rankKeyAt(last), left.rowAt(last), left.position() == first.position());
            return true;
        });
        if (loosest != first.limit() || rowAtLoosest != first.rowAtLimit()) {
            first.setLimit(loosest, rowAtLoosest);
            first.update(file);
        }
    }

    /** Ends a left row's round, and returns whether it has found any row. */
    boolean finish(StoredRow left) throws IOException {
        boolean found = left.rowAt(0) != StoredRow.NO_ROW;
        if (seeding) {
            left.clearRanking(left.rankKeyAt(last));
            left.update(file);
        }
        for (int rank = 0; rank <= last && left.rowAt(rank) != StoredRow.NO_ROW; rank++) {
            rows.pair(left.row(), other.read(kept, left.rowAt(rank)).row(), left.rankKeyAt(rank));
        }
        return found;
    }

    private void insert(StoredRow left, double rankKey) throws IOException {
        if (rightKept == StoredRow.NO_ROW) {
            right.appendTo(kept);
            rightKept = right.position();
        }
        double droppedRankKey = left.rankKeyAt(last);
        long dropped = left.rowAt(last);
        int rank = 0;
        for (int end = last; rank < end; ) {
            int middle = (rank + end) >>> 1;
            if (order(rankKey, left.rankKeyAt(middle), left.rowAt(middle)) < 0) {
                end = middle;
            } else {
                rank = middle + 1;
            }
        }
        left.insert(rank, rankKey, rightKept);
        left.update(file);
        // A row that ties with the k-th may yet be preferred by an order that the join does not know.
        if (!seeding
                && !rows.knowsAllOfOrder()
                && dropped != StoredRow.NO_ROW
                && droppedRankKey == left.rankKeyAt(last)
                && compare(dropped, left.rowAt(last)) == 0) {
            rows.pair(left.row(), other.read(kept, dropped).row(), droppedRankKey);
        }
    }

    /** Negative if the right row beats a ranked one, positive if that makes it useless, and 0 for an open tie. */
    private int order(double rankKey, double rankedRankKey, long ranked) throws IOException {
        if (rankKey != rankedRankKey || seeding) {
            return rankKey < rankedRankKey ? -1 : 1;
        }
        if (ranked == StoredRow.NO_ROW) {
            return -1;
        }
        int order = rows.compareTies(right.row(), other.read(kept, ranked).row());
        return order == 0 && rows.knowsAllOfOrder() ? 1 : order;
    }

    private void loosen(double rankKey, long row, boolean first) throws IOException {
        if (first
                || rankKey > loosest
                || (rankKey == loosest
                        && row != rowAtLoosest
                        && rowAtLoosest != StoredRow.NO_ROW
                        && (row == StoredRow.NO_ROW || compare(row, rowAtLoosest) > 0))) {
            loosest = rankKey;
            rowAtLoosest = row;
        }
    }

    private int compare(long row, long otherRow) throws IOException {
        return rows.compareTies(
                one.read(kept, row).row(), other.read(kept, otherRow).row());
    }
}
