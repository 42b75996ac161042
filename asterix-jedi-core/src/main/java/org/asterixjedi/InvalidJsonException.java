package org.asterixjedi;

import com.fasterxml.jackson.core.JsonProcessingException;
import org.asterixjedi.internal.tree.JsonChecks;

/** A text is not a document that can be compared exactly. The message gives the place and the cause. */
public final class InvalidJsonException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    InvalidJsonException(JsonProcessingException cause) {
        this("", cause);
    }

    InvalidJsonException(String prefix, JsonProcessingException cause) {
        super(prefix + JsonChecks.explain(cause, cause.getLocation()), cause);
    }
}
