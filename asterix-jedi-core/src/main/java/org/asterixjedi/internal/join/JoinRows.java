package org.asterixjedi.internal.join;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * What a join needs from its user, to whom rows are more than bytes. An instance serves one thread. A row lies between
 * its buffer's position and limit, which must be left as they are, and lasts for the call only.
 */
public interface JoinRows {
    /** A row's document, or null if it is NULL or MISSING. It must last until the next call for that side. */
    @Nullable
    Tree document(Side side, ByteBuffer row) throws IOException;

    /** Whether a pair passes the user's other conditions. */
    default boolean accepts(ByteBuffer left, ByteBuffer right) throws IOException {
        return true;
    }

    /** Takes a result, with its farness unless the {@linkplain JoinSpec#rowsDecide rows decide}. */
    void pair(ByteBuffer left, ByteBuffer right, double farness) throws IOException;

    default void unmatched(ByteBuffer left) throws IOException {}
}
