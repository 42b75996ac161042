package org.asterixjedi.sqlpp.yardsticks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.asterixjedi.Jedi;
import org.asterixjedi.JsonIndex;
import org.asterixjedi.JsonTree;
import org.asterixjedi.sqlpp.harness.Yardsticks;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The lookups and joins on the real collections, through the index of the Java API. */
class JavaIndexIT {
    private static final Jedi JEDI = Jedi.create();

    @ParameterizedTest
    @MethodSource("org.asterixjedi.sqlpp.yardsticks.LookupsIT#collections")
    void findsTheExpectedLinesAndPairs(String name) throws Exception {
        Map<Integer, JsonTree> byLine = new LinkedHashMap<>();
        for (String line : Files.readAllLines(RealCollections.file(name))) {
            byLine.put(byLine.size(), JEDI.parse(line));
        }
        JsonIndex<Integer> index = JEDI.index(byLine);
        for (JsonNode lookup : about(name, "lookups.jsonl")) {
            JsonTree query =
                    Objects.requireNonNull(byLine.get(lookup.get("query_line").intValue()));
            assertThat(index.within(
                            query, JsonIndex.By.DISTANCE, lookup.get("tau").intValue()))
                    .as("%s", lookup)
                    .map(JsonIndex.Match::id)
                    .containsExactlyInAnyOrderElementsOf(Streams.stream(lookup.get("result_lines"))
                            .map(JsonNode::intValue)
                            .toList());
        }
        for (JsonNode join : about(name, "joins.jsonl")) {
            String pairs = index.pairs(JsonIndex.By.DISTANCE, join.get("tau").intValue()).stream()
                    .map(pair -> pair.left() + "," + pair.right() + "\n")
                    .collect(Collectors.joining());
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(pairs.getBytes(StandardCharsets.UTF_8));
            assertThat(HexFormat.of().formatHex(digest))
                    .as("%s", join)
                    .isEqualTo(join.get("sha256").asText());
        }
    }

    private static List<JsonNode> about(String name, String yardstick) {
        return Yardsticks.read(yardstick).stream()
                .filter(row -> row.get("dataset").asText().equals(name))
                .toList();
    }
}
