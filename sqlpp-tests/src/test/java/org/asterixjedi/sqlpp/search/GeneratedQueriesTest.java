package org.asterixjedi.sqlpp.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assertions.assertAll;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.asterixjedi.Jedi;
import org.asterixjedi.JsonTree;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.client.Query;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.client.QueryResult;
import org.asterixjedi.sqlpp.harness.CaseRunner;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.asterixjedi.testing.RandomJson;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded data and queries: the indexed plan, the plain plan and the Java API must all agree. */
@ExtendWith(SharedCluster.class)
@Tag("slow")
class GeneratedQueriesTest {
    private static final long SEED = Long.getLong("jedi.seed", 1);
    private static final int ROUNDS = Integer.getInteger("jedi.rounds", 12);
    private static final int DOCUMENTS = 90;
    /** Nested subqueries multiply rows, so they run on the first few documents, none of which is unknown. */
    private static final int FEW = 7;

    private static final String USE = "USE generated_queries; ";
    private static final Jedi JEDI = Jedi.create();

    /** A document by id. Null stands for a field that is NULL or MISSING. */
    private static final List<JsonTree> TREES = new ArrayList<>();

    private static QueryClient client;

    /** One wording of a limit, and what it means. The condition has a place for each document. */
    private record Limit(String condition, BiPredicate<JsonTree, JsonTree> holds) {
        boolean test(JsonTree probe, JsonTree document) {
            return probe != null && document != null && holds.test(probe, document);
        }
    }

    @BeforeAll
    static void store(QueryClient shared) {
        client = shared;
        Random random = new Random(SEED);
        List<String> rows = new ArrayList<>();
        for (int id = 0; id < DOCUMENTS; id++) {
            String json = id % 30 == 7 ? "null" : RandomJson.document(random, 3);
            TREES.add(id % 30 == 7 || id % 30 == 20 ? null : JEDI.parse(json));
            rows.add(id % 30 == 20 ? "{\"id\": %d}".formatted(id) : "{\"id\": %d, \"doc\": %s}".formatted(id, json));
        }
        IntFunction<String> fields = id -> rows.get(id).replaceFirst("}$", ", \"k\": " + id % 3);
        List<String> few = IntStream.range(0, FEW)
                .mapToObj(id -> "%s, \"items\": %s}"
                        .formatted(
                                fields.apply(id),
                                Shapes.itemsOf(id, FEW).stream()
                                        .map(item -> fields.apply(item) + "}")
                                        .toList()))
                .toList();
        // Half of the index is built in bulk and half by inserts, so that a probe merges components.
        client.execute("""
                DROP DATAVERSE generated_queries IF EXISTS; CREATE DATAVERSE generated_queries; USE generated_queries;
                CREATE TYPE Row AS {id: bigint};
                CREATE DATASET Docs(Row) PRIMARY KEY id;
                CREATE DATASET Plain(Row) PRIMARY KEY id;
                INSERT INTO Plain %s;
                INSERT INTO Docs (SELECT VALUE p FROM Plain p WHERE p.id %% 2 = 0);
                CREATE INDEX by_doc ON Docs(doc) TYPE JSIM;
                INSERT INTO Docs (SELECT VALUE p FROM Plain p WHERE p.id %% 2 = 1);
                CREATE DATASET Limited(Row) PRIMARY KEY id;
                INSERT INTO Limited (SELECT VALUE p FROM Plain p WHERE p.id %% 2 = 0);
                CREATE INDEX near ON Limited(doc) TYPE JSIM WITH {"max_distance": 3};
                INSERT INTO Limited (SELECT VALUE p FROM Plain p WHERE p.id %% 2 = 1);
                CREATE DATASET FewDocs(Row) PRIMARY KEY id;
                CREATE DATASET FewPlain(Row) PRIMARY KEY id;
                CREATE INDEX by_doc ON FewDocs(doc) TYPE JSIM;
                INSERT INTO FewPlain %s;
                INSERT INTO FewDocs (SELECT VALUE p FROM FewPlain p);
                """.formatted(rows, few));
    }

    @AfterAll
    static void drop() {
        client.execute("DROP DATAVERSE generated_queries;");
    }

