package org.asterixjedi.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code bin/jedi link} as a whole process, scored by yardsticks/quality.py and set beside that script's baseline. */
final class LinkBenchmark {
    private static final int ROWS = 25_000;
    private static final Pattern SCORES = Pattern.compile("F1 ([\\d.]+)(?:, best ([\\d.]+))?");
    private static final String LEFT = ".left.jsonl.gz";
    private static final String RIGHT = ".right.jsonl.gz";

    private final String python;
    private final Path scratch;
    private final Figures figures;

    /** The F1 of all the pairs that were printed, and of those above the best threshold. */
    private record Scores(double printed, double best) {}

    LinkBenchmark(String python, Path scratch, Figures figures) {
        this.python = python;
        this.scratch = scratch;
        this.figures = figures;
    }

    void speed(@Nullable Path release) throws IOException, InterruptedException {
        // The first call may build the checkout.
        jedi("--version");
        double[] seconds = new double[2];
        for (int size = 0; size < seconds.length; size++) {
            int rows = size == 0 ? ROWS : 10 * ROWS;
            Path name = scratch.resolve("listings-" + rows);
            Listings.write(name, rows);
            long start = System.nanoTime();
            Path pairs = jedi("link", name + LEFT, name + RIGHT);
            seconds[size] = (System.nanoTime() - start) / 1e9;
            figures.add("link of %,d by %,d: %.1f s, F1 %.3f", rows, rows, seconds[size], score(name, pairs).printed);
            if (release != null) {
                DedupBenchmark processes = new DedupBenchmark(scratch, release, figures);
                processes.warmUp();
                double theirs = processes.seconds(release, "", "release", List.of("link", name + LEFT, name + RIGHT));
                figures.add(
                        "the release: %.1f s, F1 %.3f; we take %.2f of its time",
                        theirs, score(name, processes.output("release")).printed, seconds[size] / theirs);
            }
        }
        figures.add("ten times the records take %.1f times as long", seconds[1] / seconds[0]);
        long start = System.nanoTime();
        double best = baseline(scratch.resolve("listings-" + ROWS));
        double baseline = (System.nanoTime() - start) / 1e9;
        figures.add(
                "the baseline on the smaller: %.1f s, best F1 %.3f; link takes %.2f of its time",
                baseline, best, seconds[0] / baseline);
    }

    void quality(Path folder) throws IOException, InterruptedException {
        List<Path> names;
        try (Stream<Path> files = Files.list(folder)) {
            names = files.map(Path::toString)
                    .filter(file -> file.endsWith(LEFT))
                    .sorted()
                    .map(file -> Path.of(file.substring(0, file.length() - LEFT.length())))
                    .toList();
        }
        Server.check(!names.isEmpty(), folder + " has no file whose name ends in " + LEFT);
        DoubleSummaryStatistics baselines = new DoubleSummaryStatistics();
        DoubleSummaryStatistics bests = new DoubleSummaryStatistics();
        DoubleSummaryStatistics ownRule = new DoubleSummaryStatistics();
        for (Path name : names) {
            boolean twoFiles = Files.exists(Path.of(name + RIGHT));
            double best = score(
                            name,
                            twoFiles
                                    ? jedi("link", name + LEFT, name + RIGHT, "--overlap", "0.05")
                                    : jedi("dedup", name + LEFT, "--overlap", "0.2"))
                    .best;
            double baseline = baseline(name);
            bests.accept(best);
            baselines.accept(baseline);
            figures.add("%s: best F1 %.3f, the baseline's %.3f", name.getFileName(), best, baseline);
            if (twoFiles) {
                double printed = score(name, jedi("link", name + LEFT, name + RIGHT)).printed;
                ownRule.accept(printed);
                figures.add("%s: F1 %.3f with no threshold", name.getFileName(), printed);
            }
        }
        figures.add(
                "means: best F1 %.3f, the baseline's %.3f; %.3f with no threshold",
                bests.getAverage(), baselines.getAverage(), ownRule.getAverage());
    }

    private Path jedi(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("bin/jedi", "--quiet"));
        command.addAll(1, List.of(arguments));
        return run(new ProcessBuilder(command), "pairs.jsonl");
    }

    private Scores score(Path name, Path pairs) throws IOException, InterruptedException {
        return scores(
                new ProcessBuilder(python, "yardsticks/quality.py", name.toString()).redirectInput(pairs.toFile()));
    }

    private double baseline(Path name) throws IOException, InterruptedException {
        return scores(new ProcessBuilder(python, "yardsticks/quality.py", name.toString(), "--baseline")).best;
    }

    private Scores scores(ProcessBuilder scorer) throws IOException, InterruptedException {
        String output = Files.readString(run(scorer, "scores.txt"));
        Matcher found = SCORES.matcher(output);
        Server.check(found.find(), "quality.py printed " + output);
        return new Scores(
                Double.parseDouble(found.group(1)), Double.parseDouble(found.group(found.group(2) == null ? 1 : 2)));
    }

    private Path run(ProcessBuilder process, String outputName) throws IOException, InterruptedException {
        Path output = scratch.resolve(outputName);
        int status = process.redirectOutput(output.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start()
                .waitFor();
        Server.check(status == 0, process.command() + " ended with status " + status);
        return output;
    }
}
