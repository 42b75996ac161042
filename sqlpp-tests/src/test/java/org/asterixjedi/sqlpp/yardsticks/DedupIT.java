package org.asterixjedi.sqlpp.yardsticks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.command.JediCommand;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.sqlpp.harness.Yardsticks;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code jedi dedup} on the collections' own files. Its rows count from 1, and the yardstick's lines from 0. */
class DedupIT {
    static List<JsonNode> joins() {
        return Yardsticks.read("joins.jsonl");
    }

    @ParameterizedTest
    @MethodSource("joins")
    void printsTheExpectedPairsInOrder(JsonNode join) throws Exception {
        String file = RealCollections.file(join.get("dataset").asText()).toString();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(
                InputStream.nullInputStream(), out, System.err, new Terminal.Screens(false, false), Map.of());

        assertThat(JediCommand.run(
                        terminal, "dedup", file, "--tau", join.get("tau").asText()))
                .isZero();

        List<JsonNode> pairs = Json.MAPPER
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(out.toByteArray())
                .readAll();
        String lines = pairs.stream()
                .map(pair -> (pair.get("left").asInt() - 1) + ","
                        + (pair.get("right").asInt() - 1) + "\n")
                .collect(Collectors.joining());
        assertThat(pairs.size()).isEqualTo(join.get("pairs").asInt());
        assertThat(RealCollections.sha256(lines.getBytes(UTF_8)))
                .isEqualTo(join.get("sha256").asText());
    }
}
