package org.asterixjedi.internal.distance;

import org.asterixjedi.internal.tree.Tree;

/**
 * The distances between trees, for one thread. Any method may throw a {@code LimitException} if the memory budget is
 * too small, or a {@code CancellationException} if the thread is interrupted.
 */
public final class Distances {
    /** In bytes. */
    public static final long DEFAULT_MEMORY_BUDGET = 256L << 20;

    private final LabelBound labelBound = new LabelBound();
    private final QuickJedi quickJedi;

    public Distances() {
        this(DEFAULT_MEMORY_BUDGET);
    }

    public Distances(long memoryBudget) {
        quickJedi = new QuickJedi(new Resources(memoryBudget));
    }

    public int distance(Tree a, Tree b) {
        return quickJedi.distance(a, b);
    }

    /** The distance if it is at most {@code tau}, or else {@code tau + 1}. */
    public int distanceUpTo(Tree a, Tree b, int tau) {
        if (Math.abs(a.size() - b.size()) > tau || labelBound.upTo(a, b, tau) > tau) {
            return tau + 1;
        }
        int distance = distance(a, b);
        return distance <= tau ? distance : tau + 1;
    }

    public boolean within(Tree a, Tree b, int tau) {
        return decide(a, b, tau).isWithin();
    }

    public Decision decide(Tree a, Tree b, int tau) {
        if (Math.abs(a.size() - b.size()) > tau) {
            return Decision.REJECTED_BY_SIZE;
        }
        if (labelBound.upTo(a, b, tau) > tau) {
            return Decision.REJECTED_BY_LABELS;
        }
        return distance(a, b) <= tau ? Decision.ACCEPTED_BY_VERIFICATION : Decision.REJECTED_BY_VERIFICATION;
    }

    /** JediOrder. */
    public int order(Tree a, Tree b) {
        return quickJedi.order(a, b);
    }

    /** The similarity of two trees at the given distance, from 0 to 1. */
    public static double similarity(int distance, int size, int otherSize) {
        return 1 - (double) distance / (size + otherSize);
    }
}
