package org.asterixjedi.internal.distance;

import java.util.Arrays;
import org.asterixjedi.internal.tree.LabelBag;
import org.asterixjedi.internal.tree.Tree;

/**
 * The label intersection bound (equation 8): a distance is at least the larger size less the number of labels that the
 * trees share. One tree's labels are hashed into a bag, which stays with it, and the other's are looked up.
 */
final class LabelBound {
    private final Budget budget;
    private boolean preferFirst;
    /** Per slot of the bag: the round that last used it, and how many of its labels have found a partner since. */
    private int[] taken = new int[0];

    private int round;

    LabelBound(Budget budget) {
        this.budget = budget;
    }

    /** The bound if it is at most {@code limit}, or else some greater value, found early. */
    int upTo(Tree a, Tree b, int limit) {
        boolean firstHasBag = a.hasLabels();
        if (!firstHasBag && !b.hasLabels()) {
            // Taking turns finds the side that stays the same from call to call, if there is one.
            preferFirst = !preferFirst;
            firstHasBag = preferFirst;
        }
        return firstHasBag ? lookUp(a, b, limit) : lookUp(b, a, limit);
    }

    private int lookUp(Tree prepared, Tree other, int limit) {
        LabelBag bag = prepared.labels();
        taken = budget.atLeast(taken, 2L * bag.slotCount());
        if (++round == Integer.MAX_VALUE) {
            Arrays.fill(taken, 0);
            round = 1;
        }
        int bound = Math.max(0, prepared.size() - other.size());
        int node = 0;
        for (; node < other.size() && bound <= limit; node++) {
            int slot = bag.slotOf(other.labelHash(node));
            int used = taken[2 * slot] == round ? taken[2 * slot + 1] : 0;
            taken[2 * slot] = round;
            taken[2 * slot + 1] = used + 1;
            bound += used < bag.count(slot) ? 0 : 1;
        }
        budget.spend(node);
        return bound;
    }
}
