package org.asterixjedi.internal.distance;

import java.util.List;
import java.util.function.Function;
import org.asterixjedi.internal.diff.EditScript;
import org.asterixjedi.internal.diff.TreeEdit;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * The distances between trees, for one thread. Any method may throw a {@code LimitException} if the memory budget is
 * too small, or a {@code CancellationException} if the thread is interrupted; the object stays fit for use.
 */
public final class Distances {
    /** In bytes. */
    public static final long DEFAULT_MEMORY_BUDGET = 256L << 20;

    /** Beyond this, JOFilter's 2τ + 1 cells a node cost more than the exact algorithm does. */
    private static final int LARGEST_FILTERED_THRESHOLD = 2;

    /** In smaller documents, JOFilter accepts too little that the alignment has not. */
    private static final int SMALLEST_FILTERED_SIZE = 32;

    /** The algorithms with their buffers. */
    private static final class Workspace {
        final Budget budget;
        final LabelBound labelBound;
        final AlignmentBound alignmentBound;
        final JoFilter joFilter;
        final BoundedJedi exact;

        Workspace(long memoryBudget) {
            budget = new Budget(memoryBudget);
            labelBound = new LabelBound(budget);
            alignmentBound = new AlignmentBound(budget);
            joFilter = new JoFilter(budget);
            exact = new BoundedJedi(budget);
        }
    }

    private final long memoryBudget;
    /** Null during a computation, so that one that fails takes its half-used buffers with it. */
    private @Nullable Workspace idle;

    public Distances() {
        this(DEFAULT_MEMORY_BUDGET);
    }

    public Distances(long memoryBudget) {
        this.memoryBudget = memoryBudget;
        idle = new Workspace(memoryBudget);
    }

    public int distance(Tree a, Tree b) {
        return distanceUpTo(a, b, a.size() + b.size());
    }

    /** The distance if it is at most {@code tau}, or else {@code tau + 1}. */
    public int distanceUpTo(Tree a, Tree b, int tau) {
        if (Math.abs(a.size() - b.size()) > tau) {
            return tau + 1;
        }
        Workspace workspace = take();
        int limit = Math.min(tau, a.size() + b.size());
        int distance = limit + 1;
        int lowerBound = workspace.labelBound.upTo(a, b, limit);
        if (lowerBound <= limit) {
            distance = Math.min(distance, workspace.alignmentBound.upTo(a.sorted(), b.sorted(), limit));
        }
        if (lowerBound < distance) {
            distance = workspace.exact.distance(a.sorted(), b.sorted(), lowerBound, distance);
        }
        putBack(workspace);
        return distance;
    }

    public boolean within(Tree a, Tree b, int tau) {
        return decide(a, b, tau).isWithin();
    }

    /** The pipeline of section 5.3: lower bounds, upper bounds, and only then the exact algorithm. */
    public Decision decide(Tree a, Tree b, int tau) {
        if (Math.abs(a.size() - b.size()) > tau) {
            return Decision.REJECTED_BY_SIZE;
        }
        Workspace workspace = take();
        Decision decision = decide(workspace, a, b, Math.min(tau, a.size() + b.size()));
        putBack(workspace);
        return decision;
    }

    private static Decision decide(Workspace workspace, Tree a, Tree b, int tau) {
        int lowerBound = workspace.labelBound.upTo(a, b, tau);
        if (lowerBound > tau) {
            return Decision.REJECTED_BY_LABELS;
        }
        boolean joFilterPays = tau <= LARGEST_FILTERED_THRESHOLD && a.size() >= SMALLEST_FILTERED_SIZE;
        if (workspace.alignmentBound.upTo(a.sorted(), b.sorted(), tau) <= tau
                || (joFilterPays && workspace.joFilter.accepts(a, b, tau))) {
            return Decision.ACCEPTED_BY_UPPER_BOUND;
        }
        return workspace.exact.distance(a.sorted(), b.sorted(), lowerBound, tau + 1) <= tau
                ? Decision.ACCEPTED_BY_VERIFICATION
                : Decision.REJECTED_BY_VERIFICATION;
    }

    /** JediOrder. */
    public int order(Tree a, Tree b) {
        Workspace workspace = take();
        int order = workspace.joFilter.order(a, b);
        putBack(workspace);
        return order;
    }

    /** A cheapest edit script. It does not depend on the order in which members were stored. */
    public List<TreeEdit> diff(Tree a, Tree b) {
        return withMapping(a, b, sorted -> EditScript.of(a.sorted(), b.sorted(), sorted));
    }

    /** For each node of {@code a}, its partner in {@code b} under that script, or -1. */
    public int[] mapping(Tree a, Tree b) {
        return withMapping(a, b, sorted -> {
            int[] partners = new int[a.size()];
            for (int node = 0; node < a.size(); node++) {
                partners[a.sorted().origin(node)] =
                        sorted[node] < 0 ? -1 : b.sorted().origin(sorted[node]);
            }
            return partners;
        });
    }

    /** A cheapest mapping between the sorted trees, which lasts for the call only. */
    private <T> T withMapping(Tree a, Tree b, Function<int[], T> use) {
        Workspace workspace = take();
        T result = use.apply(workspace.exact.mapping(a.sorted(), b.sorted(), Math.abs(a.size() - b.size())));
        putBack(workspace);
        return result;
    }

    /** The similarity of two trees at the given distance, from 0 to 1. */
    public static double similarity(int distance, int size, int otherSize) {
        return 1 - (double) distance / (size + otherSize);
    }

    private Workspace take() {
        Workspace workspace = idle == null ? new Workspace(memoryBudget) : idle;
        idle = null;
        return workspace;
    }

    /** Large buffers are let go: they would tie up the heap, and count against the next computation's budget. */
    private void putBack(Workspace workspace) {
        if (workspace.budget.heldBytes() <= memoryBudget / 16) {
            idle = workspace;
        }
    }
}
