package org.asterixjedi.internal.distance;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Two documents with the distances that an independent implementation of the paper gave. */
public record YardstickPair(String name, String a, String b, int jedi, int jediOrder) {
    public static List<YardstickPair> all() throws IOException {
        JsonFactory factory = new JsonFactory();
        List<YardstickPair> pairs = new ArrayList<>();
        try (JsonParser parser =
                factory.createParser(YardstickPair.class.getResourceAsStream("/yardsticks/pairs.jsonl"))) {
            while (parser.nextToken() != null) {
                Map<String, String> fields = new HashMap<>();
                for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                    parser.nextToken();
                    StringWriter text = new StringWriter();
                    try (JsonGenerator generator = factory.createGenerator(text)) {
                        generator.copyCurrentStructure(parser);
                    }
                    fields.put(name, text.toString());
                }
                pairs.add(new YardstickPair(
                        fields.get("name"),
                        fields.get("a"),
                        fields.get("b"),
                        Integer.parseInt(fields.get("jedi")),
                        Integer.parseInt(fields.get("jedi_order"))));
            }
        }
        return pairs;
    }
}
