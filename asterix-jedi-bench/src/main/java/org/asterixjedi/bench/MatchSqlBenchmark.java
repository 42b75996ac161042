package org.asterixjedi.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** {@code jedi_dedup} by the matcher on generated people, against a whole process of {@code jedi dedup}. */
final class MatchSqlBenchmark {
    private static final String LATER_ROWS = "SELECT VALUE COUNT(*) FROM jedi_dedup(%s) g WHERE g.id != g.group_id;";
    private static final int WARM_UP = 100_000;

    private MatchSqlBenchmark() {}

    static void run(int rows, List<Integer> partitionCounts, Path out, Figures figures)
            throws IOException, InterruptedException {
        List<String> people = People.toGroup(rows, rows / 10).rows();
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
        DedupBenchmark processes = new DedupBenchmark(out, null, figures);
        processes.warmUp();
        Path file = Files.write(out.resolve("people.jsonl"), people);
        double seconds =
                processes.seconds(DedupBenchmark.LAUNCHER, "", "people", List.of("dedup", file.toString(), "--unique"));
        figures.add("%d people with the command: %.1f s", rows, seconds);
        int later = rows - Files.readAllLines(processes.output("people")).size();
        Server.check(counts.stream().allMatch(count -> count == later), "SQL++ and the command found different groups");
        Files.delete(file);
    }
}
