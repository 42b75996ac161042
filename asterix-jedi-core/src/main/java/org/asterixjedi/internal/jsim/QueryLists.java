package org.asterixjedi.internal.jsim;

import java.util.List;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.tree.Tree;

/** Turns a query and a threshold into the lists that a probe may choose from, in one {@link IndexFormat}. */
interface QueryLists {
    /**
     * The most that the lists weigh which a match is absent from. {@link Threshold#NO_MATCH} if nothing matches, and
     * {@link Threshold#UNBOUNDED} if no list can tell.
     */
    int mostMissed(Tree query, Threshold threshold);

    /** The size beyond which each further node of a document counts as a miss. */
    int freeSize(Tree query);

    /** The likeliest to be short first. The result is the caller's to change, and lasts until the next call. */
    List<PostingList> of(Tree query, int mostMissed);
}
