package org.asterixjedi.sqlpp.search;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asterixjedi.Frequencies;
import org.asterixjedi.Jedi;
import org.asterixjedi.JsonTree;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.client.Query;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.client.QueryResult;
import org.asterixjedi.sqlpp.harness.CaseRunner;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.asterixjedi.sqlpp.storage.Documents;
import org.asterixjedi.testing.RandomJson;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** For the overlap and for each option, an index, a scan and the Java API give the same rows with the same values. */
@ExtendWith(SharedCluster.class)
class OverlapAndOptionsTest {
    private static final Random RANDOM = new Random(12);
    private static final List<String> TEXTS = Stream.concat(
                    Stream.of("{}", "[true]", "\"?!\""),
                    Stream.generate(() -> RandomJson.messy(RANDOM, 2)).limit(57))
            .toList();
    private static final int K = 3;

    private static Documents documents;

    /** The options are the members of a JSON object. */
    private record Setting(boolean overlap, String options, Jedi jedi, boolean frequencies) {
        @Override
        public String toString() {
            return (overlap ? "jedi_overlap" : "jedi") + " {" + options + "}"
                    + (frequencies ? " with frequencies" : "");
        }
    }

    private record Pair(int a, int b, double value) {}

    static Stream<Setting> settings() {
        Jedi plain = Jedi.create();
        String all = "\"ignore_glob\": [\"/*/b\"], \"arrays\": \"unordered\", \"text\": \"folded\", \"decimals\": 0";
        Jedi withAll = plain.ignoringGlobs("/*/b")
                .withUnorderedArrays()
                .withFoldedText()
                .withDecimals(0);
        return Stream.of(
                new Setting(true, "", plain, false),
                new Setting(true, "", plain, true),
                new Setting(true, all, withAll, true),
                new Setting(false, "\"ignore_glob\": [\"/**/a\"]", plain.ignoringGlobs("/**/a"), false),
                new Setting(false, "\"arrays\": \"unordered\"", plain.withUnorderedArrays(), false),
                new Setting(false, "\"text\": \"folded\"", plain.withFoldedText(), false),
                new Setting(false, "\"decimals\": 0", plain.withDecimals(0), false));
    }

    @BeforeAll
    static void load(QueryClient client) {
        documents = Documents.create(client, "overlap_and_options");
        documents.run("CREATE DATASET Docs(`Row`) PRIMARY KEY id; CREATE DATASET Unindexed(`Row`) PRIMARY KEY id;");
        List<String> records = IntStream.range(0, TEXTS.size())
                .mapToObj(id -> "{\"id\": %d, \"doc\": %s}".formatted(id, TEXTS.get(id)))
                .toList();
        documents.run("INSERT INTO Docs " + records + "; INSERT INTO Unindexed (SELECT VALUE d FROM Docs d);");
    }

    @AfterAll
    static void drop() {
        documents.drop();
    }

