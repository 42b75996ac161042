package org.asterixjedi.cli.input;

/** A record cannot be read. The message has the file, the line and the cause. */
final class BadRecord extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadRecord(String message) {
        // A file may have millions, and nobody reads their traces.
        super(message, null, false, false);
    }
}
