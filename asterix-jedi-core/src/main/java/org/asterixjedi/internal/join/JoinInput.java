package org.asterixjedi.internal.join;

import static org.asterixjedi.internal.tree.LabelHash.mix;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.asterixjedi.internal.distance.Distances;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.search.Scorer;
import org.asterixjedi.internal.search.Tokens;
import org.asterixjedi.internal.spill.PagedFile;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.tree.ContentHash;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/** Takes rows of one side from one thread, and keeps them for their partition. */
public final class JoinInput {
    private final JoinSpec spec;
    private final Side side;
    private final long firstId;
    private final PagedFile file;
    private final JoinRows rows;
    private final Scorer scorer;
    private final Distances distances = new Distances();
    private final ContentHash hashes = new ContentHash();
    private final Tokens tokens = new Tokens();
    private final StoredRow added;
    private final StoredRow original;
    private Statistics statistics = new Statistics();
    private RecentDocuments recent;
    private boolean hasCopies;

    JoinInput(JoinSpec spec, Side side, long firstId, PagedFile file, JoinRows rows, Scorer scorer) {
        this.spec = spec;
        this.side = side;
        this.firstId = firstId;
        this.file = file;
        this.rows = rows;
        this.scorer = scorer;
        this.added = new StoredRow(spec, scorer);
        this.original = new StoredRow(spec, scorer);
        this.recent = new RecentDocuments(spec.memory() / 4);
    }

    /**
     * Adds a row: the bytes between the buffer's position and its limit.
     *
     * @param document null if it is NULL or MISSING; never a tree of this input's {@link JoinRows}
     * @param limit the {@linkplain Threshold#farness farness} that a left row allows
     * @return an earlier row with an equal document, if one is remembered. With {@link
     *     JoinSpec.Output#PAIRS_WITHOUT_COPIES}, this is the last that is heard of the new one.
     */
    public @Nullable ByteBuffer add(@Nullable Tree document, double limit, ByteBuffer row) throws IOException {
        tokens.reset(0);
        if (document != null) {
            scorer.tokenize(document, tokens);
        }
        double kept = side == Side.RIGHT || spec.nearest() != null ? Double.POSITIVE_INFINITY : limit;
        int flags = flagsOf(document, kept);
        if ((flags & (StoredRow.SEEKS | StoredRow.FINDABLE)) == 0
                && (side == Side.RIGHT || spec.output() != JoinSpec.Output.LEFT_OUTER)) {
            return null;
        }
        long hash = mix((document == null ? 0 : hashes.of(document)) + Double.hashCode(kept));
        if (!hasOriginal(hash, document, kept)) {
            added.fill(flags, kept, tokens, row);
            added.appendTo(file);
            recent.remember(hash, added.position());
            statistics.count(added);
            // The limits of a search for the nearest rows come from its first round.
            if (spec.nearest() == null) {
                statistics.noteLimit(added, scorer);
            }

            return null;
        }
        if (spec.output() != JoinSpec.Output.PAIRS_WITHOUT_COPIES) {
            added.fill(flags | StoredRow.COPY, kept, tokens, row);
            added.setNextCopy(original.nextCopy());
            added.appendTo(file);
            original.setNextCopy(added.position());
            original.update(file);
            hasCopies = true;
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
        added.appendTo(file);
        CandidateQueue.send(leftId, firstId + added.position(), next);
    }

    /** Ends the input, with messages for the first step of all partitions. */
    public void finish(Outbox next) throws IOException {
        statistics.sendCounts(next);
        statistics.sendLimits(next);
        statistics = new Statistics();
        recent = new RecentDocuments(0);
    }

    private int flagsOf(@Nullable Tree document, double limit) {
        boolean takesPart = document != null || spec.nearest() != null;
        boolean seeks = takesPart && side == Side.LEFT && scorer.slack(limit, tokens.size()) >= 0;
        boolean findable = takesPart && (side == Side.RIGHT || spec.inputs() != JoinSpec.Inputs.TWO);
        return (seeks ? StoredRow.SEEKS : 0)
                | (findable ? StoredRow.FINDABLE : 0)
                | (document == null ? StoredRow.UNKNOWN : 0);
    }

    private boolean hasOriginal(long hash, @Nullable Tree document, double limit) throws IOException {
        long position = recent.find(hash);
        if (position == RecentDocuments.ABSENT
                || Double.compare(original.read(file, position).limit(), limit) != 0) {
            return false;
        }
        Tree other = rows.document(side, original.row());
        if (document == null || other == null) {
            return document == null && other == null;
        }
        return distances.within(document, other, 0)
                // Equal documents need not be as close as can be: two without words have no overlap.
                && (spec.output() != JoinSpec.Output.PAIRS_WITHOUT_COPIES
                        || (tokens.count() > 0 && scorer.farness(document, other, limit) <= limit));
    }

    /** Sees the first of some copies. */
    interface Visitor {
        void visit(long id, StoredRow row) throws IOException;
    }

    void forEachDocument(StoredRow buffer, Visitor visitor) throws IOException {
        for (long at = 0, end = file.size(); at < end; ) {
            Message.stopIfInterrupted();
            long id = firstId + at;
            at += buffer.read(file, at).length();
            if (!buffer.is(StoredRow.COPY)) {
                visitor.visit(id, buffer);
            }
        }
    }

    /** Sees every row that can match, each as a document of its own, since a condition may tell copies apart. */
    void forEachSeeker(JoinPartition.LeftVisitor visitor) throws IOException {
        for (long at = 0; at < file.size(); at += added.length()) {
            added.read(file, at).standAlone();
            added.update(file);
            if (added.is(StoredRow.SEEKS)) {
                visitor.visit(firstId + at, added.row());
            }
        }
    }

    Side side() {
        return side;
    }

    PagedFile file() {
        return file;
    }

    boolean hasCopies() {
        return hasCopies;
    }
}
