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

    /** For a row without a document: whether that is MISSING, which sorts before NULL. */
    default boolean isMissing(Side side, ByteBuffer row) throws IOException {
        return false;
    }

    /** Whether a pair passes the user's other conditions. */
    default boolean accepts(ByteBuffer left, ByteBuffer right) throws IOException {
        return true;
    }

    /** For the nearest rows: orders two right rows that are equally far from a left one. */
    default int compareTies(ByteBuffer right, ByteBuffer otherRight) throws IOException {
        return 0;
    }

    /** Whether either will do of two rows that {@link #compareTies} finds equal. If not, both are reported. */
    default boolean knowsAllOfOrder() {
        return false;
    }

    /** Takes a result, with its rank key unless the {@linkplain JoinSpec#rowsDecide rows decide}. */
    void pair(ByteBuffer left, ByteBuffer right, double rankKey) throws IOException;

    default void unmatched(ByteBuffer left) throws IOException {}
}