    @Test
    void lookupsAgreeAndTheirThreeOutcomesAddUpToTheDataset() {
        Random random = new Random(SEED + 1);
        for (int round = 0; round < 2 * ROUNDS; round++) {
            String query = RandomJson.document(random, 3);
            JsonTree tree = JEDI.parse(query);
            Limit limit = limit(random);
            String condition = limit.condition().formatted(query, "d.doc");
            String select = "SELECT VALUE d.id FROM Docs d WHERE ";
            List<String> matches = ids(id -> limit.test(tree, TREES.get(id)));

            assertBothPlans(select + condition, "JSIM_SEARCH", matches, false);

            List<String> outcomes = new ArrayList<>(matches);
            outcomes.addAll(rows(client.execute(USE + select + "NOT (" + condition + ");")));
            outcomes.addAll(rows(client.execute(USE + select + "(" + condition + ") IS UNKNOWN;")));
            assertThat(outcomes).as(condition).containsExactlyInAnyOrderElementsOf(ids(id -> true));
        }
    }

    @Test
    void anIndexWithAGreatestDistanceAgreesOnBothSidesOfIt() {
        Random random = new Random(SEED + 9);
        int served = 0;
        for (int round = 0; round < 4 * ROUNDS; round++) {
            String query = RandomJson.document(random, 3);
            Limit limit = limit(random);
            String statement = round % 2 == 0
                    ? "SELECT VALUE d.id FROM Limited d WHERE "
                            + limit.condition().formatted(query, "d.doc")
                    : "SELECT VALUE d.id FROM (SELECT VALUE " + query + " FROM Plain p LIMIT 1) q JOIN Limited d ON "
                            + limit.condition().formatted("q", "d.doc");
            QueryResult result = client.execute(Query.of(USE + statement + ";").withPlan());
            assertThat(rows(result))
                    .as(statement)
                    .containsExactlyInAnyOrderElementsOf(ids(id -> limit.test(JEDI.parse(query), TREES.get(id))));
            served += CaseRunner.usesIndex(result.plan(), "near") ? 1 : 0;
        }
        assertThat(served).isBetween(1, 3 * ROUNDS);
    }

    @Test
    void joinsAgreeWithAnIndexAndWithout() {
        Random random = new Random(SEED + 2);
        for (int round = 0; round < 2 * ROUNDS; round++) {
            Limit limit = limit(random);
            boolean outer = round % 2 == 0;
            Way way = Way.values()[round / 2 % Way.values().length];
            List<String> pairs = new ArrayList<>();
            for (int left = 0; left < DOCUMENTS; left++) {
                int a = left;
                List<String> partners = ids(b -> a < b && limit.test(TREES.get(a), TREES.get(b)));
                (partners.isEmpty() && outer ? List.of("-1") : partners)
                        .forEach(b -> pairs.add("[" + a + "," + b + "]"));
            }
            String statement =
                    "%sSELECT VALUE [a.id, if_missing(b.id, -1)] FROM Plain a %s JOIN %s b ON a.id < b.id AND %s"
                            .formatted(
                                    memory(random),
                                    outer ? "LEFT" : "INNER",
                                    way.right,
                                    way.hinted(limit.condition().formatted("a.doc", "b.doc")));

            assertBothPlans(statement, way.operator, pairs, false);
        }
    }

    @Test
    void theNearestRowsAgree() {
        Random random = new Random(SEED + 7);
        for (int round = 0; round < ROUNDS + ROUNDS / 3; round++) {
            Way way = Way.values()[round % Way.values().length];
            boolean similarity = random.nextBoolean();
            boolean unknownFirst = random.nextInt(4) == 0;
            int count = 1 + random.nextInt(5);
            List<String> expected = new ArrayList<>();
            for (int left = 0; left < DOCUMENTS; left++) {
                int a = left;
                // MISSING is less than NULL, whichever end they are at.
                ToDoubleFunction<Integer> rankKey = b -> {
                    if (TREES.get(a) == null || TREES.get(b) == null) {
                        boolean missing = isMissing(a) || isMissing(b);
                        return (unknownFirst ? -100 : 100) + (missing == similarity ? 1 : 0);
                    }
                    return similarity
                            ? -JEDI.similarity(TREES.get(a), TREES.get(b))
                            : JEDI.distance(TREES.get(a), TREES.get(b));
                };
                expected.add(IntStream.range(0, DOCUMENTS)
                        .filter(b -> b != a)
                        .boxed()
                        .sorted(Comparator.comparingDouble(rankKey))
                        .limit(count)
                        .map(String::valueOf)
                        .collect(Collectors.joining(",", "[" + a + ",[", "]]")));
            }
            String statement =
                    "%sSELECT VALUE [a.id, (SELECT VALUE b.id FROM %s b WHERE b.id != a.id ORDER BY %s NULLS %s, b.id LIMIT %d)] FROM Plain a"
                            .formatted(
                                    memory(random),
                                    way.right,
                                    way.hinted(
                                            similarity ? "jedi_similarity(a.doc, b.doc) DESC" : "jedi(b.doc, a.doc)"),
                                    unknownFirst ? "FIRST" : "LAST",
                                    count);

            assertBothPlans(statement, way.operator.replace("JSIM_JOIN", "JSIM_NEAREST_JOIN"), expected, false);
        }
    }

