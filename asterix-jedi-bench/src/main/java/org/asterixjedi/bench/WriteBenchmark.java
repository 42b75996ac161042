package org.asterixjedi.bench;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.asterixjedi.cli.client.QueryException;

/** What the index adds to writes. */
final class WriteBenchmark {
    private static final int FILMS = 100_000;
    private static final String COPY = "(SELECT VALUE s FROM Source s)";
    private static final String ONE_FIELD_CHANGED =
            "(SELECT s.id, object_put(s.doc, \"runtime\", 0) AS doc FROM Source s)";
    private static final List<Write> WRITES = List.of(
            new Write("INSERT", "INSERT INTO ", COPY),
            new Write("UPSERT of one changed field", "UPSERT INTO ", ONE_FIELD_CHANGED),
            new Write("DELETE", "DELETE FROM ", ""));

    private record Write(String name, String verb, String rows) {
        String on(String dataset) {
            return verb + dataset + " " + rows + ";";
        }
    }

    private WriteBenchmark() {}

    static void run(Figures figures) throws IOException {
        try (Server server = new Server(Server.CORES)) {
            server.load("Source", Films.first(FILMS));
            // The quickest of four rounds counts.
            Map<String, double[]> least = new LinkedHashMap<>();
            for (int round = 0; round < 4; round++) {
                for (String index : List.of("none", "{}", Server.SMALL)) {
                    least.merge(
                            index,
                            measure(server, index),
                            (one, other) -> IntStream.range(0, one.length)
                                    .mapToDouble(at -> Math.min(one[at], other[at]))
                                    .toArray());
                }
            }
            for (Map.Entry<String, double[]> index : least.entrySet()) {
                for (int i = 0; i < WRITES.size(); i++) {
                    figures.add(
                            "%s, index %s: %.0f films a second, %.1f times the time",
                            WRITES.get(i).name(),
                            index.getKey(),
                            1_000 * FILMS / index.getValue()[i],
                            index.getValue()[i] / Objects.requireNonNull(least.get("none"))[i]);
                }
            }
            for (int films : new int[] {FILMS / 10, FILMS}) {
                figures.add(
                        "an INSERT of %d films that fails on its last key: %.2f times the time of one that succeeds",
                        films, insert(server, films, true) / insert(server, films, false));
            }
        }
    }

    /** The milliseconds until the server answers, which include any rollback. */
    private static double insert(Server server, int films, boolean duplicate) {
        server.create("Target");
        server.index("Target");
        if (duplicate) {
            server.once("INSERT INTO Target {\"id\": " + (films - 1) + "};");
        }
        long start = System.nanoTime();
        boolean failed = false;
        try {
            server.once("INSERT INTO Target (SELECT VALUE s FROM Source s WHERE s.id < " + films + ");");
        } catch (QueryException e) {
            failed = true;
        }
        double millis = (System.nanoTime() - start) / 1e6;
        Server.check(failed == duplicate && isIntact(server, "Target"), "an INSERT had the wrong outcome");
        server.once("DROP DATASET Target;");
        return millis;
    }

    private static boolean isIntact(Server server, String dataset) {
        return server.once("SELECT VALUE c.`missing` + c.extra FROM jsim_check(\"Default\", \"" + dataset
                                + "\", \"by_doc\") c;")
                        .number()
                == 0;
    }

    private static double[] measure(Server server, String options) {
        String dataset = "Target";
        boolean index = !options.equals("none");
        server.create(dataset);
        if (index) {
            server.index(dataset, options);
        }
        double[] millis = new double[WRITES.size()];
        for (int i = 0; i < millis.length; i++) {
            millis[i] = server.once(WRITES.get(i).on(dataset)).millis();

            Server.check(
                    !index || isIntact(server, dataset),
                    "the index is wrong after " + WRITES.get(i).name());
        }
        server.once("DROP DATASET " + dataset + ";");
        return millis;
    }
}
