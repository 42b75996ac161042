package org.asterixjedi.internal.search;

import org.asterixjedi.internal.tree.Tree;

/**
 * Compares documents for one thread. So that lower is closer by every measure, results and limits are a {@linkplain
 * Measure#rankKey rank key}.
 */
public interface Scorer {
    /** The exact rank key if it is at most the limit, or else some greater value. */
    double rankKey(Tree a, Tree b, double limit);

    /** A limit a fair step beyond one that has been searched, which is negative infinity at first. */
    double widen(double searched, Tree query);
}
