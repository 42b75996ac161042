package org.asterixjedi.internal.distance;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;

/**
 * The recursion of {@link Subtrees}, top-down, driven by the threshold. Each call says what gain it needs, and returns
 * the exact gain if that is reached, or else an upper bound below the need. So a pair is dropped as soon as a bound
 * shows that it cannot fit the budget, identical subtrees cost nothing, and the work follows the distance.
 */
final class BoundedSearch {
    /** Deeper calls are put off rather than nested, so that no document overflows the stack. */
    static final int MAX_DEPTH = 128;

    /** Pairs with a smaller product of sizes are quicker to recompute than to remember. */
    private static final int SMALLEST_REMEMBERED = 10;

    private static final int CALL_FIELDS = 4;
    private static final int STEPS_PER_CALL = 8;

    /** Unwinds the recursion. */
    private static final class Unwind extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unwind() {
            super(null, null, false, false);
        }
    }

    final LabelOverlap overlap;
    private final Budget budget;
    private final Subtrees subtrees;
    private final GainTable table;
    private final GainMemo memo;
    private final int maxDepth;
    private final Unwind unwind = new Unwind();
    /** Matchings nest, so each level has its own. */
    private final List<ChildMatching> matchings = new ArrayList<>();

    private int nesting;
    /** The calls that were put off, followed by those in progress. */
    private int[] calls = new int[0];

    private int callsEnd;
    private int depth;
    private int[] zeros = new int[0];
    private long lastStep;

    BoundedSearch(Budget budget, Subtrees subtrees, GainTable table, int maxDepth) {
        this.budget = budget;
        this.subtrees = subtrees;
        this.table = table;
        this.maxDepth = maxDepth;
        overlap = new LabelOverlap(budget, subtrees);
        memo = new GainMemo(budget);
    }

    /** Starts on new subtrees. After {@code stepLimit} steps the planned table is filled, and answers all calls. */
    void reset(long stepLimit) {
        overlap.reset();
        memo.clear();
        zeros = budget.atLeast(zeros, subtrees.count());
        lastStep = stepLimit == Long.MAX_VALUE ? stepLimit : budget.steps() + stepLimit;
    }

    /**
     * The way into the search. Where the recursion gets too deep, the calls in progress are run again one by one,
     * innermost first, and each finds in the memo what the one before has learnt.
     */
    int run(IntSupplier question) {
        callsEnd = 0;
        while (true) {
            depth = 0;
            nesting = 0;
            try {
                if (callsEnd == 0) {
                    return question.getAsInt();
                }
                callsEnd -= CALL_FIELDS;
                gain(calls[callsEnd] != 0, calls[callsEnd + 1], calls[callsEnd + 2], calls[callsEnd + 3]);
            } catch (Unwind e) {
                if (budget.steps() > lastStep) {
                    lastStep = Long.MAX_VALUE;
                    callsEnd = 0;
                    table.fill();
                }
            }
        }
    }

    int tree(int v, int w, int need) {
        return gain(false, v, w, need);
    }

    int gain(boolean forest, int v, int w, int need) {
        int roots = forest ? 2 : 0;
        if (v == w) {
            return 2 * subtrees.size(v) - roots;
        }
        if (table.covers(v, w)) {
            return table.gain(forest, v, w);
        }
        budget.spend(STEPS_PER_CALL);
        if (budget.steps() > lastStep) {
            throw unwind;
        }
        if (subtrees.degree(v) == 0 || subtrees.degree(w) == 0) {
            return forest ? 0 : leafGain(v, w, need);
        }
        int bound = subtrees.gainBound(v, w) - (forest ? subtrees.rootGain(v, w) : 0);
        if (bound < need) {
            return bound;
        }
        if ((long) subtrees.size(v) * subtrees.size(w) < SMALLEST_REMEMBERED) {
            return forest ? expandForest(v, w, need) : expandTree(v, w, need);
        }
        return recallOrExpand(forest, v, w, need);
    }

    /** An upper bound on the gain of two subtrees with so many labels in common. */
    int treeBound(int v, int w, int commonLabels) {
        return table.covers(v, w) ? table.gain(false, v, w) : subtrees.gainBound(v, w, commonLabels);
    }

    /** Runs the matching of two nodes' children, and names its pairs if it reaches the need. */
    int matchWithPairs(int v, int w, int need, ChildMatching.PairConsumer pairs) {
        int gain = enterMatching(v, w).gainWithPairs(v, w, need, pairs);
        nesting--;
        return gain;
    }

    /** Scratch space that must be all zero again before the next call. */
    int[] zerosPerSubtree() {
        return zeros;
    }

    private int recallOrExpand(boolean forest, int v, int w, int need) {
        int known = memo.get(forest, v, w);
        if (known != GainMemo.UNKNOWN && (GainMemo.isExact(known) || GainMemo.gain(known) < need)) {
            return GainMemo.gain(known);
        }
        calls = budget.extended(calls, callsEnd + CALL_FIELDS);
        calls[callsEnd++] = forest ? 1 : 0;
        calls[callsEnd++] = v;
        calls[callsEnd++] = w;
        calls[callsEnd++] = need;
        if (++depth > maxDepth) {
            throw unwind;
        }
        int gain = forest ? expandForest(v, w, need) : expandTree(v, w, need);
        depth--;
        callsEnd -= CALL_FIELDS;
        memo.put(forest, v, w, gain, gain >= need);
        budget.spend(4 * STEPS_PER_CALL);
        return gain;
    }

    /** A leaf maps to the node that is most like it. */
    private int leafGain(int v, int w, int need) {
        int bound = subtrees.gainBound(v, w);
        if (bound < Math.max(2, need)) {
            return bound;
        }
        int leaf = subtrees.degree(v) == 0 ? v : w;
        int other = leaf == v ? w : v;
        budget.spend(subtrees.size(other));
        for (int at = subtrees.firstPosition(other); at <= subtrees.position(other); at++) {
            if (subtrees.labels.at(at) == subtrees.label(leaf)) {
                return 2;
            }
        }
        return 1;
    }

    /** Leaving a root unmapped gains at most 2 more than the forests do, so equal roots are always mapped. */
    private int expandTree(int v, int w, int need) {
        int forest = gain(true, v, w, need - 2);
        int rootGain = subtrees.rootGain(v, w);
        if (rootGain == 2 || forest + 2 < need) {
            return forest + 2;
        }
        int best = bestWithChild(false, v, w, true, need, forest + rootGain);
        return best == forest + 2 ? best : bestWithChild(false, v, w, false, need, best);
    }

    private int expandForest(int v, int w, int need) {
        boolean singleLeft = subtrees.degree(v) == 1;
        boolean singleRight = subtrees.degree(w) == 1;
        if (singleLeft && singleRight) {
            return tree(subtrees.child(v, 0), subtrees.child(w, 0), need);
        }
        // A single child takes its best partner, which also covers inserting the other side's root.
        if (singleLeft) {
            int child = subtrees.child(v, 0);
            return bestWithChild(false, child, w, true, need, gain(true, child, w, need));
        }
        if (singleRight) {
            int child = subtrees.child(w, 0);
            return bestWithChild(false, v, child, false, need, gain(true, v, child, need));
        }
        int bound = subtrees.gainBound(v, w, overlap.of(v, w)) - subtrees.rootGain(v, w);
        if (bound < need) {
            return bound;
        }
        int best = enterMatching(v, w).gain(v, w, need);
        nesting--;
        if (best >= bound) {
            return best;
        }
        return bestWithChild(true, v, w, false, need, bestWithChild(true, v, w, true, need, best));
    }

    /** The greater of {@code soFar} and the best gain with one side replaced by a child of it. */
    private int bestWithChild(boolean forest, int v, int w, boolean replaceRight, int need, int soFar) {
        int parent = replaceRight ? w : v;
        int best = soFar;
        for (int i = 0; i < subtrees.degree(parent); i++) {
            int child = subtrees.child(parent, i);
            if (2 * subtrees.size(child) > best) {
                int toReach = Math.max(need, best + 1);
                best = Math.max(best, replaceRight ? gain(forest, v, child, toReach) : gain(forest, child, w, toReach));
            }
        }
        budget.spend(subtrees.degree(parent));
        return best;
    }

    private ChildMatching enterMatching(int v, int w) {
        if (2 * nesting == matchings.size()) {
            matchings.add(new OrderedMatching(budget, subtrees, this));
            matchings.add(new UnorderedMatching(budget, subtrees, this));
        }
        return matchings.get(2 * nesting++ + (subtrees.isOrdered(v) && subtrees.isOrdered(w) ? 0 : 1));
    }
}
