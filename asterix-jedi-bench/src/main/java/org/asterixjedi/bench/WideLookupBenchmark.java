package org.asterixjedi.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.asterixjedi.cli.client.Json;

/** Lookups so wide that an index can hardly help, against the scan: on two nodes, in ten editions of compat. */
final class WideLookupBenchmark {
    private static final String DATASET = "editions";
    private static final int EDITIONS = 10;
    private static final int ROUNDS = 7;

    private WideLookupBenchmark() {}

    static void run(RealData data, Figures figures) throws IOException {
        List<String> compat = data.documents("compat");
        List<String> documents = IntStream.range(0, EDITIONS)
                .boxed()
                .flatMap(
                        edition -> compat.stream().map(object -> "{\"edition\":" + edition + "," + object.substring(1)))
                .toList();
        try (Server server = new Server(2, 1)) {
            server.load(DATASET, documents);
            server.index(DATASET);
            double worst = 0;
            for (int line : List.of(5_000, 10_000, 15_000)) {
                JsonNode query = Json.MAPPER.readTree(documents.get(line));
                for (int tau : List.of(10, 20, 30, 40)) {
                    List<Server.Timed> times = server.against(
                            ROUNDS,
                            server.planned(Statements.lookup(DATASET, query, tau, true), "JSIM_SEARCH"),
                            Statements.lookup(DATASET, query, tau, false));
                    Server.checkSameRows(times.get(0), times.get(1), "a lookup at tau " + tau);
                    double ratio = times.get(0).millis() / times.get(1).millis();
                    worst = Math.max(worst, ratio);
                    figures.add(
                            "line %d at tau %d, %d rows: %.0f ms, %.2f times the scan",
                            line, tau, times.get(0).rows().size(), times.get(0).millis(), ratio);
                }
            }
            figures.add("in %,d documents, at worst %.2f times the scan", documents.size(), worst);
        }
    }
}
