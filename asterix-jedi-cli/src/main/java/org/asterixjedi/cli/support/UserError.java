package org.asterixjedi.cli.support;

/** Something that the user can put right. The message names the cause, and is all that they see. */
public final class UserError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UserError(String message) {
        super(message);
    }

    public UserError(String message, Throwable cause) {
        super(message, cause);
    }
}
