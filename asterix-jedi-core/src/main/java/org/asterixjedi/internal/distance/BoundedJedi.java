package org.asterixjedi.internal.distance;

import org.asterixjedi.internal.tree.SortedTree;

/**
 * The exact distance at a cost that follows the distance. The {@link BoundedSearch} runs with a budget that grows until
 * the distance fits. If that takes half as long as the {@link GainTable} would, the table takes over.
 */
final class BoundedJedi {
    /** When the table takes over. All give the same distances, and tests use each. */
    enum Strategy {
        ADAPTIVE,
        SEARCH_ONLY,
        TABLE_ONLY
    }

    /** A table of fewer steps is done before the search has paid its overhead. */
    private static final int SMALL_TABLE_STEPS = 2_000;

    private final Subtrees subtrees;
    private final GainTable table;
    private final BoundedSearch search;
    private final Traceback traceback;
    private final Strategy strategy;

    BoundedJedi(Budget budget) {
        this(budget, Strategy.ADAPTIVE, BoundedSearch.MAX_DEPTH);
    }

    BoundedJedi(Budget budget, Strategy strategy, int maxDepth) {
        this.strategy = strategy;
        subtrees = new Subtrees(budget);
        table = new GainTable(budget, subtrees);
        search = new BoundedSearch(budget, subtrees, table, maxDepth);
        traceback = new Traceback(budget, subtrees, search);
    }

    /**
     * The lesser of the distance and {@code cap}.
     *
     * @param lowerBound a value that the distance is known to reach
     */
    int distance(SortedTree a, SortedTree b, int lowerBound, int cap) {
        subtrees.fill(a, b);
        int v = subtrees.inFirstTree(a.root());
        int w = subtrees.inSecondTree(b.root());
        int sizes = a.size() + b.size();
        table.plan(v, w);
        long stepLimit = stepLimit();
        search.reset(stepLimit == 0 ? Long.MAX_VALUE : stepLimit);
        if (stepLimit == 0) {
            table.fill();
            return Math.min(cap, sizes - table.gain(false, v, w));
        }
        int least = lowerBound;
        for (long slack = 2L + lowerBound / 8; least < cap; slack *= 4) {
            int need = sizes - (int) Math.min(cap - 1, least + slack);
            int gain = search.run(() -> search.tree(v, w, need));
            if (gain >= need) {
                return sizes - gain;
            }
            least = sizes - gain;
        }
        return cap;
    }

    /** A cheapest edit mapping: for each node of {@code a}, its partner in {@code b} or -1. Valid until the next call. */
    int[] mapping(SortedTree a, SortedTree b, int lowerBound) {
        int sizes = a.size() + b.size();
        return traceback.mapping(a, b, sizes - distance(a, b, lowerBound, sizes + 1));
    }

    private long stepLimit() {
        if (strategy == Strategy.SEARCH_ONLY || !table.fits()) {
            return Long.MAX_VALUE;
        }
        return strategy == Strategy.TABLE_ONLY || table.steps() < SMALL_TABLE_STEPS ? 0 : table.steps() / 2;
    }
}
