package org.asterixjedi.cli.input;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import org.asterixjedi.cli.support.UserError;

/** Puts Jackson's errors into words for someone who has a file and no parser to configure. */
final class JsonErrors {
    private JsonErrors() {}

    static UserError explain(String name, JsonParser parser, JsonProcessingException error) {
        JsonLocation at = error.getLocation() == null ? parser.currentLocation() : error.getLocation();
        String cause = error.getOriginalMessage()
                .replaceAll("\\[Source: [^;]*; line: (\\d+)[^]]*]", "line $1")
                .replaceAll(", from `[^`]*`", "")
                .replaceAll(":? *\\(?(enable|not recognized as one since|consider enabling).*", "")
                .replaceFirst("^Duplicate field (.*)", "the key $1 is repeated in one object");
        if (error instanceof JsonEOFException && !cause.contains(" line ")) {
            cause = "the text ends inside a document";
        }
        return new UserError(
                name + ", line " + at.getLineNr() + ", column " + Math.max(1, at.getColumnNr()) + ": " + cause, error);
    }
}
