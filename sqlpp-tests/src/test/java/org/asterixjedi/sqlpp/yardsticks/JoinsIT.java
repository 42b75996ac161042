package org.asterixjedi.sqlpp.yardsticks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.asterixjedi.sqlpp.yardsticks.RealCollections.DATAVERSE;
import static org.asterixjedi.sqlpp.yardsticks.RealCollections.INDEX;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import org.asterixjedi.cli.client.Query;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.client.QueryResult;
import org.asterixjedi.cli.server.EmbeddedCluster;
import org.asterixjedi.sqlpp.harness.CaseRunner;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.asterixjedi.sqlpp.harness.Yardsticks;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The self-joins of three collections, without an index and with one, on one partition and on four. */
class JoinsIT {
    @ParameterizedTest(name = "{0} x {1} partitions")
    @CsvSource({"1, 1", "2, 2"})
    void findsTheExpectedPairs(int nodes, int partitionsPerNode) throws Exception {
        SharedCluster.stop();
        try (EmbeddedCluster cluster = EmbeddedCluster.builder()
                .nodes(nodes)
                .partitionsPerNode(partitionsPerNode)
                .start()) {
            for (JsonNode join : Yardsticks.read("joins.jsonl")) {
                String name = join.get("dataset").asText();
                RealCollections.load(cluster.client(), name);
                check(cluster.client(), join, false);
                RealCollections.index(cluster.client(), name);
                check(cluster.client(), join, true);
            }
        }
    }

    private static void check(QueryClient client, JsonNode join, boolean indexed) {
        String name = join.get("dataset").asText();
        String statement = """
                SELECT VALUE [a.id, b.id] FROM %1$s.`%2$s` a, %1$s.`%2$s` b
                WHERE a.id < b.id AND jedi_within(a.doc, b.doc, $tau);
                """.formatted(DATAVERSE, name);

        QueryResult result =
                client.execute(Query.of(statement).with("tau", join.get("tau")).withPlan());

        String description = name + (indexed ? " with" : " without") + " an index";
        assertThat(CaseRunner.usesIndex(result.plan(), INDEX))
                .as("%s: %s", description, result.plan())
                .isEqualTo(indexed);
        String lines = result.rows().stream()
                .sorted(Comparator.<JsonNode>comparingInt(pair -> pair.get(0).intValue())
                        .thenComparingInt(pair -> pair.get(1).intValue()))
                .map(pair -> pair.get(0) + "," + pair.get(1) + "\n")
                .collect(joining());
        assertThat(result.rows().size())
                .as(description)
                .isEqualTo(join.get("pairs").intValue());
        assertThat(RealCollections.sha256(lines.getBytes(UTF_8)))
                .as(description)
                .isEqualTo(join.get("sha256").asText());
    }
}
