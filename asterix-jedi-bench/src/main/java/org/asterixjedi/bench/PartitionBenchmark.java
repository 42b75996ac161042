package org.asterixjedi.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.client.Query;

/** The same work on one partition and on two. */
final class PartitionBenchmark {
    private static final List<String> WORK = List.of(
            "scan of 300,000 films", "self-join of compat without an index", "self-join of compat with an index");

    private PartitionBenchmark() {}

    static void run(RealData data, Figures figures) throws IOException {
        List<Server.Timed> one = measure(data, 1);
        List<Server.Timed> two = measure(data, 2);
        for (int i = 0; i < WORK.size(); i++) {
            Server.checkSameRows(one.get(i), two.get(i), WORK.get(i));
            figures.add(
                    "%s: %.0f ms on one partition, %.0f ms on two, %.2f times faster",
                    WORK.get(i),
                    one.get(i).millis(),
                    two.get(i).millis(),
                    one.get(i).millis() / two.get(i).millis());
        }
    }

    private static List<Server.Timed> measure(RealData data, int partitions) throws IOException {
        try (Server server = new Server(partitions)) {
            server.load("films", Films.first(300_000));
            server.load("compat", data.documents("compat"));
            Query join = Statements.selfJoin("compat", 2, 1, true);
            List<Server.Timed> times = new ArrayList<>(
                    server.medians(5, Statements.lookup("films", Json.MAPPER.readTree(Films.film(0)), 2, false), join));
            server.index("compat");
            times.addAll(server.medians(5, join));
            return times;
        }
    }
}
