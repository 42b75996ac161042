package org.asterixjedi.internal.distance;

import org.asterixjedi.internal.tree.Tree;

/**
 * Algorithm 5 of the paper: whether JediOrder is within a threshold, in O(nτ) time and O(n + τ log n) space. An ordered
 * mapping of cost τ moves no node by more than τ postorder positions (Lemma 3), so {@link Wang}'s rows need only the
 * τ-range.
 */
public final class JoFilter {
    private final Wang wang;

    public JoFilter(Budget budget) {
        wang = new Wang(budget);
    }

    public boolean accepts(Tree a, Tree b, int tau) {
        return Math.abs(a.size() - b.size()) <= tau && wang.orderInRange(a.sorted(), b.sorted(), tau) <= tau;
    }

    /** JediOrder, by widening the range until it holds the result, so that close pairs take about linear time. */
    int order(Tree a, Tree b) {
        int tau = Math.abs(a.size() - b.size()) + 4;
        while (tau < b.size() / 8) {
            int bound = wang.orderInRange(a.sorted(), b.sorted(), tau);
            if (bound <= tau) {
                return bound;
            }
            tau = Math.min(4 * tau, bound);
        }
        return wang.order(a, b);
    }
}