    /** Where a join's right rows come from, when Plain is on the left. */
    private enum Way {
        THE_LEFT_ROWS("Plain", "JSIM_SAME_ROWS"),
        AN_INPUT("(SELECT VALUE p FROM Plain p LIMIT 1000)", "JSIM_JOIN"),
        AN_INDEX_OR_A_SCAN("Docs", "\"by_doc\""),
        AN_INDEX("Docs", "\"by_doc\"");

        final String right;
        final String operator;

        Way(String right, String operator) {
            this.right = right;
            this.operator = operator;
        }

        String hinted(String condition) {
            return this == AN_INDEX ? condition.replaceFirst("jedi", "/*+ use-index(by_doc) */ jedi") : condition;
        }
    }

    /** The least that the engine allows, or its default. */
    private static String memory(Random random) {
        return random.nextBoolean() ? "SET `compiler.joinmemory` \"160KB\"; " : "";
    }

    private static boolean isMissing(int id) {
        return id % 30 == 20;
    }

    @Test
    void topKAgrees() {
        Random random = new Random(SEED + 3);
        for (int round = 0; round < ROUNDS; round++) {
            String query = RandomJson.document(random, 3);
            JsonTree tree = JEDI.parse(query);
            int modulus = 1 + random.nextInt(9);
            int count = 1 + random.nextInt(12);
            int offset = random.nextInt(8);
            List<String> nearest = IntStream.range(0, DOCUMENTS)
                    .filter(id -> id % modulus == 0)
                    .boxed()
                    .sorted(Comparator.comparingInt(id -> rank(id, tree)))
                    .skip(offset)
                    .limit(count)
                    .map(String::valueOf)
                    .toList();
            String statement =
                    "SELECT VALUE d.id FROM Docs d WHERE d.id %% %d = 0 ORDER BY jedi(d.doc, %s), d.id LIMIT %d OFFSET %d"
                            .formatted(modulus, query, count, offset);

            assertBothPlans(statement, "JSIM_NEAREST", nearest, true);
        }
    }

    @Test
    void aggregatesSeeParameters() throws IOException {
        Random random = new Random(SEED + 4);
        for (int round = 0; round < ROUNDS; round++) {
            String query = RandomJson.document(random, 3);
            JsonTree tree = JEDI.parse(query);
            int tau = random.nextInt(6);
            int modulus = 1 + random.nextInt(5);
            List<String> groups = new ArrayList<>();
            for (int rest = 0; rest < modulus; rest++) {
                int[] distances = IntStream.iterate(rest, id -> id < DOCUMENTS, id -> id + modulus)
                        .map(id -> rank(id, tree))
                        .filter(distance -> distance >= 0)
                        .toArray();
                IntSummaryStatistics all = IntStream.of(distances).summaryStatistics();
                if (all.getMin() <= tau) {
                    groups.add("[%d,%d,%d,%d]"
                            .formatted(
                                    rest,
                                    all.getMin(),
                                    all.getSum(),
                                    IntStream.of(distances)
                                            .filter(distance -> distance <= tau)
                                            .count()));
                }
            }
            String select = """
                    SELECT VALUE [g, MIN(jedi(d.doc, $q)), SUM(jedi($q, d.doc)), COUNT(*) FILTER (WHERE jedi_within(d.doc, $q, $t))]
                    FROM %s d GROUP BY d.id %% %d AS g HAVING MIN(jedi(d.doc, $q)) <= $t
                    """.formatted(round % 2 == 0 ? "Docs" : "Plain", modulus);
            String statement = switch (round % 3) {
                case 0 -> select + ";";
                case 1 ->
                    "DECLARE FUNCTION f(q, t) {%s}; SELECT VALUE r FROM f($q, $t) r;"
                            .formatted(select.replace("$", ""));
                default ->
                    "CREATE OR REPLACE FUNCTION stored(q, t) {%s}; SELECT VALUE r FROM stored($q, $t) r;"
                            .formatted(select.replace("$", ""));
            };
            QueryResult result = client.execute(Query.of(USE + statement)
                    .with("q", Json.MAPPER.readTree(query))
                    .with("t", tau));
            assertThat(rows(result))
                    .as("%s with %s and %d", statement, query, tau)
                    .containsExactlyInAnyOrderElementsOf(groups);
        }
    }

