package org.asterixjedi.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.client.Query;
import org.asterixjedi.cli.server.EmbeddedCluster;
import org.asterixjedi.index.catalog.JsimIndex;

/** A throw-away cluster, with what the benchmarks do to it. Rows are {@code {"id": n, "doc": …}}. */
final class Server implements AutoCloseable {
    static final int CORES = Runtime.getRuntime().availableProcessors();
    static final String SKIP_INDEX = "/*+ skip-index */ ";

    static final String SMALL = "{'max_distance': 2}";

    private final EmbeddedCluster cluster;

    /** Milliseconds as the client sees them, HTTP included, and those of CPU time in the whole process. */
    record Timed(List<JsonNode> rows, double millis, double cpuMillis) {
        long number() {
            return rows.get(0).asLong();
        }
    }

    Server(int partitions) {
        this(1, partitions);
    }

    Server(int nodes, int partitions) {
        cluster = EmbeddedCluster.builder()
                .nodes(nodes)
                .partitionsPerNode(partitions)
                .start();
        cluster.client().execute("CREATE TYPE Row AS {id: bigint};");
    }

    void create(String dataset) {
        once("CREATE DATASET `" + dataset + "`(Row) PRIMARY KEY id;");
    }

    /** Returns the milliseconds that LOAD took. */
    double load(String dataset, List<String> documents) throws IOException {
        create(dataset);
        Path file = Files.createTempFile("jedi-bench", ".json");
        try {
            try (BufferedWriter out = Files.newBufferedWriter(file)) {
                for (int id = 0; id < documents.size(); id++) {
                    out.write("{\"id\":" + id + ",\"doc\":" + documents.get(id) + "}\n");
                }
            }
            String path = Json.MAPPER.writeValueAsString("nc1://" + file);
            return once("LOAD DATASET `" + dataset + "` USING localfs ((\"path\" = " + path
                            + "), (\"format\" = \"json\"));")
                    .millis();
        } finally {
            Files.delete(file);
        }
    }

    /** Returns the milliseconds that the build took. */
    double index(String dataset) {
        return index(dataset, "{}");
    }

    double index(String dataset, String options) {
        return once("CREATE INDEX by_doc ON `" + dataset + "`(doc) TYPE JSIM WITH " + options + ";")
                .millis();
    }

    /** The bytes on disk of a dataset's JSIM index, or of its records. */
    long bytes(String dataset, boolean index) throws IOException {
        String folder = index ? "by_doc" + JsimIndex.DIRECTORY_SUFFIX : dataset;
        try (Stream<Path> files = Files.walk(cluster.dataFolder())) {
            return files.filter(file ->
                            Files.isRegularFile(file) && file.toString().contains("/" + dataset + "/0/" + folder + "/"))
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }

    JsonNode profile(String dataset, JsonNode query, int tau) {
        return cluster.client()
                .execute(
                        "SELECT VALUE p FROM jsim_profile(\"Default\", $dataset, \"by_doc\", $q, $tau) p;",
                        Map.of("dataset", dataset, "q", query, "tau", tau))
                .single();
    }

    /** Fails unless the query's plan has the text. */
    Query planned(Query query, String text) {
        String plan = cluster.client().execute(query.withPlan()).plan();
        check(plan.contains(text), "the plan lacks " + text + ":\n" + plan);
        return query;
    }

    Timed once(String statement) {
        return once(Query.of(statement));
    }

    Timed once(Query query) {
        Duration cpuBefore = cpuTime();
        long start = System.nanoTime();
        List<JsonNode> rows = cluster.client().execute(query).rows();
        return new Timed(rows, (System.nanoTime() - start) / 1e6, (double)
                cpuTime().minus(cpuBefore).toMillis());
    }

    static Duration cpuTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }

    /** Runs the queries in turn, once to warm up and then for some rounds, and gives the median of each. */
    List<Timed> medians(int rounds, Query... queries) {
        List<List<Timed>> runs = new ArrayList<>();
        for (Query query : queries) {
            once(query);
            runs.add(new ArrayList<>());
        }
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < queries.length; i++) {
                runs.get(i).add(once(queries[i]));
            }
        }
        return runs.stream().map(Server::median).toList();
    }

    /** The medians of a query and of the plain way to its rows. A ratio above 1.1 may be noise, so it gets five times the rounds. */
    List<Timed> against(int rounds, Query query, Query plain) {
        List<Timed> times = medians(rounds, query, plain);
        return times.get(0).millis() > 1.1 * times.get(1).millis() ? medians(5 * rounds, query, plain) : times;
    }

    static Timed median(List<Timed> runs) {
        return runs.stream()
                .sorted(Comparator.comparingDouble(Timed::millis))
                .toList()
                .get(runs.size() / 2);
    }

    static void checkSameRows(Timed one, Timed other, String what) {
        check(sorted(one).equals(sorted(other)), what + " gave different rows by two plans");
    }

    private static List<String> sorted(Timed timed) {
        return timed.rows().stream().map(JsonNode::toString).sorted().toList();
    }

    static void check(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalStateException(otherwise);
        }
    }

    @Override
    public void close() {
        cluster.close();
    }
}
