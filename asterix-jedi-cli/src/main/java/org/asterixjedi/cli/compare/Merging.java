package org.asterixjedi.cli.compare;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.output.StringBuilderWriter;
import org.asterixjedi.cli.input.Document;

/** Makes one document of a group's. All documents are JSON text. */
public final class Merging {
    private Merging() {}

    /**
     * Gives the kept document each member that it lacks, with its commonest value in the others. In a tie the earlier
     * value wins, and any value wins over null.
     *
     * @param columns the order of the members, if the documents are from a table
     */
    public static String merge(String kept, Stream<String> others, List<String> columns) {
        if (!kept.startsWith("{")) {
            return kept;
        }
        Map<String, String> merged = members(kept);
        Map<String, Map<String, Integer>> votes = new LinkedHashMap<>();
        others.forEach(other -> members(other).forEach((name, value) -> {
            if (!merged.containsKey(name)) {
                votes.computeIfAbsent(name, none -> new LinkedHashMap<>())
                        .merge(value, value.equals("null") ? 0 : 1, Integer::sum);
            }
        }));
        votes.forEach((name, counts) -> merged.put(
                name,
                Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey()));
        Set<String> order = new LinkedHashSet<>(columns);
        order.retainAll(merged.keySet());
        order.addAll(merged.keySet());
        StringBuilderWriter text = new StringBuilderWriter();
        try (JsonGenerator json = Document.JSON.createGenerator(text)) {
            json.writeStartObject();
            for (String name : order) {
                json.writeFieldName(name);
                json.writeRawValue(merged.get(name));
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static Map<String, String> members(String document) {
        Map<String, String> members = new LinkedHashMap<>();
        try (JsonParser parser = Document.JSON.createParser(document)) {
            boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
            while (isObject && parser.nextToken() == JsonToken.FIELD_NAME) {
                String name = parser.currentName();
                parser.nextToken();
                members.put(name, Document.compact(parser));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return members;
    }
}
