package org.asterixjedi.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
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
}
