package org.asterixjedi.internal.tree;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What every reader of JSON text refuses beyond bad syntax, and the words for it. Like {@link JsonTreeReader}, not for use inside AsterixDB. */
public final class JsonChecks {
    private static final int EXCERPT_LENGTH = 60;

    private JsonChecks() {}

    /** The double nearest to the parser's current number, unless that would turn it into zero or infinity. */
    public static double nearestDouble(JsonParser parser) throws IOException {
        double value = parser.getDoubleValue();
        if ((value == 0 || Double.isInfinite(value)) && hasNonZeroSignificand(parser.getText())) {
            throw refusal(parser, "the number " + excerpt(parser.getText()) + " is beyond the range of a double");
        }
        return value;
    }

    /** An error at the start of the parser's current token. */
    public static JsonParseException refusal(JsonParser parser, String reason) {
        return new JsonParseException(parser, reason, parser.currentTokenLocation());
    }

    /** The line, the column and the cause, for someone who has a text and no parser to configure. */
    public static String explain(JsonProcessingException error, @Nullable JsonLocation at) {
        String cause = error.getOriginalMessage()
                .replaceAll("\\[Source: [^;]*; (line: [^]]*)]", "$1")
                .replaceAll(", from `[^`]*`", "")
                .replaceAll(":? *\\(?(enable `|not recognized as one since|consider enabling).*", "")
                .replaceFirst("^Duplicate field (.*)", "the key $1 is repeated in one object");
        if (error instanceof JsonEOFException && !cause.contains(" line: ")) {
            cause = "the text ends inside a document";
        }
        return at == null || at.getLineNr() < 1
                ? cause
                : "line " + at.getLineNr() + ", column " + Math.max(1, at.getColumnNr()) + ": " + cause;
    }

    /** The start of a text that may be long, for a message. */
    public static String excerpt(String text) {
        return text.length() <= EXCERPT_LENGTH ? text : text.substring(0, EXCERPT_LENGTH) + "...";
    }

    private static boolean hasNonZeroSignificand(String number) {
        return number.chars().takeWhile(c -> c != 'e' && c != 'E').anyMatch(c -> c >= '1' && c <= '9');
    }
}
