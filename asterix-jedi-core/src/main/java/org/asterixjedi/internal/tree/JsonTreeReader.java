package org.asterixjedi.internal.tree;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON text into trees. Integers are exact at any length. A number with a fraction or an exponent is the nearest
 * double, as in AsterixDB, and one beyond the range of doubles is an error. So is a repeated key.
 *
 * <p>This class needs a newer Jackson than a stock AsterixDB has, so nothing that runs there may use it.
 */
public final class JsonTreeReader {
    /** Jackson's own limits are lifted, so that ours are the ones that users meet. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .maxNameLength(Integer.MAX_VALUE)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
            .enable(StreamReadFeature.USE_FAST_BIG_NUMBER_PARSER)
            .build();

    private static final int NOT_SKIPPING = -1;

    private final TreeBuilder builder;
    private final Deque<Set<String>> openObjects = new ArrayDeque<>();
    /** Within the value of a member that is left out: the containers that are open. */
    private int skippedLevels;

    public JsonTreeReader(TreeOptions options) {
        builder = new TreeBuilder(options);
    }

    /** As {@link TreeBuilder#unmatchedPaths}. */
    public List<String> unmatchedPaths() {
        return builder.unmatchedPaths();
    }

    /** Reads a text that is known to be one valid document into a new tree. */
    public static Tree parse(String json) {
        try {
            return new JsonTreeReader(TreeOptions.NONE).read(new StringReader(json), new Tree());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A parser without Jackson's limits that also takes NaN and Infinity, as the commands do. */
    public static JsonParser lenientParser(String json) throws IOException {
        return FACTORY.createParser(json).enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS.mappedFeature());
    }

    /** Reads a text that holds exactly one document, and leaves the reader open. */
    public Tree read(Reader json, Tree target) throws IOException {
        try (JsonParser parser = FACTORY.createParser(json)) {
            read(parser, target);
            if (parser.nextToken() != null) {
                throw JsonChecks.refusal(parser, "more text follows the document");
            }
            return target;
        }
    }

    /** Reads the value at the parser's current token, or at the next if there is none, and clears its last token. */
    public Tree read(JsonParser parser, Tree target) throws IOException {
        return begin(target).readBegun(parser, null);
    }

    /** The same, while another reader makes a tree of the value by its own options. */
    public void read(JsonParser parser, Tree target, JsonTreeReader other, Tree otherTarget) throws IOException {
        begin(target).readBegun(parser, other.begin(otherTarget));
    }

    private JsonTreeReader begin(Tree target) {
        builder.begin(target);
        openObjects.clear();
        skippedLevels = NOT_SKIPPING;
        return this;
    }

    private Tree readBegun(JsonParser parser, @Nullable JsonTreeReader other) throws IOException {
        JsonToken token = parser.hasCurrentToken() ? parser.currentToken() : parser.nextToken();
        if (token == null || !(token.isScalarValue() || token.isStructStart())) {
            throw JsonChecks.refusal(
                    parser, "expected a JSON value, but found " + (token == null ? "the end of the text" : token));
        }
        int levels = 0;
        while (true) {
            accept(parser, token);
            if (other != null) {
                other.accept(parser, token);
            }
            levels += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
            if (levels == 0) {
                parser.clearCurrentToken();
                return builder.finish();
            }
            token = parser.nextToken();
            if (token == null) {
                throw JsonChecks.refusal(parser, "the text ends inside the document");
            }
        }
    }

    private void accept(JsonParser parser, JsonToken token) throws IOException {
        if (skippedLevels != NOT_SKIPPING) {
            skippedLevels += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
            skippedLevels = skippedLevels == 0 ? NOT_SKIPPING : skippedLevels;
            return;
        }
        switch (token) {
            case START_OBJECT -> {
                builder.startObject();
                openObjects.push(new HashSet<>());
            }
            case END_OBJECT -> {
                builder.end();
                openObjects.pop();
            }
            case START_ARRAY -> builder.startArray();
            case END_ARRAY -> builder.end();
            case FIELD_NAME -> member(parser, openObjects.element());
            case VALUE_STRING -> builder.string(parser.getText());
            case VALUE_NUMBER_INT -> integer(parser);
            case VALUE_NUMBER_FLOAT -> builder.number(JsonChecks.nearestDouble(parser));
            case VALUE_TRUE, VALUE_FALSE -> builder.bool(token == JsonToken.VALUE_TRUE);
            case VALUE_NULL -> builder.nullValue();
            default -> throw JsonChecks.refusal(parser, "expected JSON, but found " + token);
        }
    }

    private void member(JsonParser parser, Set<String> earlierKeys) throws IOException {
        String key = parser.currentName();
        if (!earlierKeys.add(key)) {
            throw JsonChecks.refusal(parser, "the key \"" + key + "\" is repeated in one object");
        }
        if (!builder.key(key)) {
            skippedLevels = 0;
        }
    }

    private void integer(JsonParser parser) throws IOException {
        if (parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER) {
            builder.number(parser.getBigIntegerValue());
        } else {
            builder.number(parser.getLongValue());
        }
    }
}
