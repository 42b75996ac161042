package org.asterixjedi;

import org.asterixjedi.internal.tree.IgnoreSet;
import org.asterixjedi.internal.tree.Tree;

/** A document from {@link Jedi#parse(String)}, ready for any number of comparisons. Threads may share it. */
public final class JsonTree {
    private final Tree tree;
    private final IgnoreSet ignored;

    JsonTree(Tree tree, IgnoreSet ignored) {
        // With both views in place, nothing writes to the tree again.
        tree.sorted();
        tree.labels();
        this.tree = tree;
        this.ignored = ignored;
    }

    /** Returns the number of nodes: objects, arrays, keys and literals, without the ignored members. */
    public int size() {
        return tree.size();
    }

    Tree tree() {
        return tree;
    }

    IgnoreSet ignored() {
        return ignored;
    }
}
