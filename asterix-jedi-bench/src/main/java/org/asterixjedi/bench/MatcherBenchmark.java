package org.asterixjedi.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whole processes of {@code jedi dedup} on generated people, beside those of an earlier release. */
final class MatcherBenchmark {
    private static final int ROWS = 100_000;
    private static final int ROWS_PER_DUPLICATE = 50;
    private static final int RUNS = 3;

    private MatcherBenchmark() {}

    static void people(Path out, @Nullable Path release, Figures figures) throws IOException, InterruptedException {
        DedupBenchmark processes = new DedupBenchmark(out, release, figures);
        processes.warmUp();
        List<Path> launchers = Stream.concat(Stream.of(DedupBenchmark.LAUNCHER), Stream.ofNullable(release))
                .toList();
        double[][] seconds = new double[2][launchers.size()];
        for (int size = 0; size < seconds.length; size++) {
            int rows = size == 0 ? ROWS : 10 * ROWS;
            People.Labelled people = People.toGroup(rows, rows / ROWS_PER_DUPLICATE);
            Path file = Files.write(out.resolve("people.jsonl"), people.rows());
            // They take turns, as a machine's speed drifts.
            for (int run = 0; run < RUNS * launchers.size(); run++) {
                int which = run % launchers.size();
                List<String> arguments = List.of("dedup", file.toString(), "--groups");
                seconds[size][which] +=
                        processes.seconds(launchers.get(which), "-Xmx512m", "people" + which, arguments) / RUNS;
            }
            for (int which = 0; which < launchers.size(); which++) {
                List<String> groups = Files.readAllLines(processes.output("people" + which));
                double right = groups.stream().filter(people.groups()::contains).count();
                figures.add(
                        "%,d people, %s: %.1f s, ours %.2f times that; %.3f of the true groups found, and %.3f of those found are true",
                        rows,
                        which == 0 ? "ours" : "the release",
                        seconds[size][which],
                        seconds[size][0] / seconds[size][which],
                        right / people.groups().size(),
                        right / groups.size());
            }
            Files.delete(file);
        }
        figures.add("ten times the rows take %.1f times as long", seconds[1][0] / seconds[0][0]);
    }
}
