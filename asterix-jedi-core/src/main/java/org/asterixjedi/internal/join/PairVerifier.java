package org.asterixjedi.internal.join;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.asterixjedi.internal.search.Scorer;

/** Verifies the pairs within a limit. It compares two documents once for all the copies on either side. */
final class PairVerifier extends Verifier {
    private final StoredRow own;
    private final StoredRow ownCopy;
    private final boolean ordered;
    private boolean allMatched;

    PairVerifier(JoinSpec spec, Scorer scorer, JoinRows rows, RowStore store) {
        super(spec, scorer, rows, store);
        own = new StoredRow(spec);
        ownCopy = new StoredRow(spec);
        ordered = spec.output() == JoinSpec.Output.INNER || spec.output() == JoinSpec.Output.LEFT_OUTER;
    }

    @Override
    void receive(ByteBuffer message) throws IOException {
        shipment.receive(message);
        setRight(shipment.first);
        for (int i = 0; i < shipment.leftRows(); i++) {
            readLeft(shipment.leftId(i));
            double rankKey = rankKeyByTokens();
            boolean onePair = shipment.isOneRow() && left.nextCopy() == StoredRow.NO_COPY;
            if (Double.isNaN(rankKey) && !(onePair && spec.rowsDecide())) {
                rankKey = rankKeyOfDocuments();
            }
            if (!(rankKey > left.limit())) {
                pairAll(shipment, rankKey, false);
                if (ordered && spec.isSymmetric()) {
                    pairAll(shipment, rankKey, true);
                }
            }
        }
    }

    /** Lets each row of a join with one input meet itself and its copies, and reports the rows without a partner. */
    @Override
    void finish(Statistics limits) throws IOException {
        boolean meetsItself = spec.inputs() != JoinSpec.Inputs.TWO && (ordered || store.hasCopies);
        boolean outer = spec.output() == JoinSpec.Output.LEFT_OUTER;
        if (meetsItself || outer) {
            store.forEachDocument(left, (id, first) -> {
                if (meetsItself && left.is(StoredRow.SEEKS) && (ordered || left.nextCopy() != StoredRow.NO_COPY)) {
                    meetItself();
                }
                if (outer) {
                    EqualRows.from(left, store.file, leftCopy).forEachRow(row -> {
                        if (!row.is(StoredRow.MATCHED)) {
                            rows.unmatched(row.row());
                        }
                        return true;
                    });
                }
            });
        }
    }

    private void meetItself() throws IOException {
        own.read(store.file, left.position());
        double rankKey = Double.NaN;
        if (!spec.rowsDecide()) {
            setRight(own);
            rankKey = rankKeyOfDocuments();
        }
        double known = rankKey;
        if (rankKey > left.limit()) {
            return;
        }
        if (ordered) {
            pairAll(EqualRows.from(own, store.file, ownCopy), known, false);
            return;
        }
        EqualRows.from(left, store.file, leftCopy).forEachRow(one -> {
            if (one.nextCopy() != StoredRow.NO_COPY) {
                EqualRows.from(own.read(store.file, one.nextCopy()), store.file, ownCopy)
                        .forEachRow(other -> {
                            offer(one, other, known, false);
                            return true;
                        });
            }
            return true;
        });
    }

    /** With {@code swapped}, this partition's rows are the right ones of their pairs. */
    private void pairAll(EqualRows others, double rankKey, boolean swapped) throws IOException {
        EqualRows ours = EqualRows.from(left, store.file, leftCopy);
        Side once = spec.onePairFor();
        if (once == (swapped ? Side.LEFT : Side.RIGHT)) {
            others.forEachRow(other -> {
                ours.forEachRow(one -> !offer(one, other, rankKey, swapped));
                return true;
            });
        } else if (!left.is(StoredRow.ALL_MATCHED)) {
            allMatched = once != null;
            ours.forEachRow(one -> {
                if (once == null || !one.is(StoredRow.MATCHED)) {
                    others.forEachRow(other -> !offer(one, other, rankKey, swapped) || once == null);
                }
                allMatched &= one.is(StoredRow.MATCHED);
                return true;
            });
            if (allMatched) {
                mark(left, StoredRow.ALL_MATCHED);
            }
        }
    }

    /** Returns whether the two are a pair. */
    private boolean offer(StoredRow one, StoredRow other, double rankKey, boolean swapped) throws IOException {
        ByteBuffer first = (swapped ? other : one).row();
        ByteBuffer second = (swapped ? one : other).row();
        if (!rows.accepts(first, second)) {
            return false;
        }
        rows.pair(first, second, rankKey);
        if (spec.output() == JoinSpec.Output.LEFT_OUTER || spec.onePairFor() == (swapped ? Side.RIGHT : Side.LEFT)) {
            mark(one, StoredRow.MATCHED);
        }
        return true;
    }

    private void mark(StoredRow row, int flag) throws IOException {
        if (!row.is(flag)) {
            row.mark(flag);
            row.update(store.file);
        }
    }
}
