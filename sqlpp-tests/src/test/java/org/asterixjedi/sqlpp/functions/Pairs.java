package org.asterixjedi.sqlpp.functions;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.sqlpp.harness.Rows;
import org.asterixjedi.sqlpp.harness.Yardsticks;

/** Checks every function against the pairs of the yardsticks. */
public final class Pairs {
    private static final String QUERY = """
            SELECT p.name, jedi(p.a, p.b) AS jedi, jedi(p.b, p.a) AS reversed, jedi_order(p.a, p.b) AS jedi_order,
                   jedi_within(p.a, p.b, p.jedi) AS `within`, jedi_within(p.a, p.b, p.jedi - 1) AS within_less,
                   len(jedi_diff(p.a, p.b)) AS edits, jedi_similarity(p.a, p.b) AS similarity,
                   jedi_size(p.a) + jedi_size(p.b) AS sizes
            FROM parse_json($pairs) p WHERE p.a IS NOT NULL AND p.b IS NOT NULL;
            """;

    private Pairs() {}

    /** Runs the functions that a dataverse sees: its own if it declares them, or else the built-ins. */
    public static void assertAllRight(QueryClient client, String dataverse) throws IOException {
        List<JsonNode> pairs = Yardsticks.pairs();
        // In SQL++ a top-level null is no document.
        List<JsonNode> expected = pairs.stream()
                .filter(pair -> !pair.get("a").isNull() && !pair.get("b").isNull())
                .map(Pairs::expectedRow)
                .toList();
        assertThat(expected).hasSizeGreaterThan(280);

        // As ASCII text, because a server without the extension misreads an empty object in a parameter.
        String text =
                Json.MAPPER.writer().with(JsonWriteFeature.ESCAPE_NON_ASCII).writeValueAsString(pairs);
        List<JsonNode> rows = client.execute("USE " + dataverse + ";" + QUERY, Map.of("pairs", text))
                .rows();

        Rows.assertSame("pairs.jsonl in " + dataverse, rows, expected, false);
    }

    private static JsonNode expectedRow(JsonNode pair) {
        int distance = pair.get("jedi").intValue();
        int sizes = size(pair.get("a")) + size(pair.get("b"));
        return Json.MAPPER
                .createObjectNode()
                .put("name", pair.get("name").asText())
                .put("jedi", distance)
                .put("reversed", distance)
                .put("jedi_order", pair.get("jedi_order").intValue())
                .put("within", true)
                .put("within_less", false)
                .put("edits", distance)
                .put("similarity", 1 - (double) distance / sizes)
                .put("sizes", sizes);
    }

    private static int size(JsonNode value) {
        int keys = value.isObject() ? value.size() : 0;
        return 1 + keys + Streams.stream(value).mapToInt(Pairs::size).sum();
    }
}
