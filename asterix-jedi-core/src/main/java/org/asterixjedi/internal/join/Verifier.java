package org.asterixjedi.internal.join;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.asterixjedi.internal.search.Scorer;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/** Decides on the candidates whose left rows a partition holds, and reports the results. For one thread. */
abstract class Verifier {
    /** The rank key of most rows from a left one without a document. It leaves room for one that is further still. */
    static final double UNKNOWN_LAST = Double.MAX_VALUE;

    final JoinSpec spec;
    final JoinRows rows;
    final RowStore store;
    final Scorer scorer;
    final JoinMeasure measure;
    final Shipment shipment;
    final StoredRow left;
    final StoredRow leftCopy;
    private StoredRow right;
    private @Nullable Tree rightDocument;

    Verifier(JoinSpec spec, Scorer scorer, JoinRows rows, RowStore store) {
        this.spec = spec;
        this.scorer = scorer;
        this.rows = rows;
        this.store = store;
        measure = JoinMeasure.of(spec);
        shipment = new Shipment(spec);
        left = new StoredRow(spec);
        leftCopy = new StoredRow(spec);
        right = shipment.first;
    }

    abstract void receive(ByteBuffer message) throws IOException;

    /** Reports what is left to report, and notes the limits for a next round. */
    abstract void finish(Statistics limits) throws IOException;

    final void setRight(StoredRow row) {
        right = row;
        rightDocument = null;
        measure.setRight(row);
    }

    final void readLeft(long id) throws IOException {
        Message.stopIfInterrupted();
        left.read(store.file, RowId.position(id));
    }

    /** NaN if the documents must be compared. */
    final double rankKeyByTokens() {
        return left.is(StoredRow.TOKENIZED) && right.is(StoredRow.TOKENIZED)
                ? measure.rankKeyByTokens(left)
                : Double.NaN;
    }

    final double rankKeyOfDocuments() throws IOException {
        rightDocument = rightDocument == null ? rows.document(Side.RIGHT, right.row()) : rightDocument;
        Tree query = rows.document(Side.LEFT, left.row());
        return query == null || rightDocument == null
                ? rankKeyOfUnknown(query != null)
                : scorer.rankKey(query, rightDocument, left.limit());
    }

    /**
     * Only a search for the nearest rows meets these. Their measure is MISSING if either document is, and otherwise
     * NULL. MISSING is the less, so it comes first where a lower value is closer.
     */
    private double rankKeyOfUnknown(boolean leftIsKnown) throws IOException {
        if (!leftIsKnown && rows.isMissing(Side.LEFT, left.row())) {
            return UNKNOWN_LAST;
        }
        boolean missing = rightDocument == null && rows.isMissing(Side.RIGHT, right.row());
        boolean early = missing == spec.scoring().measure().lowerIsCloser();
        if (!leftIsKnown) {
            return !missing ? UNKNOWN_LAST : early ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        if (Objects.requireNonNull(spec.nearest()).unknownFirst()) {
            return early ? Double.NEGATIVE_INFINITY : -UNKNOWN_LAST;
        }
        return early ? UNKNOWN_LAST : Double.POSITIVE_INFINITY;
    }
}
