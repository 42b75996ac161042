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
import org.asterixjedi.testing.ServerLog;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The self-joins of three collections by each of a join's ways, on one partition and on four. */
public class JoinsIT {
    @ParameterizedTest(name = "{0} x {1} partitions")
    @CsvSource({"1, 1", "2, 2"})
    void findsTheExpectedPairs(int nodes, int partitionsPerNode) throws Exception {
        SharedCluster.stop();
        try (EmbeddedCluster cluster = EmbeddedCluster.builder()
                .nodes(nodes)
                .partitionsPerNode(partitionsPerNode)
                .start()) {
            assertAllRight(cluster.client());
            ServerLog.inDataFolder(cluster.dataFolder()).assertClean();
        }
    }

    /** Loads the collections and checks each join. */
    public static void assertAllRight(QueryClient client) throws Exception {
        for (JsonNode join : Yardsticks.read("joins.jsonl")) {
            String name = join.get("dataset").asText();
            RealCollections.load(client, name);
            check(client, join, "", "JSIM_SAME_ROWS");
            // A condition on one side makes two inputs of it.
            check(client, join, "a.id >= 0 AND", "JSIM_JOIN");
            RealCollections.index(client, name);
            check(client, join, "a.id >= 0 AND", INDEX);
            check(client, join, "/*+ use-index(" + INDEX + ") */", INDEX);
        }
    }

    private static void check(QueryClient client, JsonNode join, String before, String inPlan) {
        String name = join.get("dataset").asText();
        String statement = """
                SET `compiler.joinmemory` "4MB";
                SELECT VALUE [a.id, b.id] FROM %1$s.`%2$s` a, %1$s.`%2$s` b
                WHERE a.id < b.id AND %3$s jedi_within(a.doc, b.doc, $tau);
                """.formatted(DATAVERSE, name, before);

        QueryResult result =
                client.execute(Query.of(statement).with("tau", join.get("tau")).withPlan());

        String description = name + " with " + before;
        assertThat(CaseRunner.usesIndex(result.plan(), inPlan))
                .as("%s: %s", description, result.plan())
                .isTrue();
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
