package org.asterixjedi.cli.terminal;

import java.io.IOException;

/** Standard output takes no more. */
public final class OutputFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    OutputFailure(IOException cause) {
        super("cannot write the results: " + cause.getMessage(), cause);
    }

    /** Whether the reader has all that it wants, as with {@code | head}. */
    public boolean readerLeft() {
        return String.valueOf(getMessage()).contains("Broken pipe");
    }
}
