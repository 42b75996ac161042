package org.asterixjedi.internal.distance.paper;

import java.util.Arrays;
import org.asterixjedi.internal.distance.Budget;
import org.asterixjedi.internal.tree.SortedTree;

/**
 * Algorithm 2 of the paper: {@link Baseline}, but a matching is skipped where the aggregate size bound or the local
 * greedy bound shows that an insertion or a deletion is no dearer.
 */
public final class QuickJedi extends Baseline {
    private final AggregateSizeBound aggregateSize;
    private int[] pickedIn = new int[0];
    private int round;
    private boolean picksAreOneToOne;

    public QuickJedi(Budget budget) {
        super(budget);
        aggregateSize = new AggregateSizeBound(budget);
    }

    @Override
    void prepare(SortedTree a, SortedTree b) {
        aggregateSize.prepare(a, b);
        pickedIn = budget.atLeast(pickedIn, Math.max(a.size(), b.size()));
        Arrays.fill(pickedIn, 0);
        round = 0;
    }

    @Override
    int matchChildren(SortedTree a, int v, SortedTree b, int w, boolean ordered, int toBeat) {
        if (a.degree(v) == 0 || b.degree(w) == 0) {
            return a.subtreeSize(v) + b.subtreeSize(w) - 2;
        }
        if (a.degree(v) == 1 && b.degree(w) == 1) {
            return treeDistance(v - 1, w - 1);
        }
        if (aggregateSize.of(v, w) >= toBeat) {
            return INFINITE;
        }
        if (!ordered) {
            int bound = localGreedyBound(a, v, b, w);
            if (picksAreOneToOne || bound >= toBeat) {
                return bound;
            }
        }
        return super.matchChildren(a, v, b, w, ordered, toBeat);
    }

    /**
     * Lemma 2, corrected for unequal degrees. All children of the wider node are paid for as unmatched, and each child
     * of the other picks the partner that changes this cost least. It is exact if no two pick the same.
     */
    int localGreedyBound(SortedTree a, int v, SortedTree b, int w) {
        boolean transposed = a.degree(v) > b.degree(w);
        SortedTree narrow = transposed ? b : a;
        SortedTree wide = transposed ? a : b;
        int narrowNode = transposed ? w : v;
        int wideNode = transposed ? v : w;
        int bound = wide.subtreeSize(wideNode) - 1;
        picksAreOneToOne = true;
        round++;
        for (int i = 0; i < narrow.degree(narrowNode); i++) {
            int child = narrow.child(narrowNode, i);
            int least = INFINITE;
            int pick = 0;
            for (int j = 0; j < wide.degree(wideNode); j++) {
                int partner = wide.child(wideNode, j);
                int distance = transposed ? treeDistance(partner, child) : treeDistance(child, partner);
                int change = distance - wide.subtreeSize(partner);
                if (change < least || (change == least && pickedIn[pick] == round)) {
                    least = change;
                    pick = j;
                }
            }
            picksAreOneToOne &= pickedIn[pick] != round;
            pickedIn[pick] = round;
            bound += least;
        }
        return bound;
    }
}
