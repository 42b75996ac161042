package org.asterixjedi.internal.distance;

import org.asterixjedi.internal.tree.Tree;

/**
 * The region bound of the JSIM index. A node splits the rest of its tree into descendants, ancestors and left-right
 * nodes. An edit mapping that maps two nodes keeps each region to itself, so it pays for each difference in size.
 */
public final class RegionBound {
    private RegionBound() {}

    public static int descendants(Tree tree, int node) {
        return tree.subtreeSize(node) - 1;
    }

    public static int ancestors(Tree tree, int node) {
        return tree.depth(node);
    }

    public static int leftRight(Tree tree, int node) {
        return tree.size() - tree.subtreeSize(node) - tree.depth(node);
    }

    /** A lower bound on the cost of every edit mapping that maps {@code v} to {@code w}. */
    public static int of(Tree a, int v, Tree b, int w) {
        return Math.abs(descendants(a, v) - descendants(b, w))
                + Math.abs(ancestors(a, v) - ancestors(b, w))
                + Math.abs(leftRight(a, v) - leftRight(b, w));
    }
}
