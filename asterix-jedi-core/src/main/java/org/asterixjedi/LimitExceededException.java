package org.asterixjedi;

import org.asterixjedi.internal.tree.LimitException;

/** A document has too many nodes or levels, or a comparison needs too much memory. The message names the limit. */
public final class LimitExceededException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    LimitExceededException(LimitException cause) {
        super(cause.getMessage(), cause);
    }
}
