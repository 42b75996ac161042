package org.asterixjedi.internal.diff;

import org.asterixjedi.internal.tree.Kind;
import org.jspecify.annotations.Nullable;

/**
 * One step of an edit script. Keys and literals have labels, which {@code Tree.writtenLabel} gives for the two nodes.
 *
 * @param fromNode the node in the first tree, or -1 for an insertion
 * @param toNode the node in the second tree, or -1 for a deletion
 * @param from the RFC 6901 pointer to {@code fromNode}, or null; a key has the pointer of its value
 * @param to the same for {@code toNode}
 */
public record TreeEdit(
        Operation operation,
        Kind kind,
        int fromNode,
        int toNode,
        @Nullable String from,
        @Nullable String to) {
    /** The edit operations of section 2.2. */
    public enum Operation {
        RENAME,
        DELETE,
        INSERT
    }
}
