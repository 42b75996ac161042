package org.asterixjedi;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.asterixjedi.internal.patch.JsonValue;
import org.asterixjedi.internal.tree.JsonTreeReader;
import org.asterixjedi.internal.tree.Kind;

/** Between JSON text and the values that a patch works on. A number keeps its spelling. */
final class JsonTexts {
    private JsonTexts() {}

    static JsonValue read(String json) {
        JsonValue document = JsonValue.of(Jedi.create().parse(json).tree());
        try (JsonParser parser = JsonTreeReader.lenientParser(json)) {
            Iterator<JsonValue> numbers = document.all().stream()
                    .filter(value -> value.label instanceof Number)
                    .iterator();
            while (parser.nextToken() != null) {
                if (parser.currentToken().isNumeric()) {
                    numbers.next().spelling = parser.getText();
                }
            }
            return document;
        } catch (JsonProcessingException e) {
            throw new InvalidJsonException(e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String write(JsonValue value) {
        if (value.kind == Kind.LITERAL) {
            return value.label instanceof String text
                    ? Edit.quote(text)
                    : Objects.requireNonNullElse(value.spelling, String.valueOf(value.label));
        }
        StringJoiner json =
                value.kind == Kind.OBJECT ? new StringJoiner(",", "{", "}") : new StringJoiner(",", "[", "]");
        for (Map.Entry<String, JsonValue> member : value.members.entrySet()) {
            json.add(Edit.quote(member.getKey()) + ":" + write(member.getValue()));
        }
        for (JsonValue item : value.items) {
            json.add(write(item));
        }
        return json.toString();
    }
}
