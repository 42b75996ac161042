package org.asterixjedi.bench;

import java.io.IOException;
import java.util.List;
import org.asterixjedi.cli.client.Query;

/** Self-joins and nearest rows: against a nested loop, against reading the documents once, and on ten times as many. */
final class JoinBenchmark {
    private static final int TAU = 2;
    private static final int SAMPLE_ONE_IN = 50;
    private static final int NEAREST_SAMPLE_ONE_IN = 1_000;
    private static final int FEW_FILMS = 100_000;

    private final RealData data;
    private final Figures figures;

    JoinBenchmark(RealData data, Figures figures) {
        this.data = data;
        this.figures = figures;
    }

    void run() throws IOException {
        try (Server server = new Server(Server.CORES)) {
            server.load("compat", data.documents("compat"));
            againstNestedLoop(server);
            nearestRows(server);
            growth(server);
            besideAnEquality(server);
        }
    }

    private void againstNestedLoop(Server server) throws IOException {
        Server.Timed join = server.medians(3, server.planned(Statements.selfJoin("compat", TAU, 1, true), "JSIM_JOIN"))
                .get(0);
        Server.Timed sample = server.once(Statements.selfJoin("compat", TAU, SAMPLE_ONE_IN, false));
        Server.checkSameRows(
                sample,
                server.once(Statements.selfJoin("compat", TAU, SAMPLE_ONE_IN, true)),
                "a sample of the self-join");
        report("compat at tau " + TAU + ", " + join.number() + " pairs", join, sample.millis() * SAMPLE_ONE_IN);
    }

    private void nearestRows(Server server) throws IOException {
        Server.Timed sample = server.once(Statements.nearestOther("compat", NEAREST_SAMPLE_ONE_IN, false));
        for (String way : List.of("without an index", "with an index")) {
            Server.Timed all = server.medians(1, Statements.nearestOther("compat", 1, true))
                    .get(0);
            Server.check(all.rows().containsAll(sample.rows()), "the nearest rows differ from a nested loop's");
            report(
                    "the nearest other row in compat, " + way,
                    all,
                    sample.millis() * all.rows().size() / sample.rows().size());
            server.once("CREATE INDEX by_doc IF NOT EXISTS ON compat(doc) TYPE JSIM;");
        }
    }

    private void report(String work, Server.Timed timed, double nestedLoop) throws IOException {
        figures.add(
                "%s: %.2f s, %.0f times faster than the %.0f s of a nested loop, timed on a sample",
                work, timed.millis() / 1_000, nestedLoop / timed.millis(), nestedLoop / 1_000);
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
        growth(server, "without an index");
        server.index("few");
        server.index("many");
        growth(server, "with an index");
    }

    private void growth(Server server, String way) throws IOException {
        List<Server.Timed> few = selfJoins(server, "few", FEW_FILMS, way);
        List<Server.Timed> many = selfJoins(server, "many", 10 * FEW_FILMS, way);
        figures.add(
                "ten times the films %s: %.1f times as long at tau 2, and %.1f at tau 4",
                way,
                many.get(1).millis() / few.get(1).millis(),
                many.get(2).millis() / few.get(2).millis());
    }

    /** Times a scan, and the joins at 2 and 4. */
    private List<Server.Timed> selfJoins(Server server, String dataset, int films, String way) throws IOException {
        List<Server.Timed> times = server.medians(
                3,
                Query.of("SELECT VALUE SUM(jedi_size(f.doc)) FROM " + dataset + " f;"),
                Statements.selfJoin(dataset, Films.PLANTED_DISTANCE, 1, true),
                Statements.selfJoin(dataset, 4, 1, true));
        Server.check(
                times.get(1).number() == films / Films.PLANTED_EVERY
                        && times.get(2).number() >= times.get(1).number(),
                "a self-join of films did not give the planted pairs");
        double scan = times.get(0).millis();
        figures.add(
                "%d films %s: a scan %.2f s; tau 2 %.2f s, %.1f times that; tau 4 %.2f s, %.1f times that, with %d pairs",
                films,
                way,
                scan / 1_000,
                times.get(1).millis() / 1_000,
                times.get(1).millis() / scan,
                times.get(2).millis() / 1_000,
                times.get(2).millis() / scan,
                times.get(2).number());
        return times;
    }
}
