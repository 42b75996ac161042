package org.asterixjedi.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.asterixjedi.bench.matcher.Fitting;
import org.asterixjedi.bench.matcher.Labelled;
import org.asterixjedi.bench.matcher.People;
import org.asterixjedi.internal.match.Model;

/** The matcher: its constants and their quality, and whole processes of {@code jedi dedup} on generated people. */
final class MatcherBenchmark {
    private static final int ROWS = 100_000;
    private static final int ROWS_PER_DUPLICATE = 50;

    private MatcherBenchmark() {}

    /** Writes the constants that the core ships, and scores each collection with those fitted without it. */
    static void fit(Path labelled, Path out, Figures figures) throws IOException {
        List<Labelled> collections = Labelled.in(labelled);
        Server.check(!collections.isEmpty(), labelled + " has no labelled collection");
        List<String> constants =
                new ArrayList<>(List.of("# Written by the benchmarks' part \"fit\"; see docs/linking.md."));
        for (boolean links : new boolean[] {false, true}) {
            Fitting fitting = new Fitting(collections, links);
            constants.addAll(fitting.constants());
            Files.write(out.resolve(Model.RESOURCE), constants);
            for (Labelled collection : collections) {
                if (collection.links() == links) {
                    Fitting.Score score = fitting.leftOut(collection);
                    figures.add(
                            "%s, left out: F1 %.3f, with answers %.3f, invented %.3f",
                            collection.name(), score.unaided(), score.answered(), score.invented());
                }
            }
        }
    }

    static void people(Path out, Figures figures) throws IOException, InterruptedException {
        DedupBenchmark processes = new DedupBenchmark(out, null, figures);
        processes.warmUp();
        double[] seconds = new double[2];
        for (int size = 0; size < seconds.length; size++) {
            int rows = size == 0 ? ROWS : 10 * ROWS;
            Labelled people = People.toGroup(rows, rows / ROWS_PER_DUPLICATE);
            Path file = Files.write(out.resolve("people.jsonl"), people.sides().get(0));
            seconds[size] = processes.seconds(
                    DedupBenchmark.LAUNCHER, "-Xmx512m", "people", List.of("dedup", file.toString(), "--groups"));
            Set<String> truth = people.truth().stream()
                    .map(pair -> "{\"rows\":[" + pair.left() + "," + pair.right() + "]}")
                    .collect(Collectors.toSet());
            List<String> groups = Files.readAllLines(processes.output("people"));
            double right = groups.stream().filter(truth::contains).count();
            figures.add(
                    "%,d people: %.1f s; %.3f of the true groups found, and %.3f of those found are true",
                    rows, seconds[size], right / truth.size(), right / groups.size());
            Files.delete(file);
        }
        figures.add("ten times the rows take %.1f times as long", seconds[1] / seconds[0]);
    }
}
