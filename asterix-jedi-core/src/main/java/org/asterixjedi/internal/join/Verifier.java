package org.asterixjedi.internal.join;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.asterixjedi.internal.search.Scorer;
import org.asterixjedi.internal.search.TokenTable;
import org.asterixjedi.internal.spill.PagedFile;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/** Decides on the candidates whose left rows a partition holds, and reports the results. For one thread. */
final class Verifier {
    private final JoinSpec spec;
    private final Scorer scorer;
    private final JoinRows rows;
    private final List<JoinInput> inputs;
    private final boolean seeding;
    private final Shipment shipment;
    private final TokenTable rightTokens = new TokenTable();
    private final StoredRow left;
    private final StoredRow leftCopy;
    private final StoredRow right;
    private final StoredRow rightCopy;
    private double rightCost;
    private double loosestBound;

    /** While seeding, which is the first round of a search for the nearest rows, it only tightens their bounds. */
    Verifier(JoinSpec spec, Scorer scorer, JoinRows rows, List<JoinInput> inputs, boolean seeding) {
        this.spec = spec;
        this.scorer = scorer;
        this.rows = rows;
        this.inputs = inputs;
        this.seeding = seeding;
        shipment = new Shipment(spec, scorer);
        left = new StoredRow(spec, scorer);
        leftCopy = new StoredRow(spec, scorer);
        right = new StoredRow(spec, scorer);
        rightCopy = new StoredRow(spec, scorer);
    }

    void receive(ByteBuffer message) throws IOException {
        shipment.receive(message);
        StoredRow first = shipment.first;
        rightTokens.clear(first.tokenCount());
        rightCost = 0;
        for (int i = 0; i < first.tokenCount(); i++) {
            rightTokens.add(first.token(i), first.cost(i));
            rightCost += first.cost(i);
        }
        Tree rightDocument = null;
        for (int i = 0; i < shipment.leftRows(); i++) {
            Message.stopIfInterrupted();
            PagedFile file = inputs.get(RowId.input(shipment.leftId(i))).file();
            left.read(file, RowId.position(shipment.leftId(i)));
            // A row that an index has found comes without tokens.
            if (first.tokenCount() > 0 && !sharesEnough()) {
                continue;
            }
            boolean isOnePair = shipment.isOneRow() && left.nextCopy() == StoredRow.NO_COPY;
            if (isOnePair && spec.rowsDecide()) {
                pairAll(file, shipment, Double.NaN);
            } else if (!isOnePair || spec.nearest() == null || rows.accepts(left.row(), first.row())) {
                rightDocument = rightDocument == null ? rows.document(Side.RIGHT, first.row()) : rightDocument;
                match(file, shipment, rightDocument);
            }
        }
    }

    /** Lets each row of a join with one input meet itself and its copies, and reports the rows without a partner. */
    void finish(Statistics bounds) throws IOException {
        for (JoinInput input : inputs) {
            boolean ordered = spec.output() == JoinSpec.Output.INNER || spec.output() == JoinSpec.Output.LEFT_OUTER;
            boolean meetsItself = spec.inputs() != JoinSpec.Inputs.TWO && (ordered || input.hasCopies());
            if (input.side() == Side.LEFT && (meetsItself || seeding || spec.output() == JoinSpec.Output.LEFT_OUTER)) {
                input.forEachDocument(left, (id, row) -> {
                    if (meetsItself && left.is(StoredRow.SEEKS)) {
                        meetItself(input.file(), ordered);
                    }
                    finishRow(input.file(), bounds);
                });
            }
        }
    }

    private void meetItself(PagedFile file, boolean ordered) throws IOException {
        if (spec.nearest() != null) {
            right.read(file, left.position());
            match(file, Copies.from(right, file, rightCopy), rows.document(Side.RIGHT, right.row()));
        } else if (ordered || left.nextCopy() != StoredRow.NO_COPY) {
            double farness = spec.rowsDecide() ? Double.NaN : farnessTo(rows.document(Side.RIGHT, left.row()));
            if (farness > left.limit()) {
                return;
            }
            Copies.from(left, file, leftCopy).forEachRow(one -> {
                long start = ordered ? left.position() : one.nextCopy();
                if (ordered && left.nextCopy() == StoredRow.NO_COPY) {
                    return offer(one, one, farness, file);
                }
                if (start != StoredRow.NO_COPY) {
                    Copies.from(right.read(file, start), file, rightCopy)
                            .forEachRow(other -> offer(one, other, farness, file));
                }
                return true;
            });
        }
    }

