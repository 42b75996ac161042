package org.asterixjedi.internal.join;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.asterixjedi.internal.distance.Distances;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.tree.ContentHash;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/** Takes rows of one side from one thread, and keeps them for their partition. */
public final class JoinInput {
    private final JoinSpec spec;
    private final Side side;
    private final RowStore store;
    private final JoinRows rows;
    private final JoinMeasure measure;
    private final Distances distances = new Distances();
    private final ContentHash hashes = new ContentHash();
    private final Tokens tokens = new Tokens();
    private final StoredRow added;
    private final StoredRow original;

    JoinInput(JoinSpec spec, Side side, RowStore store, JoinRows rows) {
        this.spec = spec;
        this.side = side;
        this.store = store;
        this.rows = rows;
        this.measure = JoinMeasure.of(spec);
        this.added = new StoredRow(spec);
        this.original = new StoredRow(spec);
        store.openInput();
    }

    /**
     * Adds a row: the bytes between the buffer's position and its limit.
     *
     * @param document null if it is NULL or MISSING; never a tree of this input's {@link JoinRows}
     * @param limit the {@linkplain Threshold#rankKey rank key} that a left row allows, which may be infinite
     * @return an earlier row with an equal document, if one is remembered. With {@link
     *     JoinSpec.Output#PAIRS_WITHOUT_COPIES}, this is the last that is heard of the new one.
     */
    public @Nullable ByteBuffer add(@Nullable Tree document, double limit, ByteBuffer row) throws IOException {
        tokens.reset(0);
        if (document != null) {
            measure.tokenize(document, tokens);
        }
        double kept = side == Side.RIGHT ? Double.POSITIVE_INFINITY : limit;
        int flags = flagsOf(document, kept);
        if ((flags & (StoredRow.SEEKS | StoredRow.FINDABLE)) == 0
                && (side == Side.RIGHT || spec.output() != JoinSpec.Output.LEFT_OUTER)) {
            return null;
        }
        synchronized (store) {
            return store(document, flags, kept, row);
        }
    }

    private @Nullable ByteBuffer store(@Nullable Tree document, int flags, double limit, ByteBuffer row)
            throws IOException {
        long content = document != null ? hashes.of(document) : rows.isMissing(side, row) ? 1 : 0;
        long hash = mix(content + Double.hashCode(limit));
        if (!hasOriginal(hash, document, limit)) {
            added.fill(flags, limit, tokens, row);
            added.appendTo(store.file);
            store.recent.remember(hash, added.position());
            store.statistics.count(added);
            // The limits of a search for the nearest rows come from its first round.
            if (spec.nearest() == null) {
                store.statistics.noteLimit(added, measure);
            } else if (added.is(StoredRow.SEEKS) && measure.isWorthSeeding(measure.slack(limit, tokens.size()))) {
                store.statistics.wantSeeds();
            }
            return null;
        }
        if (spec.output() != JoinSpec.Output.PAIRS_WITHOUT_COPIES) {
            added.fill(flags | StoredRow.COPY, limit, tokens, row);
            added.setNextCopy(original.nextCopy());
            added.appendTo(store.file);
            original.setNextCopy(added.position());
            original.update(store.file);
            store.hasCopies = true;
        }
        return original.row();
    }

    /**
     * Adds a right row that an index has found for a left one, in place of {@link #add}. The outbox is that of {@link
     * #finish}.
     */
    public void addFound(long leftId, ByteBuffer row, Outbox next) throws IOException {
        tokens.reset(0);
        added.fill(StoredRow.FINDABLE, Double.POSITIVE_INFINITY, tokens, row);
        added.appendTo(store.file);
        CandidateQueue.send(leftId, store.firstId + added.position(), next);
    }

    /** Ends the input, with messages for the first step of all partitions. */
    public void finish(Outbox next) throws IOException {
        store.closeInput(next);
    }

    /** Without a document, a row is within no limit, but has its place in an order. */
    private int flagsOf(@Nullable Tree document, double limit) {
        boolean takesPart = document != null || spec.nearest() != null;
        boolean seeks = side == Side.LEFT
                && (document == null
                        ? takesPart && limit == Double.POSITIVE_INFINITY
                        : measure.slack(limit, tokens.size()) >= 0);
        boolean findable = takesPart && side == spec.rightSide();
        return (seeks ? StoredRow.SEEKS : 0)
                | (findable ? StoredRow.FINDABLE : 0)
                | (document == null ? StoredRow.UNKNOWN : 0);
    }

    private boolean hasOriginal(long hash, @Nullable Tree document, double limit) throws IOException {
        long position = store.recent.find(hash);
        if (position == RecentDocuments.ABSENT
                || Double.compare(original.read(store.file, position).limit(), limit) != 0) {
            return false;
        }
        Tree other = rows.document(side, original.row());
        if (document == null || other == null) {
            return document == null && other == null;
        }
        return distances.within(document, other, 0)
                // Equal documents need not match: two without words have no overlap.
                && (spec.output() != JoinSpec.Output.PAIRS_WITHOUT_COPIES
                        || (tokens.count() > 0 && original.is(StoredRow.SEEKS)));
    }
}
