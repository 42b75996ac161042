package org.asterixjedi.bench;

import java.io.IOException;
import java.util.List;
import org.asterixjedi.cli.client.Query;

/** Self-joins with an index and without: against a nested loop, and on ten times the documents. */
final class JoinBenchmark {
    private static final int TAU = 2;
    private static final int SAMPLE_ONE_IN = 50;
    private static final int FEW_FILMS = 30_000;

    private final RealData data;
    private final Figures figures;

    JoinBenchmark(RealData data, Figures figures) {
        this.data = data;
        this.figures = figures;
    }

    void run() throws IOException {
        try (Server server = new Server(Server.CORES)) {
            againstNestedLoop(server);
            growth(server);
            besideAnEquality(server);
        }
    }

    private void againstNestedLoop(Server server) throws IOException {
        server.load("compat", data.documents("compat"));
        Query join = Statements.selfJoin("compat", TAU, 1, true);
        Server.Timed withoutIndex =
                server.medians(3, server.planned(join, "JSIM_TRANSIENT_JOIN")).get(0);
        server.index("compat");
        Server.Timed withIndex =
                server.medians(3, server.planned(join, "JSIM_SEARCH")).get(0);
        Server.checkSameRows(withIndex, withoutIndex, "the self-join of compat");

        Server.Timed sample = server.medians(
                        1, server.planned(Statements.selfJoin("compat", TAU, SAMPLE_ONE_IN, false), "NESTED_LOOP"))
                .get(0);
        Server.checkSameRows(
                sample,
                server.once(Statements.selfJoin("compat", TAU, SAMPLE_ONE_IN, true)),
                "a sample of the self-join");
        double nestedLoop = sample.millis() * SAMPLE_ONE_IN;
        figures.add(
                "compat at tau %d, %d pairs: a nested loop needs %.0f s (timed on one probe in %d)",
                TAU, withIndex.number(), nestedLoop / 1_000, SAMPLE_ONE_IN);
        figures.add(
                "with an index %.2f s, %.0f times faster", withIndex.millis() / 1_000, nestedLoop / withIndex.millis());
        figures.add(
                "without an index %.2f s, %.0f times faster",
                withoutIndex.millis() / 1_000, nestedLoop / withoutIndex.millis());
    }

    private void besideAnEquality(Server server) throws IOException {
        server.once("""
                CREATE DATASET orders(Row) PRIMARY KEY id;
                INSERT INTO orders (
                  SELECT i AS id, c AS cust, {"name": "n" || s, "email": "e" || s, "phone": "p" || s, "city": c % 50,
                    "tags": ["t" || s, i % 3], "active": true} AS doc
                  FROM range(1, 12000) i LET c = i % 4000, s = to_string(c));
                """);
        server.index("orders");
        String join =
                "SELECT VALUE COUNT(*) FROM orders a JOIN orders b ON a.cust = b.cust AND a.id < b.id WHERE %s jedi_similarity(a.doc, b.doc) >= 0.8;";
        List<Server.Timed> times = server.medians(
                15,
                Query.of(join.formatted("")),
                server.planned(Query.of(join.formatted(Server.SKIP_INDEX)), "HASH_JOIN"));
        Server.checkSameRows(times.get(0), times.get(1), "a join with an equality");
        figures.add(
                "an equality beside the similarity: %.0f ms, %.2f times its hash join",
                times.get(0).millis(), times.get(0).millis() / times.get(1).millis());
    }

    private void growth(Server server) throws IOException {
        server.load("few", Films.first(FEW_FILMS));
        server.load("many", Films.first(10 * FEW_FILMS));
        growth(server, "without an index", "JSIM_TRANSIENT_JOIN");
        server.index("few");
        server.index("many");
        growth(server, "with an index", "JSIM_SEARCH");
    }

    private void growth(Server server, String way, String operator) throws IOException {
        List<Server.Timed> times = server.medians(
                3,
                server.planned(Statements.selfJoin("few", Films.PLANTED_DISTANCE, 1, true), operator),
                server.planned(Statements.selfJoin("many", Films.PLANTED_DISTANCE, 1, true), operator));
        Server.Timed few = times.get(0);
        Server.Timed many = times.get(1);
        Server.check(
                few.number() == FEW_FILMS / Films.PLANTED_EVERY && many.number() == 10 * few.number(),
                "a self-join of films did not give the planted pairs");
        figures.add(
                "%d and %d films %s: %.2f s and %.2f s, %.1f-fold",
                FEW_FILMS,
                10 * FEW_FILMS,
                way,
                few.millis() / 1_000,
                many.millis() / 1_000,
                many.millis() / few.millis());
    }
}