    private void finishRow(PagedFile file, Statistics bounds) throws IOException {
        if (seeding) {
            bounds.noteLimit(left, scorer);
        }
        if (seeding || spec.output() == JoinSpec.Output.LEFT_OUTER) {
            Copies.from(left, file, leftCopy).forEachRow(row -> {
                if (seeding) {
                    row.forgetRanks();
                    row.update(file);
                } else if (!row.is(StoredRow.MATCHED)) {
                    rows.unmatched(row.row());
                }
                return true;
            });
        }
    }

    /** For edits this is the label bound, without the cost of reading the left document. */
    private boolean sharesEnough() {
        float slack = scorer.slack(left.limit(), left.size());
        if (slack == Float.POSITIVE_INFINITY) {
            return true;
        }
        double leftAlone = 0;
        double rightAlone = rightCost;
        for (int i = 0, count = left.tokenCount(); i < count && leftAlone <= slack; i++) {
            float cost = rightTokens.get(left.token(i));
            leftAlone += cost < 0 ? left.cost(i) : 0;
            rightAlone -= Math.max(0, cost);
        }
        return leftAlone <= slack && scorer.mayMatch(slack, (float) leftAlone, (float) Math.max(0, rightAlone));
    }

    /** Compares the documents once for all the copies on either side. */
    private void match(PagedFile file, Copies others, @Nullable Tree document) throws IOException {
        double farness = farnessTo(document);
        if (farness > left.limit()) {
            return;
        }
        if (spec.nearest() == null) {
            pairAll(file, others, farness);
            return;
        }
        loosestBound = Double.NEGATIVE_INFINITY;
        Copies.from(left, file, leftCopy).forEachRow(one -> {
            others.forEachRow(other -> rank(one, other, farness, file));
            loosestBound = Math.max(loosestBound, one.bound());
            return true;
        });
        if (loosestBound < left.limit()) {
            left.setLimit(loosestBound);
            left.update(file);
        }
    }

    private double farnessTo(@Nullable Tree document) throws IOException {
        Tree query = rows.document(Side.LEFT, left.row());
        return spec.nearest() == null
                ? scorer.farness(Objects.requireNonNull(query), Objects.requireNonNull(document), left.limit())
                : spec.nearest().farness(scorer, query, document, left.limit());
    }

    private void pairAll(PagedFile file, Copies others, double farness) throws IOException {
        boolean mirrored = spec.isSymmetric() && spec.output() == JoinSpec.Output.INNER;
        Copies.from(left, file, leftCopy).forEachRow(one -> {
            others.forEachRow(
                    other -> offer(one, other, farness, file) && (!mirrored || offer(other, one, farness, file)));
            return true;
        });
    }

    /** Returns true, so that a visitor goes on. */
    private boolean offer(StoredRow one, StoredRow other, double farness, PagedFile file) throws IOException {
        if (rows.accepts(one.row(), other.row())) {
            report(one, other, farness, file);
        }
        return true;
    }

    /** Returns whether a further copy of the other row could count. A tie tightens no bound. */
    private boolean rank(StoredRow one, StoredRow other, double farness, PagedFile file) throws IOException {
        if (seeding ? farness >= one.bound() : farness > one.bound()) {
            return false;
        }
        if (rows.accepts(one.row(), other.row())) {
            one.rank(farness);
            one.update(file);
            if (!seeding) {
                report(one, other, farness, file);
            }
        }
        return true;
    }

    private void report(StoredRow one, StoredRow other, double farness, PagedFile file) throws IOException {
        rows.pair(one.row(), other.row(), farness);
        if (spec.output() == JoinSpec.Output.LEFT_OUTER && !one.is(StoredRow.MATCHED)) {
            one.mark(StoredRow.MATCHED);
            one.update(file);
        }
    }
}
