package org.asterixjedi.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.asterixjedi.cli.client.Query;

/** The same self-joins of a million films on one and two partitions, and on eight in four nodes. */
final class PartitionBenchmark {
    private static final int FILMS = 1_000_000;
    private static final List<Integer> TAUS = List.of(2, 4);

    private PartitionBenchmark() {}

    static void run(Figures figures) throws IOException {
        List<Server.Timed> one = measure(1, figures);
        for (int partitions : List.of(2, 8)) {
            List<Server.Timed> more = measure(partitions, figures);
            for (int i = 0; i < TAUS.size(); i++) {
                Server.checkSameRows(one.get(i), more.get(i), "the self-join of films");
                figures.add(
                        "tau %d on %d partitions against 1: %.2f times faster, with %.2f times the CPU time",
                        TAUS.get(i),
                        partitions,
                        one.get(i).millis() / more.get(i).millis(),
                        more.get(i).cpuMillis() / one.get(i).cpuMillis());
            }
        }
    }

    private static List<Server.Timed> measure(int partitions, Figures figures) throws IOException {
        // AsterixDB computes on no more partitions of a node than it has cores.
        int nodes = partitions <= 2 ? 1 : partitions / 2;
        try (Server server = new Server(nodes, partitions / nodes)) {
            server.load("films", Films.first(FILMS));
            List<Server.Timed> times = new ArrayList<>();
            for (int tau : TAUS) {
                Query join = Statements.selfJoin("films", tau, 1, true);
                Server.Timed timed = server.medians(3, join).get(0);
                times.add(timed);
                try (JoinWork work = new JoinWork(partitions)) {
                    server.once(join);
                    figures.add(
                            "tau %d on %d partitions: %.2f s, %.2f s of CPU time, %.0f MB sent, the busiest at %.2f times its share",
                            tau,
                            partitions,
                            timed.millis() / 1_000,
                            timed.cpuMillis() / 1_000,
                            work.bytesSent() / 1e6,
                            work.greatestShare());
                }
            }
            return times;
        }
    }
}
