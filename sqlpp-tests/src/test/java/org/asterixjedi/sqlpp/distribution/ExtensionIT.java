package org.asterixjedi.sqlpp.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asterixjedi.cli.client.Query;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.client.QueryException;
import org.asterixjedi.cli.client.QueryResult;
import org.asterixjedi.sqlpp.functions.Pairs;
import org.asterixjedi.sqlpp.harness.CaseFile;
import org.asterixjedi.sqlpp.harness.CaseRunner;
import org.asterixjedi.sqlpp.matching.SameAsJava;
import org.asterixjedi.sqlpp.yardsticks.JoinsIT;
import org.asterixjedi.testing.ListeningSockets;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The extension's jar and its lines of {@code cc.conf} on a controller and two nodes. */
class ExtensionIT {
    private static final int QUERY = 123;

    private static Distribution cluster;
    private static QueryClient client;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        cluster = new Distribution(folder, Distribution.Nodes.DIRECTLY, Distribution.extensionSections(""));
        client = cluster.client();
        cluster.start();
    }

    @AfterAll
    static void stop() throws IOException {
        cluster.close();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theTestClusterListensOnLoopbackOnly() throws IOException {
        for (Process process : cluster.processes()) {
            assertThat(ListeningSockets.of(process.pid()))
                    .map(socket -> socket.getAddress().getHostAddress())
                    .containsOnly("127.0.0.1");
        }
    }

    @Test
    void pairsAreRight() throws IOException {
        Pairs.assertAllRight(client, "Metadata");
    }

    @Test
    void theRealCollectionsJoinRightly() throws Exception {
        JoinsIT.assertAllRight(client);
    }

    @Test
    void groupsAndLinksAreThoseOfJava() {
        SameAsJava people = new SameAsJava(client, "people", SameAsJava.people(1), SameAsJava.people(2));
        people.byTheMatcher();
        people.byOverlap();
    }

    /** Every row is in the result, so the statement deletes a row only if it acts on a part of the result. */
    @Test
    void aNodeThatDiesWhileRowsAreGroupedFailsTheStatementAndDeletesNothing() throws IOException {
        client.execute("""
                CREATE DATAVERSE dying; USE dying;
                CREATE DATASET D(id BIGINT NOT UNKNOWN) OPEN TYPE PRIMARY KEY id;
                INSERT INTO D (SELECT i AS id, [i % 997, i % 991] AS doc FROM range(1, 30000) i);
                """);
        String count = "SELECT VALUE COUNT(*) FROM dying.D;";
        CompletableFuture<QueryResult> delete = CompletableFuture.supplyAsync(() -> client.execute("""
                USE dying; SET `compiler.joinmemory` "256KB";
                DELETE FROM D d WHERE d.id NOT IN (SELECT VALUE g.id FROM jedi_dedup(D) g);
                """));
        await().atMost(Distribution.PATIENCE)
                .ignoreExceptions()
                .until(() -> delete.isDone() || cluster.hasFile("nc2", "jsim-join"));

        // The other node's tasks fail too, and the client hears of only one failure.
        cluster.log().expect("HYR0115: Local network error", "Connection has been aborted");
        cluster.kill("nc2");
        cluster.revive("nc2", "SELECT VALUE COUNT(*) FROM Metadata.`Dataverse`;");

        assertThatThrownBy(delete::join).hasCauseInstanceOf(QueryException.class);
        cluster.awaitAnswerTo(count);
        assertThat(client.execute(count).single().intValue()).isEqualTo(30_000);
        client.execute("DROP DATAVERSE dying;");
    }

    @TestFactory
    Stream<DynamicNode> libraryCallsUseTheIndex() throws Exception {
        return new CaseRunner(client, cluster.installLibrary()).tests(CaseFile.under("library"));
    }

    @Test
    void queriesUseTheIndexAndAreRightAfterEachNodeIsKilled() throws IOException {
        client.execute("""
                CREATE DATAVERSE shop; USE shop;
                CREATE TYPE Row AS {id: bigint};
                CREATE DATASET Docs(Row) PRIMARY KEY id;
                """);
        insert(0, 200);
        client.execute("CREATE INDEX by_doc ON shop.Docs(doc) TYPE JSIM;");
        int documents = 200;
        checkQueries(documents);

        for (String node : Distribution.NODES) {
            // These are only in the log and in memory when the node dies.
            insert(documents, documents + 100);
            documents += 100;
            cluster.kill(node);
            cluster.revive(node, "SELECT VALUE COUNT(*) FROM shop.Docs;");
            checkQueries(documents);
        }

        client.execute("DROP INDEX shop.Docs.by_doc;");
        assertThat(client.execute("SELECT VALUE i FROM jsim_indexes() i WHERE i.`dataverse` = \"shop\";")
                        .rows())
                .isEmpty();
    }

    /** A member for each of a number's three digits. */
    private static Map<String, Integer> document(int id) {
        return Map.of("ones", id % 10, "tens", id / 10 % 10, "hundreds", id / 100);
    }

    /** Between such documents, the distance is the number of digits that differ. */
    private static long distance(int id, int otherId) {
        Map<String, Integer> other = document(otherId);
        return document(id).entrySet().stream()
                .filter(digit -> !digit.getValue().equals(other.get(digit.getKey())))
                .count();
    }

    private static void insert(int from, int to) {
        List<Map<String, Object>> rows = IntStream.range(from, to)
                .mapToObj(id -> Map.<String, Object>of("id", id, "doc", document(id)))
                .toList();
        client.execute("INSERT INTO shop.Docs SELECT VALUE r FROM $rows r;", Map.of("rows", rows));
    }

    private static void checkQueries(int documents) {
        List<Integer> ids = IntStream.range(0, documents).boxed().toList();

        assertThat(throughIndex("SELECT VALUE d.id FROM Docs d WHERE jedi_within(d.doc, $q, 1) ORDER BY d.id;"))
                .isEqualTo(ids.stream().filter(id -> distance(id, QUERY) <= 1).toList());

        assertThat(throughIndex("SELECT VALUE d.id FROM Docs d ORDER BY jedi(d.doc, $q), d.id LIMIT 30;"))
                .isEqualTo(ids.stream()
                        .sorted(Comparator.comparingLong(id -> distance(id, QUERY)))
                        .limit(30)
                        .toList());

        assertThat(throughIndex("""
                        SELECT VALUE pair FROM Docs a, Docs b LET pair = 1000 * a.id + b.id
                        WHERE a.id < b.id AND /*+ use-index(by_doc) */ jedi(a.doc, b.doc) <= 1 ORDER BY pair;
                        """))
                .isEqualTo(ids.stream()
                        .flatMap(a -> ids.stream()
                                .filter(b -> a < b && distance(a, b) <= 1)
                                .map(b -> 1000 * a + b))
                        .toList());

        JsonNode check = client.execute("SELECT VALUE c FROM jsim_check(\"shop\", \"Docs\", \"by_doc\") c;")
                .single();
        assertThat(Stream.of("documents", "missing", "extra")
                        .map(name -> check.get(name).intValue()))
                .containsExactly(documents, 0, 0);
    }

    private static List<Integer> throughIndex(String query) {
        QueryResult result = client.execute(
                Query.of("USE shop;" + query).with("q", document(QUERY)).withPlan());
        assertThat(CaseRunner.usesIndex(result.plan(), "by_doc"))
                .as("the index is in %s", result.plan())
                .isTrue();
        return result.rows().stream().map(JsonNode::intValue).toList();
    }
}
