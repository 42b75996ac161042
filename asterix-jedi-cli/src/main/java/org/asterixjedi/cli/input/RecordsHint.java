package org.asterixjedi.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import org.asterixjedi.cli.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * The longest array of objects in a document, which may be the records that the user means, as in an API's reply.
 *
 * @param share of the document's text, from 0 to 1
 */
record RecordsHint(String path, int objects, double share) {
    private static final int MAX_BYTES = 1 << 20;

    /** Looks at the document's start, which may break off. */
    static @Nullable RecordsHint in(byte[] json) {
        String text = new String(json, 0, Math.min(json.length, MAX_BYTES), UTF_8);
        RecordsHint longest = null;
        try (JsonParser parser = Document.JSON.createParser(text)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.START_ARRAY) {
                    RecordsHint array = array(parser, text.length());
                    if (array.objects > 0 && (longest == null || array.share > longest.share)) {
                        longest = array;
                    }
                }
            }
        } catch (IOException brokenOff) {
            return longest;
        }
        return longest;
    }

    private static RecordsHint array(JsonParser parser, int textLength) {
        JsonStreamContext owner = parser.getParsingContext().getParent();
        String path = owner.pathAsPointer().toString();
        long start = parser.currentTokenLocation().getCharOffset();
        int objects = 0;
        try {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                objects += parser.isExpectedStartObjectToken() ? 1 : 0;
                parser.skipChildren();
            }
        } catch (IOException brokenOff) {
            return new RecordsHint(path, objects, 1 - (double) start / textLength);
        }
        return new RecordsHint(path, objects, (double) (parser.currentLocation().getCharOffset() - start) / textLength);
    }

    /** The cure for a document that is past a limit, if there is one. */
    static @Nullable String forLargeDocument(byte[] json) {
        RecordsHint hint = in(json);
        return hint == null ? null : hint.advice();
    }

    String advice() {
        return "--records " + Text.shellWord(path) + " reads the items of "
                + (path.isEmpty() ? "each array" : "the array there") + " as the documents";
    }
}
