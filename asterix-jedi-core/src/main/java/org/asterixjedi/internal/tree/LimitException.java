package org.asterixjedi.internal.tree;

/** A document or a computation went past a limit, which the message names. */
public final class LimitException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public LimitException(String message) {
        super(message);
    }

    /** Reports that one array did not fit. Nothing was allocated, so the JVM can carry on. */
    public static LimitException heapExhausted(String purpose, OutOfMemoryError cause) {
        LimitException exception = new LimitException(
                "the Java heap limit of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB leaves no room " + purpose);
        exception.initCause(cause);
        return exception;
    }
}
