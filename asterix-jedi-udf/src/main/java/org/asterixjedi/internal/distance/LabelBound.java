package org.asterixjedi.internal.distance;

import org.asterixjedi.internal.tree.Tree;

/**
 * The label intersection bound: a distance is at least the larger size less the number of labels that the trees share.
 * One tree's labels are hashed into a bag, which stays with it, and the other's are looked up.
 */
public final class LabelBound {
    private boolean preferFirst;

    /** The bound if it is at most {@code limit}, or else some greater value, found early. */
    public int upTo(Tree a, Tree b, int limit) {
        boolean firstHasBag = a.hasLabels();
        if (!firstHasBag && !b.hasLabels()) {
            // Taking turns finds the side that stays the same from call to call, if there is one.
            preferFirst = !preferFirst;
            firstHasBag = preferFirst;
        }
        Tree prepared = firstHasBag ? a : b;
        Tree other = firstHasBag ? b : a;
        int surplus = Math.max(0, prepared.size() - other.size());
        return surplus + prepared.labels().countUnmatched(other, limit - surplus);
    }
}
