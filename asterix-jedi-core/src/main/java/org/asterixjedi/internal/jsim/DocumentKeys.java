package org.asterixjedi.internal.jsim;

import java.util.Arrays;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.Tree;

/**
 * The sorted, distinct keys of one document, in a reused buffer: its entry in the size list, and a key for each node.
 * An object or array at the root has no node key, since the size entry says as much.
 */
public final class DocumentKeys {
    private long[] keys = new long[64];
    private int count;

    public void fill(Tree document) {
        int size = document.size();
        if (keys.length <= size) {
            keys = new long[Math.max(size + 1, 2 * keys.length)];
        }
        int filled = 0;
        keys[filled++] = JsimKey.ofSize(size);
        for (int node = 0; node < size; node++) {
            if (document.depth(node) > 0 || !isContainer(document, node)) {
                keys[filled++] = keyOf(document, node);
            }
        }
        Arrays.sort(keys, 0, filled);
        count = 1;
        for (int i = 1; i < filled; i++) {
            if (keys[i] != keys[count - 1]) {
                keys[count++] = keys[i];
            }
        }
    }

    /** For a record whose field is NULL or MISSING. Top-k needs to find these, as they sort first. */
    public void fillUnknown() {
        keys[0] = JsimKey.UNKNOWN_DOCUMENT;
        count = 1;
    }

    public int count() {
        return count;
    }

    public long key(int position) {
        return keys[position];
    }

    public static long keyOf(Tree document, int node) {
        int subtree = document.subtreeSize(node);
        int ancestors = document.depth(node);
        long label = JsimKey.labelOfHash(document.labelHash(node));
        return JsimKey.ofNode(label, subtree - 1, ancestors, document.size() - subtree - ancestors);
    }

    public static boolean isContainer(Tree document, int node) {
        Kind kind = document.kind(node);
        return kind != Kind.KEY && kind != Kind.LITERAL;
    }
}
