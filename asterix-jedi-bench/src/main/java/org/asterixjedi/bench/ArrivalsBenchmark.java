package org.asterixjedi.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.util.RawValue;
import com.flipkart.zjsonpatch.JsonDiff;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.asterixjedi.Jedi;
import org.asterixjedi.JsonIndex;
import org.asterixjedi.JsonTree;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.client.Query;

/** Checks new rows against stored ones. */
final class ArrivalsBenchmark {
    private static final String NEW_ROWS =
            "SELECT VALUE a.id FROM arrivals a WHERE NOT EXISTS (SELECT VALUE 1 FROM %s k WHERE jedi_within(k.doc, a.doc, 2));";

    private ArrivalsBenchmark() {}

    /** Random rows of each real collection against the rest, with an index and without. At most half of them arrive. */
    static void againstCollections(RealData data, Figures figures) throws IOException {
        try (Server server = new Server(Server.CORES)) {
            for (String name : RealData.NAMES) {
                List<String> rows = new ArrayList<>(data.documents(name));
                Collections.shuffle(rows, new Random(1));
                int most = Math.min(1_000, rows.size() / 2);
                server.load("plain", rows.subList(most, rows.size()));
                server.load("indexed", rows.subList(most, rows.size()));
                server.index("indexed");
                for (int count : new TreeSet<>(List.of(1, Math.min(100, most), most))) {
                    server.load("arrivals", rows.subList(0, count));
                    List<Server.Timed> times = server.against(
                            9, Query.of(NEW_ROWS.formatted("indexed")), Query.of(NEW_ROWS.formatted("plain")));
                    Server.checkSameRows(times.get(0), times.get(1), name);
                    figures.add(
                            "%s, %d arrivals: %.0f ms with an index, %.2f times as long as without",
                            name,
                            count,
                            times.get(0).millis(),
                            times.get(0).millis() / times.get(1).millis());
                    server.once("DROP DATASET arrivals;");
                }
                server.once("DROP DATASET plain; DROP DATASET indexed;");
            }
        }
    }

    /** {@code jedi_assign} against a million films, with each kind of index. Half of the arrivals are stored films. */
    static void assigning(Figures figures) throws IOException {
        int known = 1_000_000;
        try (Server server = new Server(Server.CORES)) {
            server.load("Films", Films.first(known));
            List<Query> queries = new ArrayList<>(List.of(
                    Query.of("SELECT VALUE f FROM Films f WHERE f.id = $id;").with("id", 7)));
            for (int count : List.of(1, 1_000)) {
                List<Map<String, Object>> rows = IntStream.range(0, count)
                        .mapToObj(at -> Map.<String, Object>of(
                                "id", known + at, "doc", new RawValue(Films.film(at % 2 == 0 ? 997 * at : known + at))))
                        .toList();
                queries.add(Query.of("SELECT VALUE COUNT(a.match_id) FROM jedi_assign($rows, Films, {'tau': 2}) a;")
                        .with("rows", rows));
            }
            for (String index : List.of("{}", Server.SMALL)) {
                server.index("Films", index);
                server.medians(50, queries.get(0), queries.get(1));
                List<Server.Timed> times = server.medians(31, queries.toArray(Query[]::new));
                Server.check(times.get(1).number() == 1 && times.get(2).number() >= 500, "stored films had no match");
                figures.add(
                        "index %s, %.2f bytes a node: one arrival %.0f ms, %.1f times a lookup by key; 1,000 take %.1f times one",
                        index,
                        (double) server.bytes("Films", true) / known / Films.NODES,
                        times.get(1).millis(),
                        times.get(1).millis() / times.get(0).millis(),
                        times.get(2).millis() / times.get(1).millis());
                server.once("DROP INDEX Films.by_doc;");
            }
        }
    }

    /** In each real collection: the paper's queries at τ = 2 by each kind of index, and the patches between near documents. */
    static void smallIndexAndPatches(RealData data, Figures figures) throws IOException {
        try (Server server = new Server(Server.CORES)) {
            Jedi jedi = Jedi.create();
            for (String name : RealData.NAMES) {
                List<String> rows = data.documents(name);
                List<JsonTree> trees = rows.stream().map(jedi::parse).toList();
                for (String dataset : List.of("whole", "small")) {
                    server.load(dataset, rows);
                    server.index(dataset, dataset.equals("small") ? Server.SMALL : "{}");
                }
                double worst = 0;
                for (int line : PaperLookup.in(
                                name, trees.stream().mapToInt(JsonTree::size).toArray())
                        .stream()
                        .map(PaperLookup::line)
                        .distinct()
                        .toList()) {
                    JsonNode query = Json.MAPPER.readTree(rows.get(line));
                    List<Server.Timed> times = server.against(
                            9,
                            server.planned(Statements.lookup("small", query, 2, true), "JSIM_SEARCH"),
                            Statements.lookup("whole", query, 2, true));
                    Server.checkSameRows(times.get(0), times.get(1), name);
                    worst = Math.max(worst, times.get(0).millis() / times.get(1).millis());
                }
                long[] bytes = new long[2];
                JsonIndex<Integer> index =
                        jedi.index(Maps.toMap(IntStream.range(0, rows.size()).iterator(), trees::get));
                for (int line = 0; line < rows.size(); line += 1 + rows.size() / 500) {
                    for (JsonIndex.Match<Integer> near : Iterables.limit(
                            index.within(
                                    trees.get(line),
                                    JsonIndex.By.DISTANCE,
                                    Math.min(50, trees.get(line).size() / 5)),
                            4)) {
                        bytes[0] += Json.MAPPER
                                .readTree(jedi.patch(rows.get(line), rows.get(near.id())))
                                .toString()
                                .getBytes(UTF_8)
                                .length;
                        bytes[1] += JsonDiff.asJson(
                                        Json.MAPPER.readTree(rows.get(line)), Json.MAPPER.readTree(rows.get(near.id())))
                                .toString()
                                .getBytes(UTF_8)
                                .length;
                    }
                }
                figures.add(
                        "%s: a lookup takes at most %.2f times that by the full index; patches of %,d bytes against zjsonpatch's %,d",
                        name, worst, bytes[0], bytes[1]);
                server.once("DROP DATASET whole; DROP DATASET small;");
            }
        }
    }
}
