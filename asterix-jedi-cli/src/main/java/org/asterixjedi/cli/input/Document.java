package org.asterixjedi.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.filter.FilteringParserDelegate;
import com.fasterxml.jackson.core.filter.JsonPointerBasedFilter;
import com.fasterxml.jackson.core.filter.TokenFilter;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.io.output.StringBuilderWriter;
import org.asterixjedi.LimitExceededException;
import org.asterixjedi.RowSource;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.internal.tree.JsonChecks;
import org.asterixjedi.internal.tree.JsonTreeReader;
import org.asterixjedi.internal.tree.LimitException;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * One record of a file. It is checked as it is first parsed, by {@link #tree} or {@link #check}, which throw if it is
 * broken. The other methods are for a record that has passed, in this reading or an earlier one.
 */
public final class Document {
    /** Jackson's own limits are lifted, so that ours are the ones that users meet. */
    public static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .maxNameLength(Integer.MAX_VALUE)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .streamWriteConstraints(StreamWriteConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .build())
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.USE_FAST_BIG_NUMBER_PARSER)
            .build();

    private static final char REPLACEMENT = 0xFFFD;

    private final String file;
    private final int row;
    private final Place place;
    private final byte[] bytes;
    private final Destination destination;
    private @Nullable Map<String, String> extras;
    private int roundings;
    private String firstRounding = "";

    Document(String file, int row, Place place, byte[] bytes, Destination destination) {
        this.file = file;
        this.row = row;
        this.place = place;
        this.bytes = bytes;
        this.destination = destination;
    }

    /** Its place among the documents of all the files, from 1. */
    public int row() {
        return row;
    }

    /** The document within a master's record, with the JSON of the other members. */
    Document with(byte[] inner, Map<String, String> beside) {
        Document document = new Document(file, row, place, inner, destination);
        document.extras = beside;
        return document;
    }

    /** Whether it is a row of a {@link MasterFile}. */
    public boolean isKnown() {
        return extras != null;
    }

    /** What a master has beside the document, as JSON by name. */
    public Map<String, String> extras() {
        return extras == null ? Map.of() : extras;
    }

    /** Those at the top. A broken record has none from its fault on. */
    public List<String> memberNames() {
        List<String> names = new ArrayList<>();
        try (JsonParser parser = JSON.createParser(bytes)) {
            for (parser.nextToken(); parser.nextToken() == JsonToken.FIELD_NAME; parser.skipChildren()) {
                names.add(parser.currentName());
                parser.nextToken();
            }
        } catch (IOException _) {
            // The check names it.
        }
        return names;
    }

    long lineNumber() {
        return place.line();
    }

    /** The file and the line where it starts, for a message. */
    public String where() {
        return file + ", line " + place.line();
    }

    /** Fills the tree, and returns it. */
    public Tree tree(JsonTreeReader reader, Tree target) {
        return checked(parser -> reader.read(parser, target));
    }

    /** The same for a reader of the Java API. */
    public void parseWith(RowSource.Reader reader) {
        checked(parser -> {
            reader.parse(parser);
            return reader;
        });
    }

    /** Checks one line of a file that is no collection, where a fault is an error. */
    public static Document ofLine(String file, int line, String text) {
        Document document = new Document(file, line, new Place(line, 1), text.getBytes(UTF_8), Destination.DIFF);
        try {
            document.check();
        } catch (BadRecord e) {
            throw new UserError(String.valueOf(e.getMessage()), e);
        }
        return document;
    }

    /** Checks the record for its destination, and returns {@link #json}. */
    public String check() {
        String json = checked(parser -> {
            parser.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
            parser.nextToken();
            return compact(parser);
        });
        if (json.length() > destination.maxCharacters()) {
            throw new BadRecord(where() + ": " + Destination.pastLimit(destination.maxCharacters(), "character"));
        }
        return json;
    }

    /** On one line, with the numbers as they were written and nothing that a terminal would act on. */
    public String json() {
        return Objects.requireNonNull(member(JsonPointer.empty()));
    }

    /** As {@link #json}, but a master's document that is on one line already stays as it is. */
    public String line() {
        String text = text();
        return isKnown() && text.indexOf('\n') < 0 && text.indexOf('\r') < 0 && text.indexOf('\t') < 0 ? text : json();
    }

    /** The value at a path, as {@link #json} would have it, or null if there is none. */
    public @Nullable String member(JsonPointer path) {
        try (JsonParser whole = parser()) {
            JsonParser parser = path.matches()
                    ? whole
                    : new FilteringParserDelegate(
                            whole, new JsonPointerBasedFilter(path), TokenFilter.Inclusion.ONLY_INCLUDE_ALL, false);
            return parser.nextToken() == null ? null : compact(parser);
        } catch (IOException e) {
            throw new UserError(where() + ": the file changed while the command ran", e);
        }
    }

    /** For a reader of its own, such as the Java API's. */
    public JsonParser parser() throws IOException {
        return JSON.createParser(text());
    }

    byte[] bytes() {
        return bytes;
    }

    /** How many of its decimals a double cannot hold. */
    int roundings() {
        return roundings;
    }

    /** A warning about the first of them. */
    String firstRounding() {
        return firstRounding;
    }

    private interface Parsing<T> {
        T of(JsonParser parser) throws IOException;
    }

    private <T> T checked(Parsing<T> parsing) {
        String text = text();
        roundings = 0;
        CheckedParser parser = new CheckedParser(open(text), destination, this::rounded);
        try (parser) {
            T result = parsing.of(parser);
            if (parser.nextToken() != null) {
                throw JsonChecks.refusal(parser, "more text follows the document");
            }
            return result;
        } catch (JsonProcessingException e) {
            throw new BadRecord(
                    SyntaxErrors.isCutShort(e, text)
                            ? where() + ": the record is cut short"
                            : fault(e.getLocation(), SyntaxErrors.explain(e, text)),
                    parser.hasTooManyNodes() ? RecordsHint.forLargeDocument(bytes) : null);
        } catch (LimitException | LimitExceededException e) {
            throw new BadRecord(where() + ": " + e.getMessage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonParser open(String text) {
        try {
            return JSON.createParser(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void rounded(JsonLocation at, String rounding) {
        if (roundings++ == 0) {
            firstRounding = file + ", line " + (place.line() + at.getLineNr() - 1) + ": " + rounding;
        }
    }

    /** Names the line where the record starts, and then the spot in it. */
    private String fault(@Nullable JsonLocation at, String reason) {
        if (at == null || at.getLineNr() < 1) {
            return where() + ": " + reason;
        }
        int column = Math.max(1, at.getColumnNr());
        if (at.getLineNr() > 1) {
            return where() + ": " + reason + " (line " + (place.line() + at.getLineNr() - 1) + ", column " + column
                    + ")";
        }
        return where() + (place.column() == 0 ? ", row " + row : ", column " + (place.column() + column - 1)) + ": "
                + reason;
    }

    String text() {
        String text = new String(bytes, UTF_8);
        if (text.indexOf(REPLACEMENT) >= 0) {
            ByteBuffer undecoded = ByteBuffer.wrap(bytes);
            if (UTF_8.newDecoder()
                    .decode(undecoded, CharBuffer.allocate(text.length()), true)
                    .isError()) {
                throw new BadRecord(
                        where() + ": " + StrictDecoder.invalid(undecoded.get(), UTF_8), StrictDecoder.cure(UTF_8));
            }
        }
        // As between records, a mark at the start of a line is passed over.
        return text.indexOf('\n') < 0 || (text.indexOf(0xFEFF) < 0 && text.indexOf(0x1E) < 0)
                ? text
                : text.replaceAll("\n[\\uFEFF\\x1E]+", "\n");
    }

    /** Copies the value that starts at the current token, and stops at its last. */
    public static String compact(JsonParser parser) throws IOException {
        StringBuilderWriter text = new StringBuilderWriter();
        try (JsonGenerator target = JSON.createGenerator(text)) {
            int levels = 0;
            for (JsonToken token = parser.currentToken();
                    token != null;
                    token = levels == 0 ? null : parser.nextToken()) {
                levels += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
                if (token.isNumeric()) {
                    target.writeNumber(parser.getText());
                } else {
                    target.copyCurrentEvent(parser);
                }
            }
        }
        return Text.printable(text.toString());
    }
}