    @ParameterizedTest
    @MethodSource("settings")
    void everyWayGivesTheSameRows(Setting setting) throws IOException {
        ObjectNode options = (ObjectNode) Json.MAPPER.readTree("{" + setting.options + "}");
        documents.run("DROP INDEX Docs.fitting IF EXISTS; CREATE INDEX fitting ON Docs(doc) TYPE JSIM WITH "
                + options.deepCopy().put("words", setting.overlap) + ";");
        Jedi jedi = setting.jedi;
        List<JsonTree> trees = TEXTS.stream().map(jedi::parse).toList();
        if (setting.frequencies) {
            Frequencies counted = Frequencies.count(trees);
            jedi = jedi.withFrequencies(counted);
            options.putObject("frequencies")
                    .put("documents", counted.documents())
                    .putPOJO("words", counted.words());
        }
        List<List<Pair>> ranked = rankings(setting.overlap, jedi, trees);
        String function = setting.overlap ? "jedi_overlap" : "jedi";
        String within = setting.overlap ? " >= $limit" : " <= $limit";
        String order = (setting.overlap ? " DESC" : "") + ", b.id LIMIT " + K;

        // The first has no words. The others' limits are the values of some of their rows.
        for (int id : new int[] {0, 3 + RANDOM.nextInt(57), 3 + RANDOM.nextInt(57)}) {
            String call = function + "(b.doc, $q, $options)";
            String select = "SELECT VALUE [" + id + ", b.id, " + call + "] FROM Docs b ";
            double limit = id == 0 && setting.overlap ? 0.5 : ranked.get(id).get(5).value;
            Map<String, Object> parameters =
                    Map.of("q", Json.MAPPER.readTree(TEXTS.get(id)), "options", options, "limit", limit);
            check(select + "WHERE " + call + within, parameters, within(ranked.get(id), limit, setting.overlap));
            check(
                    select + "ORDER BY " + call + order,
                    parameters,
                    ranked.get(id).subList(0, K));
        }

        List<Pair> all = ranked.stream().flatMap(List::stream).toList();
        double limit = setting.overlap
                ? all.stream()
                        .mapToDouble(Pair::value)
                        .filter(value -> value > 0.5)
                        .sorted()
                        .findFirst()
                        .orElseThrow()
                : 2;
        Map<String, Object> parameters = Map.of("options", options, "limit", limit);
        String call = function + "(a.doc, b.doc, $options)";
        for (String dataset : List.of("Docs", "Unindexed")) {
            check(
                    "SELECT VALUE [a.id, b.id, %s] FROM Unindexed a, %s b WHERE %1$s%s"
                            .formatted(call, dataset, within),
                    parameters,
                    within(all, limit, setting.overlap));
            check(
                    "SELECT VALUE [a.id, n.id, n.v] FROM Unindexed a, (SELECT b.id, %s AS v FROM %s b ORDER BY %1$s%s) n"
                            .formatted(call, dataset, order),
                    parameters,
                    ranked.stream().flatMap(pairs -> pairs.stream().limit(K)).toList());
        }
    }

    /** For each document, all documents from the nearest, and ties by id. */
    private static List<List<Pair>> rankings(boolean overlap, Jedi jedi, List<JsonTree> trees) {
        return IntStream.range(0, trees.size())
                .mapToObj(a -> IntStream.range(0, trees.size())
                        .mapToObj(b -> new Pair(
                                a,
                                b,
                                overlap
                                        ? jedi.overlap(trees.get(a), trees.get(b))
                                        : jedi.distance(trees.get(a), trees.get(b))))
                        .sorted(Comparator.comparingDouble(pair -> overlap ? -pair.value : pair.value))
                        .toList())
                .toList();
    }

    private static List<Pair> within(List<Pair> pairs, double limit, boolean overlap) {
        return pairs.stream()
                .filter(pair -> overlap ? pair.value >= limit : pair.value <= limit)
                .toList();
    }

    private static void check(String statement, Map<String, Object> parameters, List<Pair> expected) {
        boolean indexed = statement.contains("Docs b");
        // Without the hint, a join over so few rows would not probe.
        QueryResult searched = run(
                indexed ? statement.replaceAll("(WHERE|ORDER BY) ", "$0/*+ use-index(fitting) */ ") : statement,
                parameters);
        assertThat(searched.plan()).as(statement).contains("JSIM_");
        assertThat(CaseRunner.usesIndex(searched.plan(), "fitting"))
                .as(searched.plan())
                .isEqualTo(indexed);
        assertRows(statement, searched, expected);
        if (indexed) {
            QueryResult scanned = run(CaseRunner.withoutIndexes(statement), parameters);
            assertThat(scanned.plan()).doesNotContain("JSIM_");
            assertRows("a scan for " + statement, scanned, expected);
        }
    }

    private static void assertRows(String what, QueryResult result, List<Pair> expected) {
        List<Pair> rows = result.rows().stream()
                .map(row -> new Pair(
                        row.get(0).asInt(), row.get(1).asInt(), row.get(2).asDouble()))
                .toList();
        assertThat(rows).as(what).containsExactlyInAnyOrderElementsOf(expected);
    }

    private static QueryResult run(String statement, Map<String, Object> parameters) {
        Query query = documents.query(statement + ";").withPlan();
        for (Map.Entry<String, Object> parameter : parameters.entrySet()) {
            query = query.with(parameter.getKey(), parameter.getValue());
        }
        return documents.client().execute(query);
    }
}
