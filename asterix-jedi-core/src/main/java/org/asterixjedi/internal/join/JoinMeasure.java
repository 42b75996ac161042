package org.asterixjedi.internal.join;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.asterixjedi.internal.search.OverlapScoring;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.tree.Tree;

/**
 * The part of a join that depends on its measure, for one thread. A join sees a document as a set of <i>tokens</i>: its
 * labels for edits, and its words for the overlap. Only documents that share a token are candidates.
 */
interface JoinMeasure {
    static JoinMeasure of(JoinSpec spec) {
        return switch (spec.scoring().measure()) {
            case DISTANCE, SIMILARITY -> new EditJoin(spec);
            case OVERLAP -> new OverlapJoin(spec, ((OverlapScoring) spec.scoring()).frequencies());
        };
    }

    void tokenize(Tree document, Tokens tokens);

    /**
     * How much of its tokens a document can lack in a match: τ of its labels, or a share of its words' weight. Negative
     * if nothing is within the limit, and infinite if every document has to be tried.
     */
    float slack(double limit, int size);

    /** Whether a search for the nearest rows within a slack gains by first looking for a tighter one. */
    boolean isWorthSeeding(float slack);

    /** The rank key of any two documents that share no token, or NaN if that varies. */
    double rankKeyOfStrangers();

    /** Sends each document that it is shown to the {@link Groups} in which it can meet a match. */
    RowStore.Visitor newSender(Statistics statistics, boolean seeding, Outbox next);

    Groups newGroups(Scratch scratch) throws IOException;

    /** Moves to the right row of some pairs. */
    void setRight(StoredRow right);

    /** What the tokens tell of a pair: its rank key, or infinity if that is beyond the left row's limit, or else NaN. */
    double rankKeyByTokens(StoredRow left);

    /** The documents that have reached one partition in one round. */
    interface Groups extends Closeable {
        void receive(ByteBuffer message) throws IOException;

        /** Sends the pairs that may match. While seeding, it sends only a few promising ones for each left row. */
        void pair(int partition, Statistics statistics, boolean seeding, Outbox next) throws IOException;

        /** Roughly, from 0 to 1. For any thread. */
        double progress();
    }
}
