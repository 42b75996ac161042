package org.asterixjedi.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.client.Query;

/** Builds an index on millions of {@link Films}, and looks for the planted near-duplicates in it. */
final class ScaleBenchmark {
    private static final String FILMS = "films";
    private static final int QUERIES = 101;
    private static final int UNSELECTIVE_TAU = 9;

    /** A planted copy has one word of its own, which leaves an overlap above this. */
    private static final double SELECTIVE_OVERLAP = 0.9;

    private final Server server;
    private final int count;
    private final Figures figures;

    private ScaleBenchmark(Server server, int count, Figures figures) {
        this.server = server;
        this.count = count;
        this.figures = figures;
    }

    static void run(int count, Figures figures) throws IOException {
        try (Server server = new Server(Server.CORES)) {
            ScaleBenchmark benchmark = new ScaleBenchmark(server, count, figures);
            benchmark.build();
            benchmark.findPlanted();
            benchmark.selectiveLookups();
            benchmark.widerLookups();
            benchmark.overlapLookups();
        }
    }

    private void build() throws IOException {
        double load = server.load(FILMS, Films.first(count));
        double build = server.index(FILMS);
        double nodes = (double) count * Films.NODES;
        long bytes = server.bytes(FILMS, true);
        figures.add(
                "%d films on a heap of %d MB: LOAD in %.0f s, %d MB of records",
                count, Runtime.getRuntime().maxMemory() >> 20, load / 1_000, server.bytes(FILMS, false) >> 20);
        figures.add(
                "index built in %.1f s, %.0f nodes a second; %d MB, %.1f bytes a node",
                build / 1_000, 1_000 * nodes / build, bytes >> 20, bytes / nodes);
    }

    private void findPlanted() throws IOException {
        Query join = Query.of(
                        "SELECT VALUE a.id - b.id FROM films a, films b WHERE a.id % $every = $every - 1 AND a.id != b.id AND jedi_within(a.doc, b.doc, $tau);")
                .with("every", Films.PLANTED_EVERY)
                .with("tau", Films.PLANTED_DISTANCE);
        Server.Timed pairs = server.once(server.planned(join, "JSIM_PROBE_OR_SCAN"));
        long found = pairs.rows().stream().filter(gap -> gap.asLong() == 1).count();
        Server.check(found == count / Films.PLANTED_EVERY, "a planted near-duplicate was missed");
        figures.add("all %d planted near-duplicates found by one join, in %.1f s", found, pairs.millis() / 1_000);
    }

    /** Each timed query is new to the server, after as many others to warm it up. */
    private void selectiveLookups() throws IOException {
        List<Server.Timed> byKey = new ArrayList<>();
        List<Server.Timed> byIndex = new ArrayList<>();
        List<Server.Timed> nearest = new ArrayList<>();
        for (int i = 0; i < 4 * QUERIES; i++) {
            int id = plantedId(i);
            byKey.add(byKey(id));
            byIndex.add(server.once(Statements.lookup(FILMS, film(id), Films.PLANTED_DISTANCE, true)));
            nearest.add(server.once(Statements.topK(FILMS, film(id), 2, true)));
            Server.checkSameRows(byIndex.get(i), nearest.get(i), "the neighbours of film " + id);
        }
        double key = lastMedian(byKey);
        double index = lastMedian(byIndex);
        Server.Timed scan = server.medians(
                        1, Statements.lookup(FILMS, film(plantedId(0)), Films.PLANTED_DISTANCE, false))
                .get(0);
        Server.checkSameRows(byIndex.get(0), scan, "a selective lookup");
        figures.add(
                "a lookup at tau %d takes %.1f ms: %.2f times one by primary key (%.1f ms), and %.0f times faster than a scan (%.0f ms)",
                Films.PLANTED_DISTANCE, index, index / key, key, scan.millis() / index, scan.millis());
        figures.add("top-2 takes %.1f ms", lastMedian(nearest));
    }

    private void widerLookups() throws IOException {
        JsonNode query = film(count / 2);
        for (int tau : new int[] {1, 4, 6, UNSELECTIVE_TAU}) {
            List<Server.Timed> times = server.medians(
                    count > 2_000_000 ? 1 : 3,
                    Statements.lookup(FILMS, query, tau, true),
                    Statements.lookup(FILMS, query, tau, false));
            Server.checkSameRows(times.get(0), times.get(1), "a lookup at tau " + tau);
            figures.add(
                    "tau %d, %d rows: %.0f ms, by scan %.0f ms",
                    tau,
                    times.get(0).rows().size(),
                    times.get(0).millis(),
                    times.get(1).millis());
        }
    }

    private void overlapLookups() throws IOException {
        Server.Timed build = server.once("CREATE INDEX by_words ON films(doc) TYPE JSIM WITH {\"words\": true};");
        figures.add("index of words built in %.1f s", build.millis() / 1_000);
        server.planned(Statements.overlap(FILMS, film(0), SELECTIVE_OVERLAP, true), "by_words");
        List<Server.Timed> byKey = new ArrayList<>();
        List<Server.Timed> byIndex = new ArrayList<>();
        for (int i = 0; i < 4 * QUERIES; i++) {
            byKey.add(byKey(plantedId(i)));
            byIndex.add(server.once(Statements.overlap(FILMS, film(plantedId(i)), SELECTIVE_OVERLAP, true)));
        }
        Server.Timed scan = server.once(Statements.overlap(FILMS, film(plantedId(0)), SELECTIVE_OVERLAP, false));
        Server.checkSameRows(byIndex.get(0), scan, "a lookup by overlap");
        double key = lastMedian(byKey);
        double index = lastMedian(byIndex);
        figures.add(
                "a lookup at overlap %.1f takes %.1f ms: %.2f times one by primary key (%.1f ms), and %.0f times faster than a scan (%.0f ms)",
                SELECTIVE_OVERLAP, index, index / key, key, scan.millis() / index, scan.millis());
    }

    private Server.Timed byKey(int id) {
        return server.once(
                Query.of("SELECT VALUE d.id FROM films d WHERE d.id = $id;").with("id", id));
    }

    private int plantedId(int query) {
        int planted = count / Films.PLANTED_EVERY;
        return (query * planted / (4 * QUERIES) + 1) * Films.PLANTED_EVERY - 1;
    }

    private static double lastMedian(List<Server.Timed> runs) {
        return Server.median(runs.subList(runs.size() - QUERIES, runs.size())).millis();
    }

    private static JsonNode film(int id) throws IOException {
        return Json.MAPPER.readTree(Films.film(id));
    }
}
