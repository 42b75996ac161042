package org.asterixjedi.sqlpp.matching;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.asterixjedi.Jedi;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.client.QueryResult;
import org.asterixjedi.sqlpp.harness.CaseRunner;
import org.asterixjedi.sqlpp.harness.Rows;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.asterixjedi.sqlpp.storage.Documents;
import org.asterixjedi.testing.RandomJson;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code jedi_assign} against a plain loop, and among clients that race. */
@ExtendWith(SharedCluster.class)
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class AssignTest {
    private static final Jedi JEDI = Jedi.create();
    private static final int KNOWN = 60;
    private static final int ROWS = 130;

    private record Row(long id, String doc, long group) {
        String json() {
            return "{\"id\":" + id + ",\"doc\":" + doc + ",\"group_id\":" + group + "}";
        }
    }

    private Documents documents;

    @BeforeEach
    void createDataverse(QueryClient client) {
        documents = Documents.create(client, "assigning");
    }

    @AfterEach
    void dropDataverse() {
        documents.drop();
    }

    /** A threshold, the options of the dataset's index if it has one, and whether that serves the threshold. */
    record Setting(String measure, double limit, @Nullable String index, boolean isUsed) {}

    static List<Setting> settings() {
        return List.of(
                new Setting("tau", 2, null, false),
                new Setting("tau", 2, "{}", true),
                new Setting("tau", 2, "{'max_distance': 2}", true),
                new Setting("tau", 3, "{'max_distance': 2}", false),
                new Setting("similarity", 0.8, null, false),
                new Setting("similarity", 0.8, "{}", true),
                new Setting("overlap", 0.7, null, false),
                new Setting("overlap", 0.7, "{'words': true}", true));
    }

    @ParameterizedTest
    @MethodSource("settings")
    void batchesGiveWhatOneAtATimeDoes(Setting setting) throws IOException {
        assertSameAsOneAtATime(documents, setting);
    }

    static void assertSameAsOneAtATime(Documents documents, Setting setting) throws IOException {
        String measure = setting.measure;
        double limit = setting.limit;
        String index = setting.index;
        Random random = new Random(Objects.hash(measure, limit, index));
        for (boolean chains : new boolean[] {true, false}) {

            List<Long> ids = new ArrayList<>(LongStream.range(0, ROWS).boxed().toList());
            Collections.shuffle(ids, random);
            List<Row> rows = ids.stream()
                    .map(id -> new Row(
                            id,
                            "{\"k\":" + random.nextInt(2) + ",\"v\":" + RandomJson.messy(random, 2) + "}",
                            1_000 + id % 7))
                    .toList();
            List<Row> stored = new ArrayList<>(rows.subList(0, KNOWN));
            documents.run("DROP DATASET K IF EXISTS; CREATE DATASET K(`Row`) PRIMARY KEY id; INSERT INTO K "
                    + list(stored) + ";"
                    + (index == null ? "" : "CREATE INDEX fitting ON K(doc) TYPE JSIM WITH " + index + ";"));
            boolean agrees = random.nextBoolean();
            List<Row> arrivals = rows.stream()
                    .skip(KNOWN)
                    .sorted(Comparator.comparing(Row::id))
                    .toList();
            for (int from = 0, size = 1; from < arrivals.size(); from += size, size = 1 + random.nextInt(40)) {
                List<Row> batch = new ArrayList<>(arrivals.subList(from, Math.min(arrivals.size(), from + size)));
                List<JsonNode> expected = new ArrayList<>();
                for (Row arrival : batch) {
                    expected.add(assign(arrival, stored, measure, limit, chains, agrees));
                }
                Collections.shuffle(batch, random);
                String call = "jedi_assign(%s, K, {'%s': %s, 'chains': %s%s})"
                        .formatted(list(batch), measure, limit, chains, agrees ? ", 'agree': ['/k']" : "");
                QueryResult result = documents
                        .client()
                        .execute(documents
                                .query("SELECT VALUE a FROM " + call + " a;")
                                .withPlan());
                Rows.assertSame(call, result.rows(), expected, false);
                assertThat(CaseRunner.usesIndex(result.plan(), "fitting")).isEqualTo(setting.isUsed);
                documents.run("INSERT INTO K SELECT a.id, a.doc, a.group_id FROM " + call + " a"
                        + (chains ? ";" : " WHERE a.match_id IS NULL;"));
            }
            assertThat(documents.count("K")).isEqualTo(stored.size());
        }
    }

    private static JsonNode assign(
            Row arrival, List<Row> stored, String measure, double limit, boolean chains, boolean agrees)
            throws IOException {
        int sign = measure.equals("tau") ? 1 : -1;
        ToDoubleFunction<Row> score = other -> switch (measure) {
            case "tau" -> JEDI.distance(JEDI.parse(arrival.doc), JEDI.parse(other.doc));
            case "similarity" -> JEDI.similarity(JEDI.parse(arrival.doc), JEDI.parse(other.doc));
            default -> JEDI.overlap(JEDI.parse(arrival.doc), JEDI.parse(other.doc));
        };
        Row match = stored.stream()
                .filter(other -> sign * score.applyAsDouble(other) <= sign * limit
                        && (!agrees || other.doc.charAt(5) == arrival.doc.charAt(5)))
                .min(Comparator.<Row>comparingDouble(other -> sign * score.applyAsDouble(other))
                        .thenComparing(Row::id))
                .orElse(null);
        Row assigned = new Row(arrival.id, arrival.doc, match == null ? arrival.id : match.group);
        if (chains || match == null) {
            stored.add(assigned);
        }
        return ((ObjectNode) Json.MAPPER.readTree(assigned.json()))
                .put("match_id", match == null ? null : (Long) match.id)
                .put(sign == 1 ? "distance" : measure, match == null ? null : (Double) score.applyAsDouble(match));
    }

    private static String list(List<Row> rows) {
        return rows.stream().map(Row::json).collect(joining(",", "[", "]"));
    }

    @Test
    @Tag("slow")
    void fourCrawlersStoreWhatOneWould() throws Exception {
        documents.run(
                "CREATE DATASET Pages(`Row`) PRIMARY KEY id; CREATE INDEX near ON Pages(doc) TYPE JSIM WITH {'max_distance': 1};");
        for (int round = 1; round <= 100; round++) {
            String crawl =
                    "INSERT INTO Pages SELECT a.id, a.doc FROM jedi_assign((SELECT %d + page AS id, [page, page, page, %d, %<d, %<d, 'by %d'] AS doc"
                            + " FROM range(1, 3) page), Pages, {'tau': 1, 'chains': false}) a WHERE a.match_id IS NULL;";
            int at = round;
            race(IntStream.range(0, 4)
                    .mapToObj(client -> crawl.formatted(100 * at + 10 * client, -at, client))
                    .toList());
            assertThat(documents.count("Pages")).isEqualTo(3L * round);
        }
    }

    @Test
    void statementsThatEachWriteWhatTheOtherReadsBothEndAndAFailureLetsTheNextRun() throws Exception {
        documents.run(
                "CREATE DATASET A(`Row`) PRIMARY KEY id; CREATE DATASET B(`Row`) PRIMARY KEY id; INSERT INTO A {'id': 1, 'doc': 1}; INSERT INTO B {'id': 2, 'doc': 2};");
        String copy = "UPSERT INTO %s SELECT a.id, a.doc FROM jedi_assign(%s, %s, {'tau': 0}) a;";
        assertThatThrownBy(() -> documents.run(copy.formatted("A", "[{'id': 5, 'doc': 1}, {'id': 5, 'doc': 2}]", "A")))
                .hasMessageContaining("is repeated");
        for (int round = 0; round < 5; round++) {
            race(List.of(
                    copy.formatted("A", "A", "B"),
                    copy.formatted("B", "B", "A"),
                    copy.formatted("A", "B", "A"),
                    copy.formatted("B", "A", "B")));
        }
        assertThat(List.of(documents.count("A"), documents.count("B"))).containsOnly(2L);
    }

    private void race(List<String> statements) throws Exception {
        ExecutorService clients = Executors.newCachedThreadPool();
        try {
            for (Future<QueryResult> done : clients.invokeAll(statements.stream()
                    .<Callable<QueryResult>>map(each -> () -> documents.run(each))
                    .toList())) {
                done.get();
            }
        } finally {
            clients.shutdown();
        }
    }
}
