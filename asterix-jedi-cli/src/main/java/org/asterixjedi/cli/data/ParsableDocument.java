package org.asterixjedi.cli.data;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.asterixjedi.cli.client.Json;
import org.jspecify.annotations.Nullable;

/**
 * A document in a form that the engine's {@code parse_json} takes, which NaN and Infinity are not. The JSON is parsed
 * as {@code parsed.doc}, and the SQL++ expression makes the document of that.
 *
 * <p>{@code {"v": NaN, "w": [1]}} travels as {@code {"p0": "v", "p2": "w", "p3": [1]}}, and its expression is an object
 * of those parts, with NaN for the one that is missing. So rows with gaps in different columns share one statement.
 */
record ParsableDocument(String json, String expression) {
    private static final String WHOLE = "parsed.doc";

    /** {@code json} is compact. */
    static ParsableDocument of(String json) {
        if (!json.contains("NaN") && !json.contains("Inf") && !json.contains("INF")) {
            return new ParsableDocument(json, WHOLE);
        }
        try (JsonParser parser = Json.MAPPER.createParser(json)) {
            parser.enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS.mappedFeature());
            parser.nextToken();
            return new Parts(json, parser).document();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static final class Parts {
        private final String json;
        private final JsonParser parser;
        private final List<String> members = new ArrayList<>();
        private int numbered;
        private int notFinite;

        Parts(String json, JsonParser parser) {
            this.json = json;
            this.parser = parser;
        }

        ParsableDocument document() throws IOException {
            String expression = value();
            return notFinite == 0
                    ? new ParsableDocument(json, WHOLE)
                    : new ParsableDocument("{" + String.join(",", members) + "}", expression);
        }

        /** Passes the value at the current token. One that is all finite becomes a single part. */
        private String value() throws IOException {
            int start = (int) parser.currentTokenLocation().getCharOffset();
            int firstMember = members.size();
            int firstNumber = numbered;
            int notFiniteBefore = notFinite;
            if (parser.currentToken().isStructStart()) {
                String constructor = container();
                if (notFinite > notFiniteBefore) {
                    return constructor;
                }
                members.subList(firstMember, members.size()).clear();
                numbered = firstNumber;
            } else if (parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT) && !Double.isFinite(parser.getDoubleValue())) {
                notFinite++;
                // The engine reads a number beyond the range of doubles as infinite.
                double number = parser.getDoubleValue();
                return part(Double.isNaN(number) ? null : number > 0 ? "1e999" : "-1e999");
            }
            int length = parser.hasToken(JsonToken.VALUE_STRING) ? -1 : parser.getTextLength();
            parser.finishToken();
            int end = length < 0 || parser.currentToken().isStructEnd()
                    ? (int) parser.currentLocation().getCharOffset()
                    : start + length;
            return part(json.substring(start, end));
        }

        private String container() throws IOException {
            boolean isObject = parser.isExpectedStartObjectToken();
            StringJoiner children = isObject ? new StringJoiner(",", "{", "}") : new StringJoiner(",", "[", "]");
            while (!parser.nextToken().isStructEnd()) {
                String key = "";
                if (isObject) {
                    key = "to_string(" + part(Json.MAPPER.writeValueAsString(parser.currentName())) + "):";
                    parser.nextToken();
                }
                children.add(key + value());
            }
            return children.toString();
        }

        private String part(@Nullable String text) {
            String name = "p" + numbered++;
            if (text != null) {
                members.add("\"" + name + "\":" + text);
            }
            return "if_missing(" + WHOLE + "." + name + ",double('NaN'))";
        }
    }
}
