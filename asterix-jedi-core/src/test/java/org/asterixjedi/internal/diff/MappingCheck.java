package org.asterixjedi.internal.diff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.asterixjedi.internal.tree.Tree;

/** Definition 1 of the paper, word for word, sharing nothing with the algorithms. */
public final class MappingCheck {
    private final Side a;
    private final Side b;

    public MappingCheck(Tree a, Tree b) {
        this.a = new Side(a);
        this.b = new Side(b);
    }

    /** The first constraint that the mapping breaks. It has a node of the second tree, or -1, for each of the first. */
    public Optional<String> violation(int[] partners) {
        List<int[]> pairs = new ArrayList<>();
        for (int v = 0; v < partners.length; v++) {
            if (partners[v] >= 0) {
                pairs.add(new int[] {v, partners[v]});
            }
        }
        for (int[] p : pairs) {
            if (a.tree.kind(p[0]) != b.tree.kind(p[1])) {
                return Optional.of("type");
            }
            for (int[] q : pairs) {
                if ((p[0] == q[0]) != (p[1] == q[1])) {
                    return Optional.of("one-to-one");
                }
                if (a.isAncestor(p[0], q[0]) != b.isAncestor(p[1], q[1])) {
                    return Optional.of("ancestor");
                }
                if (a.precedes(p[0], q[0]) && b.precedes(q[1], p[1])) {
                    return Optional.of("array-order");
                }
            }
        }
        return preservesDocuments(pairs) ? Optional.empty() : Optional.of("document-preserving");
    }

    private boolean preservesDocuments(List<int[]> pairs) {
        for (int[] p : pairs) {
            for (int[] q : pairs) {
                int left = a.lowestCommonAncestor(p[0], q[0]);
                int right = b.lowestCommonAncestor(p[1], q[1]);
                for (int[] r : pairs) {
                    if (a.isAncestor(left, r[0]) != b.isAncestor(right, r[1])) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    public int cost(int[] partners) {
        int cost = a.tree.size() + b.tree.size();
        for (int v = 0; v < partners.length; v++) {
            if (partners[v] >= 0) {
                cost -= a.tree.sameLabel(v, b.tree, partners[v]) ? 2 : 1;
            }
        }
        return cost;
    }

    /** The cost of the cheapest valid mapping, by trying them all. */
    public int cheapestByBruteForce() {
        int[] partners = new int[a.tree.size()];
        Arrays.fill(partners, -1);
        return cheapestFrom(0, partners);
    }

    private int cheapestFrom(int v, int[] partners) {
        if (v == partners.length) {
            return cost(partners);
        }
        int cheapest = cheapestFrom(v + 1, partners);
        for (int w = 0; w < b.tree.size(); w++) {
            partners[v] = w;
            if (violation(partners).isEmpty()) {
                cheapest = Math.min(cheapest, cheapestFrom(v + 1, partners));
            }
        }
        partners[v] = -1;
        return cheapest;
    }

    private static final class Side {
        final Tree tree;
        final int[] parents;

        Side(Tree tree) {
            this.tree = tree;
            parents = new int[tree.size()];
            for (int node = 0; node < tree.root(); node++) {
                int parent = node + 1;
                while (tree.depth(parent) >= tree.depth(node)) {
                    parent++;
                }
                parents[node] = parent;
            }
        }

        boolean isAncestor(int ancestor, int node) {
            return node < ancestor && node > ancestor - tree.subtreeSize(ancestor);
        }

        int lowestCommonAncestor(int x, int y) {
            int ancestor = x;
            while (ancestor != y && !isAncestor(ancestor, y)) {
                ancestor = parents[ancestor];
            }
            return ancestor;
        }

        /** The sibling order of section 2.1. */
        boolean precedes(int x, int y) {
            return x < y && !isAncestor(y, x) && tree.isOrdered(lowestCommonAncestor(x, y));
        }
    }
}
