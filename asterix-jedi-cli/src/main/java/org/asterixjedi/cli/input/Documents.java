package org.asterixjedi.cli.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.internal.tree.JsonChecks;

/**
 * Reads documents one at a time: JSON Lines, concatenated or pretty-printed documents, or one top-level array of them.
 * Whatever is wrong is a {@link UserError} with the file, the line and the cause.
 */
public final class Documents {
    private final Destination destination;
    private final Consumer<String> warnings;
    private final JsonFactory factory;

    public Documents(Destination destination, Consumer<String> warnings) {
        this.destination = destination;
        this.warnings = warnings;
        factory = JsonFactory.builder()
                .streamReadConstraints(Json.READ_LIMITS
                        .rebuild()
                        .maxStringLength(destination.maxCharacters())
                        .maxNameLength(destination.maxCharacters())
                        .build())
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                .build();
    }

    /** Hands over each document of a collection, and returns their number. */
    public long forEach(InputFile file, DoubleConsumer progress, Consumer<Document> action) {
        try {
            boolean oneArray = isOneArray(file);
            return parse(file.name(), file.reader(progress), (parser, copier) -> {
                if (oneArray) {
                    parser.nextToken();
                }
                long rows = 0;
                while (parser.nextToken() != null && !parser.hasToken(JsonToken.END_ARRAY)) {
                    long line = parser.currentTokenLocation().getLineNr();
                    action.accept(new Document(++rows, line, copier.copy()));
                }
                return rows;
            });
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    /** The text of a file that is a single document, which may be an array. */
    public String one(InputFile file) {
        try {
            return parse(file.name(), file.reader(fraction -> {}), Documents::single);
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    /** As {@link #one(InputFile)}, for a text that messages call {@code name}. */
    public String one(String name, String json) throws IOException {
        return parse(name, new StringReader(json), Documents::single);
    }

    private static String single(JsonParser parser, DocumentCopier copier) throws IOException {
        if (parser.nextToken() == null) {
            throw new JsonParseException(parser, "expected a document, but found none");
        }
        String json = copier.copy();
        if (parser.nextToken() != null) {
            throw JsonChecks.refusal(parser, "expected one document, but a second starts here");
        }
        return json;
    }

    /** Only its end tells a first array that holds the documents from one that is the first document. */
    private boolean isOneArray(InputFile file) throws IOException {
        return parse(
                file.name(),
                file.reader(fraction -> {}),
                (parser, copier) -> parser.nextToken() == JsonToken.START_ARRAY
                        && parser.skipChildren().nextToken() == null);
    }

    private interface Reading<T> {
        T read(JsonParser parser, DocumentCopier copier) throws IOException;
    }

    private <T> T parse(String name, Reader text, Reading<T> reading) throws IOException {
        try (JsonParser parser = factory.createParser(text)) {
            Roundings roundings = new Roundings(name, parser);
            try {
                T result = reading.read(parser, new DocumentCopier(parser, destination, roundings));
                roundings.report();
                return result;
            } catch (JsonProcessingException e) {
                JsonLocation at = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
                String problem = JsonChecks.explain(e, at).replaceAll("line: (\\d+), column: \\d+", "line $1");
                throw new UserError(name + ", " + problem, e);
            }
        }
    }

    /** Makes one warning of all the rounded numbers in a file. */
    private final class Roundings implements Consumer<String> {
        private final String name;
        private final JsonParser parser;
        private String first = "";
        private long count;

        Roundings(String name, JsonParser parser) {
            this.name = name;
            this.parser = parser;
        }

        @Override
        public void accept(String rounding) {
            if (count++ == 0) {
                first = name + ", line " + parser.currentTokenLocation().getLineNr() + ": " + rounding;
            }
        }

        void report() {
            if (count > 0) {
                warnings.accept(count == 1 ? first : first + "; so it is with " + Text.count(count - 1, "more number"));
            }
        }
    }
}
