package org.asterixjedi.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.asterixjedi.Jedi;
import org.asterixjedi.bench.matcher.People;

/** {@code jedi_dedup} by the matcher on generated people, against the Java API that the command runs. */
final class MatchSqlBenchmark {
    private static final String LATER_ROWS = "SELECT VALUE COUNT(*) FROM jedi_dedup(%s) g WHERE g.id != g.group_id;";
    private static final int WARM_UP = 20_000;

    private MatchSqlBenchmark() {}

    static void run(int rows, List<Integer> partitionCounts, Figures figures) throws IOException {
        List<String> people = People.toGroup(rows, rows / 10).sides().get(0);
        List<Long> counts = new ArrayList<>();
        for (int partitions : partitionCounts) {
            int nodes = Math.max(1, partitions / 2);
            try (Server server = new Server(nodes, partitions / nodes)) {
                server.load("people", people);
                server.once(LATER_ROWS.formatted("(SELECT VALUE p FROM people p WHERE p.id < " + WARM_UP + ")"));
                try (JoinWork work = new JoinWork(partitions)) {
                    Server.Timed timed = server.once(LATER_ROWS.formatted("people"));
                    counts.add(timed.number());
                    figures.add(
                            "%d people on %d partitions: %.1f s, %.1f s of CPU time, %.0f MB sent, the busiest at %.2f times its share",
                            rows,
                            partitions,
                            timed.millis() / 1_000,
                            timed.cpuMillis() / 1_000,
                            work.bytesSent() / 1e6,
                            work.greatestShare());
                }
            }
        }
        Map<Integer, String> byId = new LinkedHashMap<>();
        people.forEach(person -> byId.put(byId.size(), person));
        Duration before = Server.cpuTime();
        long later = Jedi.create().matching().groups(byId).stream()
                .mapToLong(group -> group.size() - 1)
                .sum();
        figures.add(
                "%d people in Java: %.1f s of CPU time",
                rows, Server.cpuTime().minus(before).toMillis() / 1e3);
        Server.check(counts.stream().allMatch(count -> count == later), "SQL++ and Java found different groups");
    }
}
