package org.asterixjedi.internal.distance.paper;

import static org.asterixjedi.internal.tree.SeededPairs.forTrees;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.asterixjedi.internal.distance.Budget;
import org.junit.jupiter.api.Test;

class MatchingBoundsTest {
    private final Budget budget = new Budget(1L << 30);
    private final Baseline baseline = new Baseline(budget);
    private final QuickJedi quickJedi = new QuickJedi(budget);

    @Test
    void boundsOnMatchingsAreLowerBounds() {
        AggregateSizeBound aggregateSize = new AggregateSizeBound(budget);
        forTrees(500, 15, (a, b) -> {
            baseline.distance(a, b);
            quickJedi.distance(a, b);
            aggregateSize.prepare(a.sorted(), b.sorted());
            for (int v = 0; v < a.size(); v++) {
                for (int w = 0; w < b.size(); w++) {
                    int matching = baseline.matchChildren(a.sorted(), v, b.sorted(), w, false, Baseline.INFINITE);
                    assertTrue(aggregateSize.of(v, w) <= matching);
                    assertTrue(quickJedi.localGreedyBound(a.sorted(), v, b.sorted(), w) <= matching);
                }
            }
        });
    }
}
