package org.asterixjedi.cli.merge;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.asterixjedi.cli.input.Cell;
import org.asterixjedi.cli.input.Document;
import org.asterixjedi.cli.input.KnownPaths;
import org.asterixjedi.internal.match.value.Spelling;
import org.asterixjedi.internal.text.FoldedText;

/**
 * A value of a document that is merged. An array counts as one value, and an object has members.
 *
 * @param json as it was written; unused for an object with members
 * @param cell a string's text and type, or else the JSON as text
 */
record Value(String json, Cell cell, Map<String, Value> members) {
    static final Value ABSENT = new Value("", Cell.EMPTY, Map.of());

    private static final Pattern NO_VALUE =
            Pattern.compile("[-\u2013\u2014_.?/ ]*|\\[]|\\{}|#(ref!|value!|div/0!|name\\?|num!|null!)");
    /** In 1-2 the hyphen counts, and in O'Neil or EM19 8QX nothing between the letters does. */
    private static final Pattern PUNCTUATION = Pattern.compile("[ .,'\u2019()-]");

    private static final Pattern BETWEEN_DIGITS = Pattern.compile("(?<=\\d)[.,-](?=\\d)|^-");
    private static final Map<String, String> STREET_WORDS =
            Map.of("rd", "road", "st", "street", "ave", "avenue", "ln", "lane", "dr", "drive", "blvd", "boulevard");

    static Value of(String document) {
        try (JsonParser parser = Document.JSON.createParser(document)) {
            parser.nextToken();
            return read(parser);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Value read(JsonParser parser) throws IOException {
        if (!parser.isExpectedStartObjectToken()) {
            String json = Document.compact(parser);
            boolean isNumber = parser.currentToken().isNumeric() && !json.equals("NaN");
            return new Value(
                    json,
                    isNumber ? Cell.ofNumber(json) : Cell.parse(json.startsWith("\"") ? parser.getText() : json),
                    Map.of());
        }
        Map<String, Value> members = new LinkedHashMap<>();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            parser.nextToken();
            members.put(name, read(parser));
        }
        return object(members);
    }

    static Value object(Map<String, Value> members) {
        return new Value("{}", Cell.of("{}"), members);
    }

    boolean isAbsent() {
        return json.isEmpty();
    }

    Value member(String name) {
        return members.getOrDefault(name, ABSENT);
    }

    Value at(JsonPointer path) {
        return path.matches() ? this : member(path.getMatchingProperty()).at(path.tail());
    }

    /** Whether it says nothing, as null, N/A or 000-000-0000 do. */
    boolean isGap() {
        if (!members.isEmpty() || cell.kind() != Cell.Kind.TEXT) {
            return !members.isEmpty() && members.values().stream().allMatch(Value::isGap);
        }
        String folded = FoldedText.of(cell.text());
        // The matcher passes over 99999 too, but that can be a real amount.
        return NO_VALUE.matcher(folded).matches() || (Spelling.of(folded).text().isEmpty() && !folded.matches("9+"));
    }

    /** Equal for two spellings of one value, such as 617-555-0101 and (617) 555-0101. In doubt, they differ. */
    String meaning() {
        String folded = FoldedText.of(members.isEmpty() ? cell.text() : toJson());
        Spelling spelling = Spelling.of(folded);
        if (spelling.type() != Spelling.Type.TEXT) {
            return spelling.text() + folded.replaceAll("\\P{Sc}", "");
        }
        if (!json.startsWith("\"") || StringUtils.containsAny(folded, '@', '/')) {
            return folded;
        }
        return Stream.of(PUNCTUATION.split(BETWEEN_DIGITS.matcher(folded).replaceAll("_")))
                .map(word -> STREET_WORDS.getOrDefault(word, word))
                .collect(joining());
    }

    /** Calls back with each value in it that is no gap and no object, its path, and what {@code other} has there. */
    void forEachLeaf(String path, Value other, Leaves action) {
        members.forEach((name, value) -> value.forEachLeaf(path + KnownPaths.step(name), other.member(name), action));
        if (members.isEmpty() && !isGap()) {
            action.accept(path, this, other);
        }
    }

    interface Leaves {
        void accept(String path, Value own, Value other);
    }

    boolean isSameAs(Value other) {
        return (members.isEmpty() && json.equals(other.json)) || meaning().equals(other.meaning());
    }

    /** Whether the two have different values in some place, where neither has a gap. */
    boolean contradicts(Value other) {
        if (members.isEmpty() || other.members.isEmpty()) {
            return !isGap() && !other.isGap() && !isSameAs(other);
        }
        return members.entrySet().stream()
                .anyMatch(member -> member.getValue().contradicts(other.member(member.getKey())));
    }

    String toJson() {
        if (members.isEmpty()) {
            return isAbsent() ? "null" : json;
        }
        StringJoiner text = new StringJoiner(",", "{", "}");
        members.forEach((name, value) -> text.add(
                '"' + new String(JsonStringEncoder.getInstance().quoteAsString(name)) + "\":" + value.toJson()));
        return text.toString();
    }
}