    @Test
    void aFilterAboveALimitSeesOnlyTheLimitedRows() {
        Random random = new Random(SEED + 5);
        for (int round = 0; round < ROUNDS; round++) {
            String query = RandomJson.document(random, 3);
            JsonTree tree = JEDI.parse(query);
            int count = 1 + random.nextInt(20);
            int least = random.nextInt(DOCUMENTS);
            List<String> kept = IntStream.range(0, DOCUMENTS)
                    .boxed()
                    .sorted(Comparator.comparingInt(id -> rank(id, tree)))
                    .limit(count)
                    .filter(id -> id > least)
                    .map(String::valueOf)
                    .toList();
            String statement =
                    "SELECT VALUE x.id FROM (SELECT d.id FROM Docs d ORDER BY jedi(d.doc, %s), d.id LIMIT %d) x WHERE x.id > %d"
                            .formatted(query, count, least);
            assertBothPlans(statement, "JSIM_NEAREST", kept, false);
        }
    }

    @Test
    void nestedSubqueriesAgree() {
        Random random = new Random(SEED + 6);
        Subqueries subqueries = new Subqueries(random, TREES.subList(0, FEW), List.of("FewDocs", "FewPlain"));
        List<Executable> checks = new ArrayList<>();
        for (int round = 0; round < 5 * ROUNDS; round++) {
            Subqueries.Text<List<Integer>> subquery = subqueries.ids(List.of("a"), 1 + round % 3);
            int form = random.nextInt(4);
            List<String> expected = new ArrayList<>();
            for (int id = 0; id < FEW; id++) {
                int a = id;
                List<String> ids = subquery.value().apply(Map.of("a", a)).stream()
                        .sorted()
                        .map(String::valueOf)
                        .toList();
                Stream<String> values = switch (form) {
                    case 0 -> Stream.of("[" + String.join(",", ids) + "]");
                    case 1 -> ids.stream();
                    case 2 -> ids.isEmpty() ? Stream.of("null") : ids.stream();
                    default -> Stream.of("0").limit(ids.size());
                };
                values.forEach(value -> expected.add("[" + a + "," + value + "]"));
            }
            // The call of jedi_size makes it a statement of ours, whatever the subquery is.
            String statement = List.of(
                                    "SELECT VALUE [a.id, array_sort(%s)] FROM FewPlain a WHERE",
                                    "SELECT VALUE [a.id, n] FROM FewPlain a, %s n WHERE",
                                    "SELECT VALUE [a.id, if_missing(n, null)] FROM FewDocs a LEFT UNNEST %s n WHERE",
                                    "SELECT VALUE [a.id, 0] FROM FewDocs a WHERE EXISTS %s AND")
                            .get(form)
                            .formatted(subquery.sql())
                    + " jedi_size(a.doc) > 0;";
            checks.add(gives(statement, expected));
        }
        assertAll(checks);
    }

