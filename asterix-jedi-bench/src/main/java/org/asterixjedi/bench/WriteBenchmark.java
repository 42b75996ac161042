package org.asterixjedi.bench;

import java.io.IOException;
import java.util.List;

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
            measure(server, "Warm", true);
            double[] plain = measure(server, "Plain", false);
            double[] indexed = measure(server, "Indexed", true);
            for (int i = 0; i < WRITES.size(); i++) {
                figures.add(
                        "%s: %.0f films a second, with the index %.0f, %.1f times the time",
                        WRITES.get(i).name(),
                        1_000 * FILMS / plain[i],
                        1_000 * FILMS / indexed[i],
                        indexed[i] / plain[i]);
            }
        }
    }

    private static double[] measure(Server server, String dataset, boolean index) {
        server.create(dataset);
        if (index) {
            server.index(dataset);
        }
        double[] millis = new double[WRITES.size()];
        for (int i = 0; i < millis.length; i++) {
            millis[i] = server.once(WRITES.get(i).on(dataset)).millis();
            String damage = "SELECT VALUE c.`missing` + c.extra FROM jsim_check(\"Default\", \"" + dataset
                    + "\", \"by_doc\") c;";
            Server.check(
                    !index || server.once(damage).number() == 0,
                    "the index is wrong after " + WRITES.get(i).name());
        }
        server.once("DROP DATASET " + dataset + ";");
        return millis;
    }
}
