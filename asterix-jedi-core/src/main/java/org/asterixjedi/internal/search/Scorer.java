package org.asterixjedi.internal.search;

import org.asterixjedi.internal.tree.Tree;

/**
 * Compares documents for one thread. So that lower is closer by every measure, results and limits are a {@linkplain
 * Measure#farness farness}.
 *
 * <p>A join sees a document as a set of <i>tokens</i>, each with a cost. Two documents within a limit share all tokens
 * but some, whose costs add up to at most the limit's <i>slack</i>. For edits, a token is a label, it costs 1, and the
 * slack is τ.
 */
public interface Scorer {
    /** The exact farness if it is at most the limit, or else some greater value. */
    double farness(Tree a, Tree b, double limit);

    /** A limit a fair step beyond one that has been searched, which is negative infinity at first. */
    double widen(double searched, Tree query);

    void tokenize(Tree document, Tokens tokens);

    /** Negative if nothing is within the limit, and infinite if a document that shares no token may be. */
    float slack(double limit, int size);

    /** False if two documents are beyond a slack, given the cost of the tokens that each is known to have alone. */
    boolean mayMatch(float slack, float unshared, float otherUnshared);

    /** Whether each token costs 1, and the slack also bounds the difference in size. */
    boolean countsEdits();
}
