package org.asterixjedi.internal.diff;

import java.util.ArrayList;
import java.util.List;
import org.asterixjedi.internal.diff.TreeEdit.Operation;
import org.asterixjedi.internal.tree.LimitException;
import org.asterixjedi.internal.tree.SortedTree;

/** Turns an edit mapping into edits: unmapped nodes are deleted or inserted, and mapped ones renamed if they differ. */
public final class EditScript {
    /** Deep documents have long pointers, so a script can be far larger than they are. */
    private static final long MAX_POINTER_CHARACTERS = 64L << 20;

    private final List<TreeEdit> edits = new ArrayList<>();
    private final SortedTree a;
    private final SortedTree b;
    private final Pointers from;
    private final Pointers to;
    private long pointerCharacters;

    private EditScript(SortedTree a, SortedTree b) {
        this.a = a;
        this.b = b;
        from = new Pointers(a);
        to = new Pointers(b);
    }

    /**
     * The renames and deletions in the preorder of {@code a}, then the insertions in the preorder of {@code b}.
     *
     * @param partners for each node of {@code a}, the node of {@code b} that it is mapped to, or -1
     */
    public static List<TreeEdit> of(SortedTree a, SortedTree b, int[] partners) {
        try {
            return new EditScript(a, b).collect(partners);
        } catch (OutOfMemoryError e) {
            throw LimitException.heapExhausted("for the edit script", e);
        }
    }

    private List<TreeEdit> collect(int[] partners) {
        boolean[] mapped = new boolean[b.size()];
        for (int v : preorder(a)) {
            int w = partners[v];
            if (w < 0) {
                edits.add(new TreeEdit(Operation.DELETE, a.kind(v), a.origin(v), -1, pointer(from, v), null));
                continue;
            }
            mapped[w] = true;
            if (!a.sameLabel(v, b, w)) {
                edits.add(new TreeEdit(
                        Operation.RENAME, a.kind(v), a.origin(v), b.origin(w), pointer(from, v), pointer(to, w)));
            }
        }
        for (int w : preorder(b)) {
            if (!mapped[w]) {
                edits.add(new TreeEdit(Operation.INSERT, b.kind(w), -1, b.origin(w), null, pointer(to, w)));
            }
        }
        return edits;
    }

    private String pointer(Pointers pointers, int node) {
        String pointer = pointers.of(node);
        pointerCharacters += pointer.length();
        if (pointerCharacters > MAX_POINTER_CHARACTERS) {
            throw new LimitException("the edit script exceeds the limit of 64 MB of pointers");
        }
        return pointer;
    }

    private static int[] preorder(SortedTree tree) {
        int[] nodes = new int[tree.size()];
        for (int node = 0; node < nodes.length; node++) {
            int toTheLeft = node + 1 - tree.subtreeSize(node);
            nodes[toTheLeft + tree.tree().depth(tree.origin(node))] = node;
        }
        return nodes;
    }
}
