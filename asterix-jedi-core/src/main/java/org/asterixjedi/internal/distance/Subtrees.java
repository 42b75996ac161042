package org.asterixjedi.internal.distance;

import java.util.Arrays;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.SortedTree;

/**
 * The distinct subtrees of two trees, each with one id, so that the work for a pair of them is done once. Labels are
 * those of {@link SharedLabels}, which makes all subtrees one that differ only in labels that the other tree lacks.
 *
 * <p>The algorithms on subtrees compute gains rather than costs. A mapping gains 2 for each pair of equal labels and 1
 * for each rename, so {@code dt(v, w) = size(v) + size(w) - gain}, and unmapped nodes drop out of the recursion:
 *
 * <pre>
 * forest(v, w) = max(heaviest matching of children, forest(v, child of w), forest(child of v, w))
 * tree(v, w)   = max(forest(v, w) + rootGain(v, w), tree(v, child of w), tree(child of v, w))
 * </pre>
 *
 * Throughout, {@code v} is from the first tree and {@code w} from the second.
 */
final class Subtrees {
    private static final int SIZE = 0;
    private static final int SHARED_NODES = 1;
    /** One count for each kind. */
    private static final int NODES_OF_KIND = 2;

    private static final int LABEL = 6;
    private static final int FLAGS = 7;
    private static final int DEGREE = 8;
    private static final int FIRST_CHILD = 9;
    private static final int POSITION = 10;
    private static final int FIELDS = 11;

    private static final int KIND_MASK = 3;
    private static final int ORDERED = 4;
    private static final int CONTAINS_ORDER = 8;
    private static final int CONTAINS_FREE_ORDER = 16;
    private static final int INHERITED = CONTAINS_ORDER | CONTAINS_FREE_ORDER;

    final SharedLabels labels;
    private final Budget budget;
    private int[] facts = new int[0];
    private int[] children = new int[0];
    private int[] idAtPosition = new int[0];
    private int[] slots = new int[0];
    private int mask;
    private int count;
    private int childCount;
    private int firstTreeSize;
    private int leastCostIfDistinct;

    Subtrees(Budget budget) {
        this.budget = budget;
        labels = new SharedLabels(budget);
    }

    void fill(SortedTree a, SortedTree b) {
        labels.fill(a, b);
        int positions = a.size() + b.size();
        firstTreeSize = a.size();
        mask = 2 * Integer.highestOneBit(positions + positions / 2) - 1;
        slots = budget.atLeast(slots, mask + 1L);
        Arrays.fill(slots, 0, mask + 1, 0);
        idAtPosition = budget.atLeast(idAtPosition, positions);
        children = budget.atLeast(children, positions);
        count = 0;
        childCount = 0;
        leastCostIfDistinct = 1;
        addAll(a, 0);
        addAll(b, firstTreeSize);
    }

    int count() {
        return count;
    }

    int inFirstTree(int node) {
        return idAtPosition[node];
    }

    int inSecondTree(int node) {
        return idAtPosition[firstTreeSize + node];
    }

    /** The subtree whose root is at a position of {@link SharedLabels}. */
    int at(int position) {
        return idAtPosition[position];
    }

    /** Where the root of one occurrence is. The rest comes right before it, in postorder. */
    int position(int id) {
        return facts[id * FIELDS + POSITION];
    }

    int firstPosition(int id) {
        return position(id) - size(id) + 1;
    }

    int size(int id) {
        return facts[id * FIELDS + SIZE];
    }

    /** How many nodes have a label that occurs in both trees. */
    int sharedNodes(int id) {
        return facts[id * FIELDS + SHARED_NODES];
    }

    int label(int id) {
        return facts[id * FIELDS + LABEL];
    }

    int kind(int id) {
        return facts[id * FIELDS + FLAGS] & KIND_MASK;
    }

    int degree(int id) {
        return facts[id * FIELDS + DEGREE];
    }

    int child(int id, int index) {
        return children[facts[id * FIELDS + FIRST_CHILD] + index];
    }

    /** Whether the root is an array, not a multiset, with at least two items. */
    boolean isOrdered(int id) {
        return (facts[id * FIELDS + FLAGS] & ORDERED) != 0;
    }

    boolean containsOrder(int id) {
        return (facts[id * FIELDS + FLAGS] & CONTAINS_ORDER) != 0;
    }

    /** Whether it holds an object or multiset with at least two children. */
    boolean containsFreeOrder(int id) {
        return (facts[id * FIELDS + FLAGS] & CONTAINS_FREE_ORDER) != 0;
    }

