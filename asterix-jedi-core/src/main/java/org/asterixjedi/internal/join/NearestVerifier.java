package org.asterixjedi.internal.join;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.asterixjedi.internal.search.Scorer;
import org.asterixjedi.internal.spill.PagedFile;
import org.asterixjedi.internal.tree.Tree;

/** Verifies the nearest rows. Shipments are in the order of ties, so a left row soon has no use for the rest. */
final class NearestVerifier extends Verifier {
    private final Ranking ranking;
    private final boolean seeding;
    private final List<Long> takersOfTies;
    /** For the run of ties that each partition is sending: the takers that are through with it. */
    private final Map<Integer, BitSet> through = new HashMap<>();

    private final Tokens tokens = new Tokens();
    private final StoredRow tokenized;
    private final double[] rankKeys = new double[Shipment.MOST_LEFT_ROWS];

    /** The takers are the left rows that have asked for {@link RowId#TIES}. */
    NearestVerifier(JoinSpec spec, Scorer scorer, JoinRows rows, RowStore store, Round round) {
        super(spec, scorer, rows, store);
        ranking = new Ranking(spec, rows, store.file, round.kept(), round.seeding());
        seeding = round.seeding();
        takersOfTies = round.takersOfTies();
        tokenized = new StoredRow(spec);
    }

    record Round(boolean seeding, PagedFile kept, List<Long> takersOfTies) {}

    @Override
    void receive(ByteBuffer message) throws IOException {
        shipment.receive(message);
        if (shipment.isOfTies()) {
            if (shipment.startsRun()) {
                through.remove(shipment.sender());
            }
            BitSet done = through.computeIfAbsent(shipment.sender(), sender -> new BitSet());
            shipment.forEachRow(row -> rankTie(row, done));
            return;
        }
        setRight(shipment.first);
        BitSet done = new BitSet();
        int count = shipment.leftRows();
        Arrays.fill(rankKeys, 0, count, Double.NaN);
        shipment.forEachRow(row -> {
            ranking.setRight(row);
            for (int i = done.nextClearBit(0); i < count; i = done.nextClearBit(i + 1)) {
                done.set(i, !rank(i, row));
            }
            return done.nextClearBit(0) < count;
        });
    }

    /** Returns whether a further copy of the right row could count. */
    private boolean rank(int number, StoredRow row) throws IOException {
        readLeft(shipment.leftId(number));
        double rankKey = Double.isNaN(rankKeys[number]) ? rankKeyByTokens() : rankKeys[number];
        boolean tested = Double.isNaN(rankKey) && left.nextCopy() == StoredRow.NO_COPY;
        if (tested && !rows.accepts(left.row(), row.row())) {
            return true;
        }
        rankKeys[number] = Double.isNaN(rankKey) ? rankKeyOfDocuments() : rankKey;
        boolean comesAsTie =
                left.is(StoredRow.UNKNOWN) && row.is(StoredRow.UNKNOWN) && rankKeys[number] >= UNKNOWN_LAST;
        boolean wanted = !comesAsTie && ranking.wants(left, rankKeys[number]);
        if (wanted) {
            ranking.offer(left, rankKeys[number], tested);
        }
        return wanted;
    }

    /** Returns whether any taker has a use for more. Rows that are nearer than a tie come as candidates. */
    private boolean rankTie(StoredRow row, BitSet done) throws IOException {
        int count = takersOfTies.size();
        if (done.nextClearBit(0) == count) {
            return false;
        }
        Tree document = rows.document(Side.RIGHT, row.row());
        tokens.reset(0);
        if (document != null) {
            measure.tokenize(document, tokens);
        }
        setRight(tokenized.fill(0, 0, tokens, row.row()));
        ranking.setRight(row);
        for (int i = done.nextClearBit(0); i < count; i = done.nextClearBit(i + 1)) {
            readLeft(takersOfTies.get(i));
            double tie = left.is(StoredRow.UNKNOWN) ? UNKNOWN_LAST : measure.rankKeyOfStrangers();
            if (ranking.wants(left, tie)) {
                double rankKey = rankKeyByTokens();
                rankKey = Double.isNaN(rankKey) ? rankKeyOfDocuments() : rankKey;
                if (rankKey >= tie && ranking.wants(left, rankKey)) {
                    ranking.offer(left, rankKey, false);
                }
            } else {
                done.set(i);
            }
        }
        return true;
    }

    @Override
    void finish(Statistics limits) throws IOException {
        store.forEachRow(left, (id, row) -> {
            if (!row.is(StoredRow.COPY)) {
                limits.noteLimit(row, measure);
            }
            boolean found = row.is(StoredRow.SEEKS) && ranking.finish(row);
            if (!found && !seeding && spec.output() == JoinSpec.Output.LEFT_OUTER) {
                rows.unmatched(row.row());
            }
        });
    }
}
