package org.asterixjedi.sqlpp.yardsticks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.asterixjedi.sqlpp.yardsticks.RealCollections.DATAVERSE;
import static org.asterixjedi.sqlpp.yardsticks.RealCollections.INDEX;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.asterixjedi.cli.client.Query;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.client.QueryResult;
import org.asterixjedi.sqlpp.harness.CaseRunner;
import org.asterixjedi.sqlpp.harness.Rows;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.asterixjedi.sqlpp.harness.Yardsticks;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The lookups on the eight collections: their rows, and how many candidates the index leaves. */
@ExtendWith(SharedCluster.class)
class LookupsIT {
    /** One lookup may leave this many times the candidates of the paper's index. A collection's total may not. */
    private static final int SAME_ORDER = 10;

    static List<JsonNode> lookups() {
        return Yardsticks.read("lookups.jsonl");
    }

    static Stream<String> collections() {
        return lookups().stream().map(LookupsIT::collection).distinct();
    }

    private static String collection(JsonNode lookup) {
        return lookup.get("dataset").asText();
    }

    @BeforeAll
    static void load(QueryClient client) throws Exception {
        for (String name : collections().toList()) {
            RealCollections.load(client, name);
            RealCollections.index(client, name);
        }
    }

    @AfterAll
    static void drop(QueryClient client) {
        client.execute("DROP DATAVERSE " + DATAVERSE + " IF EXISTS;");
    }

    @ParameterizedTest(name = "lookups.jsonl:{index}")
    @MethodSource("lookups")
    void findsTheExpectedLinesThroughTheIndex(JsonNode lookup, QueryClient client) throws IOException {
        QueryResult result = client.execute(query(
                        "SELECT VALUE d.id FROM %s.`%s` d WHERE jedi_within(d.doc, $q, $tau);"
                                .formatted(DATAVERSE, collection(lookup)),
                        lookup)
                .withPlan());

        assertThat(CaseRunner.usesIndex(result.plan(), INDEX))
                .as("the index is in %s", result.plan())
                .isTrue();
        Rows.assertSame(
                describe(lookup),
                result.rows(),
                Streams.stream(lookup.get("result_lines")).toList(),
                false);
    }

    @ParameterizedTest
    @MethodSource("collections")
    void leavesNoMoreCandidatesThanThePapersIndex(String name, QueryClient client) throws IOException {
        String profile = "SELECT VALUE p FROM jsim_profile(\"%s\", \"%s\", \"%s\", $q, $tau) p;"
                .formatted(DATAVERSE, name, INDEX);
        long ourTotal = 0;
        long theirTotal = 0;
        for (JsonNode lookup : Yardsticks.read("candidates.jsonl")) {
            if (collection(lookup).equals(name)) {
                JsonNode counts = client.execute(query(profile, lookup)).single();
                long ours = counts.get("candidates").longValue();
                long theirs = lookup.get("after_index").longValue();
                // A query finds at least itself.
                assertThat(ours).as("candidates for %s", describe(lookup)).isBetween(1L, SAME_ORDER * theirs);
                // Where the lists are long the probe turns to a scan, and every document is a candidate.
                if (ours < counts.get("documents").longValue()) {
                    ourTotal += ours;
                    theirTotal += theirs;
                }
            }
        }
        System.out.printf(
                "%s: %d candidates where the probe did not scan, against the paper's %d%n", name, ourTotal, theirTotal);
        assertThat(ourTotal).isBetween(1L, theirTotal);
    }

    private static Query query(String statement, JsonNode lookup) throws IOException {
        JsonNode document = RealCollections.document(
                collection(lookup), lookup.get("query_line").intValue());
        return Query.of(statement).with("q", document).with("tau", lookup.get("tau"));
    }

    private static String describe(JsonNode lookup) {
        return collection(lookup) + " line " + lookup.get("query_line") + " at " + lookup.get("tau");
    }
}
