package org.asterixjedi.cli.input;

import org.jspecify.annotations.Nullable;

/** A record cannot be read. The message has the cause, and the cure if one is known. */
final class BadRecord extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean hasCure;

    BadRecord(String cause) {
        this(cause, null);
    }

    /** The cure names a flag that reads the record, which is better advice than to pass over it. */
    BadRecord(String cause, @Nullable String cure) {
        // A file may have millions, and nobody reads their traces.
        super(cure == null ? cause : cause + "; " + cure, null, false, false);
        hasCure = cure != null;
    }

    boolean hasCure() {
        return hasCure;
    }
}
