package org.asterixjedi.internal.tree;

import static org.asterixjedi.internal.tree.LabelHash.mix;

/** A 64-bit hash of whole documents, for one thread. Nothing stores it. */
public final class ContentHash {
    private long[] subtrees = new long[64];

    /** Equal for equal documents, whatever the order of their members. */
    public long of(Tree document) {
        if (subtrees.length < document.size()) {
            subtrees = new long[document.size()];
        }
        for (int node = 0; node < document.size(); node++) {
            boolean ordered = document.isOrdered(node);
            long children = ordered ? 1 : 0;
            for (int child = node - 1;
                    child > node - document.subtreeSize(node);
                    child -= document.subtreeSize(child)) {
                children = (ordered ? mix(children) : children) + subtrees[child];
            }
            subtrees[node] = children == 0 ? document.labelHash(node) : mix(children + document.labelHash(node));
        }
        return subtrees[document.root()];
    }

    /** That of one node of the last document, with all below it. */
    public long ofNode(int node) {
        return subtrees[node];
    }
}