    @ParameterizedTest
    @EnumSource
    void subqueriesInOddPlacesAgree(Shapes.Shape shape) {
        Random random = new Random(31 * SEED + shape.ordinal());
        Subqueries subqueries = new Subqueries(random, TREES.subList(0, FEW), List.of("FewDocs", "FewPlain"));
        boolean ordered = shape == Shapes.Shape.ITEMS;
        List<Executable> checks = new ArrayList<>();
        for (int round = 0; round < ROUNDS / 2; round++) {
            int depth = round % 3 == 2 ? 2 : 1;
            if (round % 2 == 0 && !ordered && shape != Shapes.Shape.CASE) {
                Subqueries.Text<List<Integer>> query = subqueries.shaped(shape, List.of(), depth);
                checks.add(gives(
                        "SELECT VALUE n FROM %s n WHERE jedi_size(n) > 0;".formatted(query.sql()),
                        query.value().apply(Map.of()).stream()
                                .map(String::valueOf)
                                .toList()));
                continue;
            }
            Subqueries.Text<List<Integer>> subquery = subqueries.shaped(shape, List.of("a"), depth);
            List<String> expected = new ArrayList<>();
            for (int a = 0; a < FEW; a++) {
                Stream<Integer> numbers = subquery.value().apply(Map.of("a", a)).stream();
                expected.add((ordered ? numbers : numbers.sorted())
                        .map(String::valueOf)
                        .collect(Collectors.joining(",", "[" + a + ",[", "]]")));
            }
            checks.add(gives(
                    "SELECT VALUE [a.id, %s(%s)] FROM FewPlain a WHERE jedi_size(a.doc) > 0;"
                            .formatted(ordered ? "" : "array_sort", subquery.sql()),
                    expected));
        }
        assertAll(checks);
    }

    private static Executable gives(String statement, List<String> expected) {
        return () -> assertThatCode(() ->
                        assertThat(rows(client.execute(USE + statement))).containsExactlyInAnyOrderElementsOf(expected))
                .as("%s with seed %d", statement, SEED)
                .doesNotThrowAnyException();
    }

    /** MISSING sorts before NULL, and both before any distance. */
    private static int rank(int id, JsonTree query) {
        if (TREES.get(id) == null) {
            return id % 30 == 20 ? -2 : -1;
        }
        return JEDI.distance(query, TREES.get(id));
    }

    private static void assertBothPlans(String statement, String operator, List<String> expected, boolean ordered) {
        QueryResult fast = client.execute(Query.of(USE + statement + ";").withPlan());
        QueryResult plain = client.execute(
                Query.of(USE + CaseRunner.withoutIndexes(statement.replace("/*+ use-index(by_doc) */", "")) + ";")
                        .withPlan());
        assertThat(fast.plan()).as(statement).contains(operator);
        assertThat(plain.plan()).as(statement).doesNotContain("JSIM");
        for (QueryResult result : List.of(fast, plain)) {
            List<String> actual = rows(result);
            assertThat(ordered ? actual : actual.stream().sorted().toList())
                    .as("%s with seed %d and the plan%n%s", statement, SEED, result.plan())
                    .containsExactlyElementsOf(
                            ordered ? expected : expected.stream().sorted().toList());
        }
    }

    private static Limit limit(Random random) {
        int tau = random.nextInt(7);
        double share = (1 + random.nextInt(6)) / 8.0;
        return switch (random.nextInt(6)) {
            case 0 -> new Limit("jedi_within(%2$s, %1$s, " + tau + ")", (a, b) -> JEDI.distance(a, b) <= tau);
            case 1 -> new Limit("jedi(%s, %s) < " + tau, (a, b) -> JEDI.distance(a, b) < tau);
            case 2 -> new Limit("jedi(%s, %s) = " + tau, (a, b) -> JEDI.distance(a, b) == tau);
            case 3 -> new Limit(tau + ".5 >= jedi(%2$s, %1$s)", (a, b) -> JEDI.distance(a, b) <= tau);
            case 4 ->
                new Limit(
                        "jedi_similarity(%s, %s) >= " + (1 - share / 2),
                        (a, b) -> JEDI.similarity(a, b) >= 1 - share / 2);
            default ->
                new Limit(
                        "jedi_within(%1$s, %2$s, " + share + " * jedi_size(%1$s))",
                        (a, b) -> JEDI.distance(a, b) <= share * a.size());
        };
    }

    private static List<String> ids(IntPredicate wanted) {
        return IntStream.range(0, DOCUMENTS)
                .filter(wanted)
                .mapToObj(String::valueOf)
                .toList();
    }

    private static List<String> rows(QueryResult result) {
        return result.rows().stream().map(JsonNode::toString).toList();
    }
}