    /** 1, or 0 if there is a multiset: it is at distance 0 from arrays that have other ids. */
    int leastCostIfDistinct() {
        return leastCostIfDistinct;
    }

    int rootGain(int v, int w) {
        return label(v) == label(w) ? 2 : kind(v) == kind(w) ? 1 : 0;
    }

    /** An upper bound on the gain of two subtrees, in constant time. */
    int gainBound(int v, int w) {
        return gainBound(v, w, Math.min(sharedNodes(v), sharedNodes(w)));
    }

    /**
     * The label bound, taken kind by kind, for subtrees with at most {@code commonLabels} in common. Given the exact
     * number, the cost that it stands for is a metric.
     */
    int gainBound(int v, int w, int commonLabels) {
        int left = v * FIELDS + NODES_OF_KIND;
        int right = w * FIELDS + NODES_OF_KIND;
        int mappable = Math.min(facts[left], facts[right])
                + Math.min(facts[left + 1], facts[right + 1])
                + Math.min(facts[left + 2], facts[right + 2])
                + Math.min(facts[left + 3], facts[right + 3]);
        int bound = mappable + Math.min(mappable, commonLabels);
        return v == w ? bound : Math.min(bound, size(v) + size(w) - leastCostIfDistinct);
    }

    private void addAll(SortedTree tree, int offset) {
        for (int node = 0; node < tree.size(); node++) {
            Kind kind = tree.kind(node);
            int degree = tree.degree(node);
            int flags = switch (kind) {
                case OBJECT -> 0;
                case ARRAY -> 1;
                case KEY -> 2;
                case LITERAL -> 3;
            };
            if (kind == Kind.ARRAY && degree > 1) {
                if (tree.isOrdered(node)) {
                    flags |= ORDERED;
                } else {
                    leastCostIfDistinct = 0;
                }
            }
            for (int i = 0; i < degree; i++) {
                children[childCount + i] = idAtPosition[offset + tree.child(node, i)];
            }
            idAtPosition[offset + node] = findOrAdd(offset + node, flags, degree);
        }
        budget.spend(tree.size());
    }

    /** The children's ids stand at the end of {@link #children}, and stay there if the subtree is new. */
    private int findOrAdd(int position, int flags, int degree) {
        int label = labels.at(position);
        long hash = (label * 8L + flags + 1) * 0x9E3779B97F4A7C15L;
        for (int i = 0; i < degree; i++) {
            hash = (Long.rotateLeft(hash, 23) + children[childCount + i] + 1) * 0x9E3779B97F4A7C15L;
        }
        int slot = (int) (hash >>> 40) & mask;
        for (; slots[slot] != 0; slot = (slot + 1) & mask) {
            int id = slots[slot] - 1;
            if (label(id) == label && (facts[id * FIELDS + FLAGS] & ~INHERITED) == flags && hasChildren(id, degree)) {
                return id;
            }
        }
        slots[slot] = count + 1;
        return add(position, flags, degree);
    }

    private boolean hasChildren(int id, int degree) {
        boolean same = degree(id) == degree;
        for (int i = 0; same && i < degree; i++) {
            same = child(id, i) == children[childCount + i];
        }
        return same;
    }

    private int add(int position, int flags, int degree) {
        int at = count * FIELDS;
        if (at + FIELDS > facts.length) {
            facts = budget.extended(facts, at + FIELDS);
        }
        Arrays.fill(facts, at, at + LABEL, 0);
        facts[at + SIZE] = 1;
        facts[at + SHARED_NODES] = labels.at(position) < 0 ? 0 : 1;
        facts[at + NODES_OF_KIND + (flags & KIND_MASK)] = 1;
        facts[at + LABEL] = labels.at(position);
        facts[at + FLAGS] = flags | (degree < 2 ? 0 : (flags & ORDERED) == 0 ? CONTAINS_FREE_ORDER : CONTAINS_ORDER);
        facts[at + DEGREE] = degree;
        facts[at + FIRST_CHILD] = childCount;
        facts[at + POSITION] = position;
        for (int i = 0; i < degree; i++) {
            int child = children[childCount++] * FIELDS;
            // The fields before the label are sums over the subtree.
            for (int field = 0; field < LABEL; field++) {
                facts[at + field] += facts[child + field];
            }
            facts[at + FLAGS] |= facts[child + FLAGS] & INHERITED;
        }
        return count++;
    }
}
