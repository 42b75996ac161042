package org.asterixjedi.cli.client;

import org.jspecify.annotations.Nullable;

/** A request failed. The message is the server's own, or says why the server gave none. */
public final class QueryException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean answered;

    QueryException(String message, boolean answered, @Nullable Throwable cause) {
        super(message, cause);
        this.answered = answered;
    }

    /** True if the server reported the error; false if it could not be reached or the connection broke. */
    public boolean answered() {
        return answered;
    }
}
