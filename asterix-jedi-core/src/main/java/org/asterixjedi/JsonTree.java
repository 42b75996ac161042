package org.asterixjedi;

import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeOptions;

/** A document from {@link Jedi#parse(String)}, ready for any number of comparisons. Threads may share it. */
public final class JsonTree {
    private final Tree tree;
    private final TreeOptions options;

    JsonTree(Tree tree, TreeOptions options) {
        // With both views in place, nothing writes to the tree again.
        tree.sorted();
        tree.labels();
        this.tree = tree;
        this.options = options;
    }

    /** Returns the number of nodes: objects, arrays, keys and literals, without the ignored members. */
    public int size() {
        return tree.size();
    }

    Tree tree() {
        return tree;
    }

    TreeOptions options() {
        return options;
    }
}
