package org.asterixjedi.internal.diff;

import java.util.ArrayDeque;
import java.util.Deque;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.PathSteps;
import org.asterixjedi.internal.tree.SortedTree;
import org.asterixjedi.internal.tree.Tree;

/** RFC 6901 pointers into the document that a tree came from. A multiset's items count in their stored order. */
final class Pointers {
    private final SortedTree sorted;
    private final Tree tree;
    private final int[] parents;
    private final int[] indexes;

    Pointers(SortedTree sorted) {
        this.sorted = sorted;
        tree = sorted.tree();
        parents = new int[tree.size()];
        indexes = new int[tree.size()];
        for (int node = 0; node < tree.size(); node++) {
            int parent = sorted.origin(node);
            int child = parent - 1;
            for (int index = sorted.degree(node) - 1; index >= 0; index--) {
                parents[child] = parent;
                indexes[child] = index;
                child -= tree.subtreeSize(child);
            }
        }
    }

    String of(int sortedNode) {
        Deque<String> tokens = new ArrayDeque<>();
        for (int node = sorted.origin(sortedNode); node != tree.root(); node = parents[node]) {
            if (tree.kind(node) == Kind.KEY) {
                tokens.push(PathSteps.escaped(String.valueOf(tree.writtenLabel(node))));
            } else if (tree.kind(parents[node]) == Kind.ARRAY) {
                tokens.push(Integer.toString(indexes[node]));
            }
        }
        return tokens.isEmpty() ? "" : "/" + String.join("/", tokens);
    }
}
