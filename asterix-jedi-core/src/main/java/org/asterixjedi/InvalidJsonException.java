package org.asterixjedi;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;

/** A text is not a document that can be compared exactly. The message gives the place and the cause. */
public final class InvalidJsonException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    InvalidJsonException(JsonProcessingException cause) {
        super(describe(cause), cause);
    }

    private static String describe(JsonProcessingException cause) {
        JsonLocation at = cause.getLocation();
        String place = at == null || at.getLineNr() < 1
                ? ""
                : "line " + at.getLineNr() + ", column " + at.getColumnNr() + ": ";
        // Jackson points to an unclosed bracket with a description of its source, which says nothing here.
        return place + cause.getOriginalMessage().replaceAll("\\[Source: [^;]*; (line: [^]]*)]", "$1");
    }
}
